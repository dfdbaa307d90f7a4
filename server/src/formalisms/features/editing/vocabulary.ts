import { memoize } from '../../../base/memoize';
import type { FeatureGrammar } from '../model/feature-grammar';
import { nameOf, spellValue } from '../model/spell';
import { FALSE, LENGTH, NAME, SLASH, type Structure, TRUE, valuesWithin } from '../model/values';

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
    sets.get(key) ?? sets.set(key, new Set()).get(key)!;
  const note = (structure: Structure, owner: string): void => {
    for (const feature of structure.features.keys())
      if (isWritten(structure, feature)) setAt(featuresIn, owner).add(feature);
  };
  const categories = new Set(
    rules.flatMap(({ left, right }) => [left, ...right.filter((each) => each !== undefined)]),
  );
  for (const structure of [...categories].flatMap(valuesWithin)) {
    if (structure.kind !== 'structure') continue;
    note(structure, nameOf(structure));
    for (const [feature, value] of structure.features) {
      if (!isWritten(structure, feature)) continue;
      const values = setAt(valuesOf, feature);
      if (value.kind === 'structure') note(value, feature);
      else if (value.kind === 'variable') values.add(value.name);
      else if (value.kind === 'atom')
        values.add(value === TRUE ? '+' : value === FALSE ? '-' : spellValue(value));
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
