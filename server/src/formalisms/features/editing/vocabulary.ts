import { getOrAdd, memoize } from '../../../base/memoize';
import type { FeatureGrammar } from '../model/feature-grammar';
import { nameOf, spellValue } from '../model/spell';
import { type Atom, FALSE, LENGTH, NAME, SLASH, type Structure, TRUE, valuesWithin } from '../model/values';

export interface Vocabulary {
  /** By the name of a category, or of a feature whose value is a structure: the features written in it. */
  readonly featuresIn: ReadonlyMap<string, ReadonlySet<string>>;
  /** By feature: its atoms as they are written, with + and - for those two, and its variables. */
  readonly valuesOf: ReadonlyMap<string, ReadonlySet<string>>;
}

export const vocabularyOf = memoize(({ rules }: FeatureGrammar): Vocabulary => {
  const featuresIn = new Map<string, Set<string>>();
  const valuesOf = new Map<string, Set<string>>();
  const setAt = (sets: Map<string, Set<string>>, key: string): Set<string> =>
    getOrAdd(sets, key, () => new Set());
  const spelt = memoize((atom: Atom) => (atom === TRUE ? '+' : atom === FALSE ? '-' : spellValue(atom)));
  const note = (structure: Structure, owner: string): void => {
    let names: Set<string> | undefined;
    for (const feature of structure.features.keys())
      if (isWritten(structure, feature)) (names ??= setAt(featuresIn, owner)).add(feature);
  };
  const categories = new Set(rules.flatMap(({ left, right }) => [left, ...right]));
  for (const category of categories) {
    for (const structure of category ? valuesWithin(category) : []) {
      if (structure.kind !== 'structure') continue;
      note(structure, nameOf(structure));
      structure.features.forEach((value, feature) => {
        if (!isWritten(structure, feature)) return;
        const values = setAt(valuesOf, feature);
        if (value.kind === 'structure') note(value, feature);
        else if (value.kind === 'variable') values.add(value.name);
        else if (value.kind === 'atom') values.add(spelt(value));
      });
    }
  }
  return { featuresIn, valuesOf };
});

function isWritten({ features }: Structure, feature: string): boolean {
  return feature !== NAME && feature !== SLASH && !features.has(LENGTH);
}

/** Those that are no variables. */
export function atomsOfFeature({ valuesOf }: Vocabulary, feature: string): string[] {
  return [...(valuesOf.get(feature) ?? [])].filter((value) => !value.startsWith('?'));
}
