import { t } from '@vscode/l10n';
import { type Category, primitivesIn } from '../../grammar/ccg/category';
import type { Change } from '../../grammar/ccg/lexicon';
import { Refusal } from '../../grammar/control';
import { printNumber } from '../../notation/print';
import type { AutoDerivation } from './auto';

const WEIGHT_DIGITS = 6;

export interface InducedLexicon {
  readonly text: string;
  readonly entries: number;
  /** The words that the notation cannot spell, which are left out. */
  readonly unwritable: readonly string[];
}

/** P(category | word) = count(word, category) / count(word). The roots and unary steps seen become settings. */
export function induceLexicon(derivations: readonly AutoDerivation[]): InducedLexicon {
  if (derivations.length === 0) throw new Refusal(t('There is no derivation to learn from.'));
  const primitives = new Set(['S']);
  const spelt = (category: Category): string => {
    for (const { name } of primitivesIn(category)) primitives.add(name);
    return category.text;
  };
  const tagsOf = new Map<string, string[]>();
  for (const { word, category } of derivations.flatMap(({ leaves }) => leaves)) {
    if (!tagsOf.get(word)?.push(spelt(category))) tagsOf.set(word, [spelt(category)]);
  }
  const words = [...tagsOf.keys()].sort();
  const entries = words.filter(isWritable).flatMap((word) => {
    const tags = tagsOf.get(word)!;
    const weight = (count: number): string =>
      printNumber(Number((count / tags.length).toPrecision(WEIGHT_DIGITS)));
    return commonestFirst(tags).map(([tag, count]) => `${word} => ${tag} [${weight(count)}]`);
  });
  const unary = derivations.flatMap((derivation) => derivation.unary);
  const changes = unary.filter((step) => !isRaising(step) && step.from.text !== step.to.text);
  const roots = commonestFirst(derivations.map(({ root }) => spelt(root)));
  const settings = [
    `# combinators: application composition crossed${unary.some(isRaising) ? ' type-raising' : ''} ccgbank normal-form`,
    `# start: ${roots.map(([root]) => root).join(', ')}`,
    ...commonestFirst(changes.map(({ from, to }) => `${spelt(from)} => ${spelt(to)}`)).map(
      ([rule]) => `# change: ${rule}`,
    ),
  ];
  return {
    text: [`:- ${[...primitives].join(', ')}`, '', ...settings, '', ...entries, ''].join('\n'),
    entries: entries.length,
    unwritable: words.filter((word) => !isWritable(word)),
  };
}

function isWritable(word: string): boolean {
  return !word.includes('#') && !word.startsWith(':-');
}

/** X ⇒ T/(T\X) or T\(T/X), for primitives X and T, which the combinator does. */
function isRaising({ from, to }: Change): boolean {
  if (from.kind !== 'primitive' || to.kind !== 'functor' || to.argument.kind !== 'functor') return false;
  const { result, argument } = to.argument;
  return result.kind === 'primitive' && result.text === to.result.text && argument.text === from.text;
}

function commonestFirst(items: readonly string[]): [item: string, count: number][] {
  const counts = new Map<string, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]);
}
