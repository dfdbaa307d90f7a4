import { t } from '@vscode/l10n';
import { cnfViolation } from '../analysis/cnf-form';
import { leftRecursiveGroups } from '../analysis/left-recursion';
import { type Control, UNWATCHED } from '../base/control';
import { listOf } from '../base/integer-lists';
import { type TextEdit, type TextRange, touches } from '../base/text';
import { isPlain } from '../grammar/formalism';
import { ruleAt, ruleTable } from '../grammar/rule-table';
import type { SymbolId } from '../grammar/symbols';
import type { GrammarFile, Statement, SymbolToken } from '../notation/grammar-file';
import { removeEmptyRules } from '../transform/empty-rules';
import { extractAlternatives, extractStretch, isRepeated } from '../transform/extract';
import { inlineSymbol, inlineUse } from '../transform/inline';
import { removeLeftRecursion } from '../transform/left-recursion';
import { canMerge, mergeEdits, splitEdits, statementsOf } from '../transform/regroup';
import { mixesWords, separateTerminals, splitLongRules } from '../transform/split-rules';
import { localStepEdits, type Step, stepEdits } from '../transform/step-edits';
import { removeUnitRules } from '../transform/unit-rules';

interface Refactoring {
  readonly title: string;
  readonly kind: 'refactor.extract' | 'refactor.inline' | 'refactor.rewrite';
  /** Does the work. Throws a Refusal with the reason if it cannot be done. */
  readonly edits: (control?: Control) => TextEdit[];
}

/** What applies at a cursor or to a selection. Each keeps the language, and every sentence's probability. */
export function refactoringsAt(file: GrammarFile, range: TextRange): Refactoring[] {
  const overlaps = (other: TextRange): boolean =>
    range.start === range.end
      ? touches(other, range.start)
      : other.start < range.end && range.start < other.end;
  const statements = [...file.find.touching(range)].filter((statement) => overlaps(statement.range));
  if (statements.length === 0 || !isPlain(file.grammar)) return [];
  const [first] = statements;
  const isOneSymbol = statements.every(({ lhs }) => lhs.symbol === first.lhs.symbol);
  if (!isOneSymbol) return cnfSteps(file, statements);
  return [
    ...extractions(file, statements, range),
    ...inlinings(file, first, range),
    ...leftRecursion(file, first.lhs.symbol),
    ...regroupings(file, first.lhs.symbol),
    ...cnfSteps(file, statements),
  ];
}

function offer(
  title: string,
  kind: Refactoring['kind'],
  file: GrammarFile,
  step: Step,
  toEdits = stepEdits,
): Refactoring {
  return { title, kind, edits: (control = UNWATCHED) => toEdits(file, step, control) };
}

function extractions(file: GrammarFile, statements: Statement[], selection: TextRange): Refactoring[] {
  if (selection.start === selection.end) return [];
  const isSelected = ({ start, end }: TextRange): boolean => start < selection.end && selection.start < end;
  const extract = (title: string, step: Step): Refactoring =>
    offer(title, 'refactor.extract', file, step, localStepEdits);
  const chosen = statements.flatMap(({ alternatives }) =>
    alternatives.filter(({ range }) => isSelected(range)),
  );
  if (chosen.length > 1) {
    if (!chosen.every(({ symbols }) => symbols.every(isSelected))) return [];
    const rules = chosen.map(({ rule }) => rule);
    return [
      extract(t('Extract these alternatives to a new nonterminal'), (grammar) =>
        extractAlternatives(grammar, rules),
      ),
    ];
  }
  const from = chosen.at(0)?.symbols.findIndex(isSelected) ?? -1;
  if (from < 0) return [];
  const stretch = { rule: chosen[0].rule, from, to: chosen[0].symbols.findLastIndex(isSelected) + 1 };
  const here = extract(t('Extract to a new nonterminal'), (grammar) =>
    extractStretch(grammar, stretch, false),
  );
  if (!isRepeated(file.grammar, stretch)) return [here];
  return [
    here,
    extract(t('Extract to a new nonterminal everywhere'), (grammar) =>
      extractStretch(grammar, stretch, true),
    ),
  ];
}

function inlinings(file: GrammarFile, { lhs, alternatives }: Statement, range: TextRange): Refactoring[] {
  const { grammar } = file;
  const table = ruleTable(grammar);
  const isUnder = (token: SymbolToken): boolean => touches(token, range.start) && touches(token, range.end);
  const user = alternatives.find(({ symbols }) => symbols.some(isUnder));
  const position = user?.symbols.findLastIndex(isUnder) ?? -1;
  const token = user?.symbols[position] ?? lhs;
  const { symbol } = token;
  if (!isUnder(token) || !table.hasRules(symbol)) return [];

  const name = grammar.symbols.name(symbol);
  const uses = listOf(table.byRightSide(), symbol);
  const canGo = uses.length > 0 && uses.every((rule) => table.lhs[rule] !== symbol);
  const found: Refactoring[] = [];
  if (user && !(canGo && uses.length === 1)) {
    const step: Step = (source, control) => inlineUse(source, user.rule, position, control);
    found.push(offer(t('Inline {0} here', name), 'refactor.inline', file, step));
  }
  if (canGo) {
    const step: Step = (source, control) => inlineSymbol(source, symbol, control);
    found.push(offer(t('Inline {0} everywhere', name), 'refactor.inline', file, step));
  }
  return found;
}

function leftRecursion(file: GrammarFile, symbol: SymbolId): Refactoring[] {
  if (!leftRecursiveGroups(file.grammar).some((group) => group.includes(symbol))) return [];
  const title = t('Remove left recursion from {0}', file.grammar.symbols.name(symbol));
  return [
    offer(title, 'refactor.rewrite', file, (grammar, control) =>
      removeLeftRecursion(grammar, symbol, control),
    ),
  ];
}

function regroupings(file: GrammarFile, symbol: SymbolId): Refactoring[] {
  const name = file.grammar.symbols.name(symbol);
  const statements = statementsOf(file, symbol);
  const kind = 'refactor.rewrite';
  const found: Refactoring[] = [];
  if (canMerge(file, statements)) {
    found.push({
      title: t('Merge the rules of {0} into one', name),
      kind,
      edits: () => mergeEdits(file, symbol),
    });
  }
  if (statements.some(({ alternatives }) => alternatives.length > 1)) {
    found.push({
      title: t('Split {0} into one rule a line', name),
      kind,
      edits: () => splitEdits(file, symbol),
    });
  }
  return found;
}

/** Each step works on the whole file, and is offered on the rules that it would change. */
function cnfSteps(file: GrammarFile, statements: Statement[]): Refactoring[] {
  const { grammar } = file;
  const rules = statements.flatMap(({ alternatives }) =>
    alternatives.map(({ rule }) => ruleAt(grammar, rule)),
  );
  const breaks = (violation: string): boolean =>
    rules.some((rule) => cnfViolation(grammar, rule) === violation);
  const kind = 'refactor.rewrite';
  return [
    rules.some((rule) => mixesWords(grammar, rule)) &&
      offer(
        t('CNF step: give the terminals in longer rules their own symbols'),
        kind,
        file,
        separateTerminals,
        localStepEdits,
      ),
    rules.some(({ rhs }) => rhs.length > 2) &&
      offer(t('CNF step: split all long rules'), kind, file, splitLongRules, localStepEdits),
    breaks('empty') && offer(t('CNF step: remove all empty rules'), kind, file, removeEmptyRules),
    breaks('unit') && offer(t('CNF step: remove all unit rules'), kind, file, removeUnitRules),
  ].filter((step) => step !== false);
}
