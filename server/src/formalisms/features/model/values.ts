/** Feature values are never changed once made. Two places share a value if they hold the same object. */
export type Value = Atom | Variable | Structure | Compound;

export interface Atom {
  readonly kind: 'atom';
  /** Equal for atoms that unify: `sg` and `'sg'`, and as in NLTK also `True` and `1`. */
  readonly key: string;
  readonly text: string;
}

export interface Variable {
  readonly kind: 'variable';
  readonly name: string;
}

export interface Structure {
  readonly kind: 'structure';
  /** Sorted by name. */
  readonly features: ReadonlyMap<string, Value>;
}

/** Its variables are filled in, but it unifies only with its equal. Logic alternates text and values. */
export interface Compound {
  readonly kind: 'logic' | 'tuple' | 'set' | 'concatenation' | 'union';
  readonly parts: readonly Value[];
}

/** The features that hold the NP and the PP of `NP[…]/PP`, under NLTK's names for them. */
export const NAME = '*type*';
export const SLASH = '*slash*';
/** A list is a structure with this feature, and one for each position. */
export const LENGTH = '*length*';

export const TRUE: Atom = { kind: 'atom', key: '1', text: 'True' };
export const FALSE: Atom = { kind: 'atom', key: '0', text: 'False' };

export function textAtom(text: string): Atom {
  return { kind: 'atom', key: JSON.stringify(text), text };
}

export function structureOf(features: Iterable<readonly [string, Value]>): Structure {
  return { kind: 'structure', features: new Map([...features].sort(([a], [b]) => (a < b ? -1 : 1))) };
}

/** The value and all within it but atoms. A variable comes once for each place that holds it. */
export function valuesWithin(root: Value): Value[] {
  const values = [root];
  const opened = new Set<Value>();
  for (const value of values) {
    if (value.kind === 'atom' || value.kind === 'variable' || opened.has(value)) continue;
    opened.add(value);
    for (const part of value.kind === 'structure' ? value.features.values() : value.parts)
      if (part.kind !== 'atom') values.push(part);
  }
  return values;
}

/** Equal for two lists exactly when they differ at most in the names of their variables, unless `byName`. */
export function keyOf(values: readonly (Value | undefined)[], byName = false): string {
  const numbers = new Map<Value, number>();
  const key = (value: Value | undefined): string => {
    if (!value) return '';
    if (value.kind === 'atom') return value.key;
    if (value.kind !== 'variable' && value.kind !== 'structure')
      return `${value.kind}(${value.parts.map(key).join()})`;
    if (numbers.has(value)) return `#${numbers.get(value)}`;
    numbers.set(value, numbers.size);
    if (value.kind === 'variable') return byName ? value.name : '?';
    let text = '[';
    value.features.forEach((inner, name) => (text += `${name}=${key(inner)},`));
    return `${text}]`;
  };
  return values.map(key).join();
}

/** Whether two values with one key also name their variables and write their atoms alike, as 1 and True do not. */
export function isSpeltAlike(a: Value | undefined, b: Value | undefined, seen = new Set<Value>()): boolean {
  if (!a || a === b || seen.has(a)) return true;
  if (a.kind === 'atom') return b?.kind === 'atom' && a.text === b.text;
  if (a.kind === 'variable') return b?.kind === 'variable' && a.name === b.name;
  seen.add(a);
  const [mine, theirs] = [partsOf(a), partsOf(b as typeof a)];
  return mine.every((part, at) => isSpeltAlike(part, theirs[at], seen));
}

function partsOf(value: Structure | Compound): readonly Value[] {
  return value.kind === 'structure' ? [...value.features.values()] : value.parts;
}
