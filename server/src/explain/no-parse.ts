import { t } from '@vscode/l10n';
import { nearNameFinder } from '../analysis/near-names';
import type { Control } from '../base/control';
import { memoize } from '../base/memoize';
import { isPlain } from '../grammar/formalism';
import type { Grammar } from '../grammar/grammar';
import { isPartOfSpeech } from '../grammar/parts-of-speech';
import { rulesFor } from '../grammar/rule-table';
import type { SymbolId } from '../grammar/symbols';
import type { Tree } from '../grammar/tree';
import { expectedAt } from '../parsing/earley/expected';
import { coverTrees } from '../parsing/forest/cover';
import type { Parse, Reason } from '../parsing/parse';
import { parserFor } from '../parsing/parser';

const NEAR_WORDS = 3;
const NAMED_SYMBOLS = 8;

/** The first place after which no sentence of the grammar goes on as this one does. */
export interface DeadEnd {
  /** How many words come before it. */
  readonly position: number;
  /** Absent if the sentence ends too soon. */
  readonly word?: string;
  /** The word's, if it is written `word/TAG`: the word may fit there, and its tag not. */
  readonly tag?: string;
  /** What the rules under way wait for there. A word is in double quotes. */
  readonly expected: readonly string[];
  /** The parts of speech that can come there, and words that stand in longer rules. */
  readonly next: readonly string[];
  /** The words before it are a sentence. */
  readonly canEnd: boolean;
}

export interface Diagnosis {
  readonly unknownWords: readonly { readonly word: string; readonly near: readonly string[] }[];
  readonly clashes: readonly Reason[];
  /** Only for a plain grammar. */
  readonly deadEnd?: DeadEnd;
  /** The fewest constituents that cover the sentence, and any words that none covers. */
  readonly cover: readonly Tree[];
}

const nearWordFinder = memoize(({ symbols }: Grammar) => nearNameFinder(symbols.words()));

/** Why the sentence, whose parse this is, has no tree. */
export function diagnose(
  grammar: Grammar,
  sentence: string,
  parse: Parse,
  options: { readonly exact?: boolean; readonly control: Control },
): Diagnosis {
  const unknownWords = parse.unknownWords.map((word) => ({
    word,
    near: nearWordFinder(grammar)(word).slice(0, NEAR_WORDS),
  }));
  const forest = isPlain(grammar) ? parserFor(grammar).chart(sentence, options) : parse.forest;
  const cover = coverTrees(forest, parse.lattice.pieces, options.control);
  if (!isPlain(grammar)) return { unknownWords, clashes: parse.reasons(options.control), cover };

  const { chart } = parserFor(grammar).earley(sentence, options);
  const position = chart.reached;
  const { awaited, all, canEnd } = expectedAt(chart, position);
  const { symbols } = grammar;
  const spell = (symbol: SymbolId): string =>
    symbols.isTerminal(symbol) ? `"${symbols.name(symbol)}"` : symbols.name(symbol);
  const inPhrases = new Set(awaited);
  for (const symbol of all) {
    if (!isPartOfSpeech(grammar, symbol))
      for (const { rhs } of rulesFor(grammar, symbol)) inPhrases.add(rhs[0]);
  }
  const next = all.filter(
    (symbol) => isPartOfSpeech(grammar, symbol) || (symbols.isTerminal(symbol) && inPhrases.has(symbol)),
  );
  const word = parse.lattice.pieces.at(position);
  const tag = parse.lattice.arcs.find(({ from }) => from === position)?.category;
  const deadEnd = { position, word, tag, expected: awaited.map(spell), next: next.map(spell), canEnd };
  return { unknownWords, clashes: [], deadEnd, cover };
}

/** The dead end in a few sentences. */
export function describeDeadEnd({ position, word: bare, tag, expected, next, canEnd }: DeadEnd): string[] {
  const word = tag === undefined ? bare : `${bare}/${tag}`;
  if (expected.length === 0 && !canEnd) return [t('The grammar has no sentence at all.')];
  const where =
    word === undefined
      ? t('The sentence ends too soon.')
      : position === 0
        ? t('No sentence begins with "{0}".', word)
        : t('No sentence goes on with "{0}", word {1}.', word, position + 1);
  if (expected.length === 0) return [where, t('The sentence was expected to end before it.')];
  const wanted = canEnd
    ? t('Expected there: {0}, or the end of the sentence.', listOf(expected))
    : t('Expected there: {0}.', listOf(expected));
  const addsNothing = next.every((name) => expected.includes(name));
  return addsNothing ? [where, wanted] : [where, wanted, t('The next word could be: {0}.', listOf(next))];
}

function listOf(names: readonly string[]): string {
  const shown = names.slice(0, NAMED_SYMBOLS).join(', ');
  return names.length > NAMED_SYMBOLS ? t('{0} and {1} more', shown, names.length - NAMED_SYMBOLS) : shown;
}
