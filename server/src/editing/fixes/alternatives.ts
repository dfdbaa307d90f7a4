import { t } from '@vscode/l10n';
import { duplicatesIn, isDuplicate } from '../../analysis/checks/rules';
import type { TextEdit } from '../../base/text';
import { ruleAt, rulesFor } from '../../grammar/rule-table';
import type { Alternative, GrammarFile } from '../../notation/grammar-file';
import { describeRule } from '../../notation/write/describe';
import { printTerminal } from '../../notation/write/print';
import { writtenItem } from '../../transform/rewrite-file';
import { statementEdits } from '../../transform/statement-text';
import type { Fixer, Offer } from './offer';
import { removeRules } from './useless-symbols';

/** A new weight, removal, or undefined for no change. */
export type Change = (alternative: Alternative) => number | 'remove' | undefined;

/** Changes alternatives as written, for what the grammar does not show: a repeat, or a weight left unwritten. */
export function changeAlternatives(file: GrammarFile, change: Change): TextEdit[] {
  return file.statements.flatMap((statement) => {
    const changes = statement.alternatives.map(change);
    if (changes.every((each) => each === undefined)) return [];
    const slots = changes.map((each, at) =>
      each === 'remove' ? [] : [writtenItem(file, statement, statement.alternatives[at], each)],
    );
    const apart =
      file.notation.weights.place === 'before' && changes.some((each) => typeof each === 'number');
    return statementEdits(file, statement, { slots, apart });
  });
}

function removal(file: GrammarFile, title: string, goes: (alternative: Alternative) => boolean): Offer {
  return { title, edits: () => changeAlternatives(file, (each) => (goes(each) ? 'remove' : undefined)) };
}

export const fixDuplicate: Fixer = (file, { range, rule }) => {
  if (rule === undefined) return [];
  const { grammar } = file;
  const title = t('Remove this repeat of {0}', describeRule(file, ruleAt(grammar, rule)));
  const one = { ...removal(file, title, (each) => each.range === range), preferred: !grammar.weighted };
  if (duplicatesIn(file).length === 1) return [one];
  return [one, removal(file, t('Remove all repeated rules'), (each) => isDuplicate(file, each))];
};

export const fixStrayBar: Fixer = (file, { range }) => [
  { ...removal(file, t('Remove the stray |'), (each) => each.range === range), preferred: true },
];

export const fixSpacedTerminal: Fixer = ({ grammar, notation }, { range, symbol }) => {
  const words = grammar.symbols.name(symbol!).match(/\S+/g) ?? [];
  const ways = words.length > 1 ? [words, [words.join('_')]] : words.map((word) => [word]);
  return ways.map((way, at) => {
    const text = way.map((word) => printTerminal(word, notation)).join(' ');
    return { title: t('Change to {0}', text), edits: [{ range, text }], preferred: at === 0 };
  });
};

/** Only `A -> A` can simply go, and only where it carries no probability. */
export const fixCycle: Fixer = (file, { range, symbol }) => {
  const own = rulesFor(file.grammar, symbol!);
  const loop = own.find((rule) => rule.range === range)!;
  if (file.grammar.weighted || loop.rhs.length > 1 || loop.rhs[0] !== loop.lhs || own.length === 1) return [];
  const title = t('Remove {0}', describeRule(file, loop));
  return [{ ...removeRules(file, title, (rule) => rule === loop), preferred: true }];
};
