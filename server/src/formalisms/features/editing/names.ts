import { t } from '@vscode/l10n';
import { Refusal } from '../../../base/control';
import { excerpt } from '../../../base/excerpt';
import { rangeOf, type TextEdit, touches } from '../../../base/text';
import type { OwnName } from '../../../editing/capabilities';
import type { Occurrence } from '../../../notation/grammar-file';
import { readBack } from '../../../notation/write/read-back';
import type { FeatureFile, FeatureToken } from '../notation/feature-file';
import { atomsOfFeature, vocabularyOf } from './vocabulary';

const CONSTANT = /^(?:True|False|None)$/;

/** The categories within others. */
export function categoriesWithin({ featureTokens, grammar }: FeatureFile): Occurrence[] {
  const found: Occurrence[] = [];
  for (const { role, name, start, end, inTest } of featureTokens) {
    const symbol = role === 'category' ? grammar.symbols.findNonterminal(name) : undefined;
    if (symbol !== undefined) found.push({ start, end, symbol, role: inTest ? 'tree' : 'right side' });
  }
  return found;
}

/** The feature, value or variable at the cursor. */
export function featureNameAt(file: FeatureFile, offset: number): OwnName | undefined {
  const here = file.featureTokens.findLast((token) => token.role !== 'category' && touches(token, offset));
  if (!here) return undefined;
  return {
    ...rangeOf(here),
    name: here.name,
    isGlobal: here.role !== 'variable',
    mentions: () => namesakesOf(file, here),
    values: () => ({ owner: here.feature, values: atomsOfFeature(vocabularyOf(file.grammar), here.feature) }),
    rename: (typed) => renameToken(file, here, typed),
  };
}

/** Variables pass values from feature to feature, so a value is one name throughout; a variable, in its statement. */
function namesakesOf(file: FeatureFile, here: FeatureToken, name = here.name): FeatureToken[] {
  const [statement] = file.find.touching({ start: here.start, end: here.start });
  const scope = here.role === 'variable' ? (statement?.range ?? here) : { start: 0, end: file.lines.length };
  return file.featureTokens.filter(
    (token) => token.name === name && token.role === here.role && touches(scope, token.start),
  );
}

/** Throws Refusal if anything but the name would change. */
function renameToken(file: FeatureFile, here: FeatureToken, typed: string): TextEdit[] {
  const { role } = here;
  const name =
    role === 'variable'
      ? typed.replace(/^\??/, '?')
      : role === 'value'
        ? typed.replace(/^(['"])(.*)\1$/, '$2')
        : typed;
  if (name === here.name) return [];
  if (role === 'value' && (CONSTANT.test(name) || CONSTANT.test(here.name)))
    throw new Refusal(
      t('True, False and None have fixed meanings, so no value can take or lose those names.'),
    );
  if (namesakesOf(file, here, name).length > 0)
    throw new Refusal(t('{0} is already in use. Choose another name.', excerpt(name)));
  const renamed = new Set(namesakesOf(file, here));
  const edits = [...renamed].map(({ start, end }) => {
    const quote = /['"]$/.exec(file.text.slice(start, end))?.[0] ?? '';
    return { range: { start, end }, text: quote + name + quote };
  });
  const edited = readBack(file, edits) as Partial<FeatureFile>;
  const [before, after] = [file.featureTokens, edited.featureTokens ?? []];
  const isKept = (token: FeatureToken, at: number): boolean =>
    after[at].role === token.role && after[at].name === (renamed.has(token) ? name : token.name);
  if (after.length === before.length && before.every(isKept)) return edits;
  throw new Refusal(t('{0} would not be read as one name here. Choose another name.', excerpt(name)));
}
