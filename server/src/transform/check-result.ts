import { t } from '@vscode/l10n';
import { Refusal } from '../base/control';
import type { TextEdit } from '../base/text';
import { type Grammar, type Rule, ruleKey } from '../grammar/grammar';
import { NO_SYMBOL, type SymbolId } from '../grammar/symbols';
import type { GrammarFile } from '../notation/grammar-file';
import { describeRule } from '../notation/write/describe';
import { readBack } from '../notation/write/read-back';
import { isClose, weightSums } from './written-weights';

const READ_BACK_TOLERANCE = 1e-9;

export function startName({ symbols, start, rules }: Grammar): string | undefined {
  return start === NO_SYMBOL || rules.length === 0 ? undefined : symbols.name(start);
}

/** Refuses an edited file that does not say just what the target says. A notation is told from the whole file. */
export function checkReadBack(file: GrammarFile, target: Grammar, edited: GrammarFile): void {
  const limit = edited.problems.find(({ code }) => code === 'limit');
  if (limit) throw new Refusal(t('The result would be too big to read. {0}', limit.message));
  const { symbols, rules } = edited.grammar;
  const inTarget = Array.from({ length: symbols.size }, (_, symbol) => {
    const name = symbols.name(symbol);
    const table = target.symbols;
    return (symbols.isTerminal(symbol) ? table.findTerminal(name) : table.findNonterminal(name)) ?? NO_SYMBOL;
  });
  const keyInTarget = ({ lhs, rhs }: Rule): string =>
    ruleKey({ lhs: inTarget[lhs], rhs: rhs.map((symbol) => inTarget[symbol]) });
  const weightsRead = new Map(rules.map((rule) => [keyInTarget(rule), rule.weight]));
  const sums = target.weighted && file.notation.weights.relative ? weightSums(target) : undefined;
  const misread = target.rules.find((rule) => {
    const weight = weightsRead.get(ruleKey(rule)) ?? NaN;
    const expected = rule.weight / (sums?.[rule.lhs] || 1);
    return target.weighted ? !isClose(weight, expected, READ_BACK_TOLERANCE) : Number.isNaN(weight);
  });
  if (misread) throw new Refusal(whyMisread(file, target, edited, misread));
  const isSame =
    rules.length === target.rules.length &&
    edited.unread.length === file.unread.length &&
    startName(edited.grammar) === startName(target) &&
    (edited.grammar.weighted === target.weighted || edited.notation.weights.relative || rules.length === 0);
  if (!isSame) {
    throw new Refusal(
      t('This would change how other lines are read. Convert the file to NLTK notation first.'),
    );
  }
}

/** The edits, if they change only how the grammar is written. Throws Refusal otherwise. */
export function keepingGrammar(file: GrammarFile, edits: TextEdit[]): TextEdit[] {
  checkReadBack(file, file.grammar, readBack(file, edits));
  return edits;
}

function whyMisread(file: GrammarFile, target: Grammar, edited: GrammarFile, rule: Rule): string {
  const { symbols } = target;
  const shown = describeRule({ notation: file.notation, grammar: target }, rule);
  const becameWord = (symbol: SymbolId): boolean =>
    !symbols.isTerminal(symbol) &&
    !edited.notation.quoted &&
    edited.grammar.symbols.findTerminal(symbols.name(symbol)) !== undefined;
  const word = rule.rhs.find(becameWord);
  if (word === undefined) {
    return t('{0} would be misread in the notation of this file. Convert it to NLTK notation first.', shown);
  }
  const name = symbols.name(word);
  return file.notation.quoted
    ? t(
        'No quoted word would be left, so {0}, which has no rule, would be read as a word. Give it a rule first.',
        name,
      )
    : t(
        '{0} would have no rule left, so it would be read as a word in {1}. Change that rule first.',
        name,
        shown,
      );
}
