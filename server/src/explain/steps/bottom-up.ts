import { t } from '@vscode/l10n';
import { lastFew, SHOWN, wordsBetween } from '../../base/excerpt';
import { listOf, listsByKey, NONE } from '../../base/integer-lists';
import { memoize } from '../../base/memoize';
import type { Grammar, Rule } from '../../grammar/grammar';
import type { SymbolId } from '../../grammar/symbols';
import type { GrammarFile } from '../../notation/grammar-file';
import { describeRule, describeSymbol, TEXTBOOK_ARROW } from '../../notation/write/describe';
import { type TerminalArc, terminalArcs } from '../../parsing/cky/terminal-arcs';
import { parserFor } from '../../parsing/parser';
import type { Lattice } from '../../parsing/tokens/lattice';
import { type Move, search, type SearchTrace, type Strategy } from './search';
import type { TraceContext, TraceRequest } from './trace';

interface Stack {
  readonly symbol: SymbolId;
  readonly start: number;
  readonly below?: Stack;
  /** The stack that a unit rule made this one from. */
  readonly unitOf?: Stack;
}

interface State {
  readonly stack?: Stack;
  readonly position: number;
}

const rulesByLastSymbol = memoize(({ symbols, rules }: Grammar) =>
  listsByKey(
    symbols.size,
    rules.map(({ rhs }) => rhs.at(-1) ?? NONE),
  ),
);

export function traceBottomUp(
  { sentence }: TraceRequest,
  { file, exact, control }: TraceContext,
): SearchTrace {
  const { symbols, start } = file.grammar;
  const { lattice } = parserFor(file.grammar).tokenise(sentence, { exact });
  const strategy = new BottomUp(file, lattice);
  const notes = strategy.skipsRules
    ? [t('Empty rules are left out: this search could apply them anywhere, without end.')]
    : [];
  return { steps: search(strategy, control), words: lattice.pieces, start: symbols.name(start), notes };
}

/** Shift and reduce: each rule that fits the top of the stack in turn, and only then the next word. */
class BottomUp implements Strategy<State> {
  readonly initial: State = { position: 0 };
  readonly opening = t(
    'Begin with an empty stack; reduce whenever a rule fits its top, or else shift the next word.',
  );
  readonly skipsRules: boolean;
  private readonly words: readonly string[];
  private readonly leaving: TerminalArc[][];

  constructor(
    private readonly file: GrammarFile,
    lattice: Lattice,
  ) {
    this.words = lattice.pieces;
    this.leaving = terminalArcs(lattice, file.grammar.symbols).leaving;
    this.skipsRules = file.grammar.rules.some(({ rhs }) => rhs.length === 0);
  }

  isGoal({ stack, position }: State): boolean {
    return position === this.words.length && stack?.symbol === this.file.grammar.start && !stack.below;
  }

  *moves({ stack, position }: State): Generator<Move<State>> {
    const { grammar } = this.file;
    for (const index of stack ? listOf(rulesByLastSymbol(grammar), stack.symbol) : []) {
      const reduced = reduce(stack!, grammar.rules[index]);
      if (reduced) yield this.reduction(index, reduced, position);
    }
    for (const { symbol, word, terminal, isTagged, to } of this.leaving[position]) {
      yield {
        state: { stack: { symbol, start: position, below: stack }, position: to },
        action: { kind: 'read', word, tag: isTagged ? terminal : undefined },
        say: (from) => {
          if (from !== undefined) return t('Go back to step {0} and shift "{1}" instead.', from, word);
          return stack
            ? t('No rule reduces the top of the stack: shift "{0}".', word)
            : t('Shift the first word, "{0}".', word);
        },
      };
    }
  }

  private reduction(index: number, stack: Stack, position: number): Move<State> {
    const { rules, symbols } = this.file.grammar;
    const rule = rules[index];
    const [text, words] = [
      describeRule(this.file, rule, TEXTBOOK_ARROW),
      wordsBetween(this.words, stack.start, position),
    ];
    return {
      state: { stack, position },
      action: { kind: 'reduce', label: symbols.name(rule.lhs), count: rule.rhs.length },
      range: rule.range,
      work: `${index} ${stack.start} ${position}`,
      say: (from) =>
        from === undefined
          ? t(
              'The top of the stack fits {0}: reduce "{1}" to {2}.',
              text,
              words,
              describeSymbol(this.file, rule.lhs),
            )
          : t('Go back to step {0} and reduce by {1} instead.', from, text),
    };
  }

  deadEnd({ position }: State): string {
    return position < this.words.length
      ? t(
          'Dead end: no rule reduces the stack, and the grammar lacks the next word, "{0}".',
          this.words[position],
        )
      : t(
          'Dead end: no word is left, and no rule reduces the stack to {0}.',
          describeSymbol(this.file, this.file.grammar.start),
        );
  }

  describe({ stack, position }: State): string {
    const names: string[] = [];
    for (let at = stack; at && names.length <= SHOWN; at = at.below)
      names.unshift(describeSymbol(this.file, at.symbol));
    return `${lastFew(names) || 'ε'}  |  ${wordsBetween(this.words, position, this.words.length)}`.trimEnd();
  }

  exhausted(): string {
    return this.skipsRules
      ? t('Every choice has led to a dead end: the sentence has no parse that does without empty rules.')
      : t('Every choice has led to a dead end: the sentence has no parse.');
  }
}

/** Undefined if the rule does not fit, or would only go round a cycle of unit rules. */
function reduce(stack: Stack, { lhs, rhs }: Rule): Stack | undefined {
  let below: Stack | undefined = stack;
  let { start } = stack;
  for (let at = rhs.length - 1; at >= 0; at--) {
    if (below?.symbol !== rhs[at]) return undefined;
    ({ start, below } = below);
  }
  const unitOf = rhs.length === 1 ? stack : undefined;
  for (let at = unitOf; at; at = at.unitOf) if (at.symbol === lhs) return undefined;
  return { symbol: lhs, start, below, unitOf };
}
