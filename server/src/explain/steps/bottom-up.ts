import { t } from '@vscode/l10n';
import { lastFew, SHOWN, wordsBetween } from '../../base/excerpt';
import { listOf, listsByKey, NONE } from '../../base/integer-lists';
import { memoize } from '../../base/memoize';
import type { Grammar, Rule } from '../../grammar/grammar';
import type { SymbolId } from '../../grammar/symbols';
import { type Move, Search, type SearchTrace } from './search';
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

export function traceBottomUp(request: TraceRequest, context: TraceContext): SearchTrace {
  const search = new BottomUp(request, context);
  const notes = search.skipsRules
    ? [t('Empty rules are left out: this search could apply them anywhere, without end.')]
    : [];
  return { ...search.trace(), notes };
}

/** Shift and reduce: each rule that fits the top of the stack in turn, and only then the next word. */
class BottomUp extends Search<State> {
  readonly skipsRules = this.grammar.rules.some(({ rhs }) => rhs.length === 0);
  protected readonly initial = { position: 0 };
  protected readonly opening = t(
    'Begin with an empty stack; reduce whenever a rule fits its top, or else shift the next word.',
  );

  protected isGoal({ stack, position }: State): boolean {
    return position === this.words.length && stack?.symbol === this.grammar.start && !stack.below;
  }

  protected *moves({ stack, position }: State): Generator<Move<State>> {
    const { grammar } = this;
    for (const index of stack ? listOf(rulesByLastSymbol(grammar), stack.symbol) : []) {
      const reduced = reduce(stack!, grammar.rules[index]);
      if (reduced) yield this.reduction(index, reduced, position);
    }
    for (const { symbol, word, tag, to } of this.leaving[position]) {
      yield {
        state: { stack: { symbol, start: position, below: stack }, position: to },
        action: { kind: 'read', word, tag },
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
    const { rules, symbols } = this.grammar;
    const rule = rules[index];
    const text = this.textOf(rule);
    const words = wordsBetween(this.words, stack.start, position);
    return {
      state: { stack, position },
      action: { kind: 'reduce', label: symbols.name(rule.lhs), count: rule.rhs.length },
      range: rule.range,
      work: `${index} ${stack.start} ${position}`,
      say: (from) =>
        from === undefined
          ? t('The top of the stack fits {0}: reduce "{1}" to {2}.', text, words, this.nameOf(rule.lhs))
          : t('Go back to step {0} and reduce by {1} instead.', from, text),
    };
  }

  protected deadEnd({ position }: State): string {
    const [next, goal] = [this.words.at(position), this.nameOf(this.grammar.start)];
    return next === undefined
      ? t('Dead end: no word is left, and no rule reduces the stack to {0}.', goal)
      : t('Dead end: no rule reduces the stack, and the grammar lacks the next word, "{0}".', next);
  }

  protected describe({ stack }: State): string {
    const names: string[] = [];
    for (let at = stack; at && names.length <= SHOWN; at = at.below) names.unshift(this.nameOf(at.symbol));
    return lastFew(names);
  }

  protected override exhausted(): string {
    return this.skipsRules
      ? t('Every choice has led to a dead end: the sentence has no parse that does without empty rules.')
      : super.exhausted();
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
