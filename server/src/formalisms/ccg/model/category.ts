import { t } from '@vscode/l10n';
import { Refusal } from '../../../base/control';
import { LIMITS } from '../../../base/limits';

/** Two categories are the same exactly when their `text` is. None is long, so code may recurse on one. */
export type Category = Primitive | Variable | Functor;

export interface Primitive {
  readonly kind: 'primitive';
  readonly text: string;
  readonly name: string;
  /** Sorted. */
  readonly features: readonly string[];
}

/** `var`, which stands for one category throughout an entry. */
export interface Variable {
  readonly kind: 'variable';
  readonly text: string;
  readonly index: number;
}

export interface Slash {
  readonly direction: '/' | '\\';
  /** False after a comma. */
  readonly composes: boolean;
  /** False after a full stop. */
  readonly crosses: boolean;
  /** After an underscore: it takes on the marks of the slash that it is matched with. */
  readonly isVariable?: boolean;
}

export interface Functor {
  readonly kind: 'functor';
  readonly text: string;
  readonly result: Category;
  readonly slash: Slash;
  readonly argument: Category;
  readonly hasVariables: boolean;
}

export function primitive(name: string, given: readonly string[] = []): Primitive {
  const features = [...new Set(given)].sort();
  return {
    kind: 'primitive',
    name,
    features,
    text: features.length > 0 ? `${name}[${features.join()}]` : name,
  };
}

export function variable(index: number): Variable {
  return { kind: 'variable', index, text: index === 0 ? 'var' : `var${index + 1}` };
}

export function slashText({ direction, composes, crosses, isVariable }: Slash): string {
  if (isVariable) return `${direction}_`;
  return direction + (crosses ? '' : '.') + (composes ? '' : ',');
}

/** Throws Refusal past the limit: families and `var` can double a category at every step. */
export function functor(result: Category, slash: Slash, argument: Category): Functor {
  const part = ({ kind, text }: Category): string => (kind === 'functor' ? `(${text})` : text);
  const text = part(result) + slashText(slash) + part(argument);
  if (text.length > LIMITS.categoryCharacters) {
    throw new Refusal(
      t('A category has grown to more than {0} characters, which is the limit.', LIMITS.categoryCharacters),
    );
  }
  const open = hasVariables(result) || hasVariables(argument);
  return { kind: 'functor', text, result, slash, argument, hasVariables: open };
}

export function hasVariables(category: Category): boolean {
  return category.kind === 'functor' ? category.hasVariables : category.kind === 'variable';
}

export function hasVariableSlash(category: Category): boolean {
  if (category.kind !== 'functor') return false;
  return category.slash.isVariable ?? [category.result, category.argument].some(hasVariableSlash);
}

/** Rebuilds a category with other primitives and variables, taken from left to right. */
export function mapAtoms(category: Category, change: (atom: Primitive | Variable) => Category): Category {
  if (category.kind !== 'functor') return change(category);
  return functor(mapAtoms(category.result, change), category.slash, mapAtoms(category.argument, change));
}

/** What is left once every argument is taken: S for `(S\NP)/NP`. */
export function targetOf(category: Category): Primitive | Variable {
  return category.kind === 'functor' ? targetOf(category.result) : category;
}

/** In the order in which they are taken. */
export function argumentsOf(category: Category): Category[] {
  return category.kind === 'functor' ? [category.argument, ...argumentsOf(category.result)] : [];
}

export function primitivesIn(category: Category): Primitive[] {
  if (category.kind === 'functor')
    return [...primitivesIn(category.result), ...primitivesIn(category.argument)];
  return category.kind === 'primitive' ? [category] : [];
}

/** Whether `given` is `wanted`, perhaps with more features. */
export function subsumes(wanted: Primitive, given: Primitive): boolean {
  return wanted.name === given.name && wanted.features.every((feature) => given.features.includes(feature));
}
