import type { Problem } from '../../base/problem';
import type { TextRange } from '../../base/text';
import type { Rule } from '../../grammar/grammar';
import { NO_SYMBOL, type SymbolId, type SymbolTable } from '../../grammar/symbols';
import type { Alternative, Notation, Statement, SymbolToken, UnreadLine } from '../grammar-file';
import { rangeOfDraft, type Draft, type DraftAlternative, type Token } from '../lines/draft';
import type { Outline } from '../lines/outline';
import { valueOf } from '../lines/weights';
import { PlainBuilder } from '../plain-statements';
import { isOneName } from './faults';
import { type OpenRule, RuleIndex } from './rule-index';

export interface Statements {
  readonly statements: Statement[];
  readonly rules: Rule[];
  readonly weighted: boolean;
  readonly unread: UnreadLine[];
  readonly problems: Problem[];
}

/** Tells terminals from nonterminals, numbers them in `symbols`, and makes the rules. */
export function buildStatements(
  drafts: readonly Draft[],
  outline: Outline,
  notation: Notation,
  symbols: SymbolTable,
): Statements {
  const statements: Statement[] = [];
  const unread: UnreadLine[] = [];
  const problems: Problem[] = [];
  const index = new RuleIndex();
  const plain = outline.plain?.count ? new PlainBuilder(outline.plain, symbols, index) : undefined;
  let last = { name: '', symbol: NO_SYMBOL };

  const symbolToken = (token: Token): SymbolToken => {
    const { name, start, end } = token;
    const terminal = isTerminal(token, outline, notation);
    return { start, end, symbol: terminal ? symbols.terminal(name) : symbols.nonterminal(name) };
  };
  const alternativeOf = (lhs: SymbolId, draft: DraftAlternative): Alternative => {
    const written = draft.tokens.map(symbolToken);
    const range = rangeOfAlternative(draft);
    const value = draft.weight ? valueOf(draft.weight.number) : NaN;
    const rhs = written.map(({ symbol }) => symbol);
    const rule = index.indexOf({ lhs, rhs, weight: value, range });
    if (!draft.weight) return { range, symbols: written, rule };
    return {
      range,
      symbols: written,
      weight: { start: draft.weight.start, end: draft.weight.end, value },
      rule,
    };
  };

  for (const draft of drafts) {
    const { head, fault } = draft;
    const range = rangeOfDraft(draft);
    plain?.addBefore(range.start, statements);
    const named = !fault || isOneName(head);
    if (named && head.name !== last.name) last = { name: head.name, symbol: symbols.nonterminal(head.name) };
    const lhs = named ? { start: head.lhs.start, end: head.lhs.end, symbol: last.symbol } : undefined;
    if (fault || !lhs) {
      unread.push({ range, lhs });
      if (typeof fault === 'object') problems.push(fault);
    } else {
      const alternatives = draft.alternatives.map((alternative) => alternativeOf(lhs.symbol, alternative));
      statements.push({ range, lhs, arrow: head.arrow, alternatives });
    }
  }
  plain?.addBefore(Infinity, statements);
  const { rules, weighted } = index;
  if (weighted) settleWeights(rules, symbols.size, notation.weights.relative);
  else for (const rule of rules) rule.weight = 1;
  return { statements, rules, weighted, unread, problems };
}

function rangeOfAlternative({ tokens, emptySign, opener }: DraftAlternative): TextRange {
  return tokens.length > 0
    ? { start: tokens[0].start, end: tokens[tokens.length - 1].end }
    : (emptySign ?? opener);
}

/** An unwritten weight, NaN so far, becomes an equal share of what its left side has left. */
function settleWeights(rules: readonly OpenRule[], symbolCount: number, relative: boolean): void {
  const sums = new Float64Array(symbolCount);
  const unwritten = new Uint32Array(symbolCount);
  for (const { lhs, weight } of rules) {
    if (Number.isNaN(weight)) unwritten[lhs]++;
    else sums[lhs] += weight;
  }
  for (const rule of rules) {
    const sum = sums[rule.lhs];
    // Rounding leaves 1e-16 of 0.7 + 0.2 + 0.1, which is no share.
    if (Number.isNaN(rule.weight)) rule.weight = sum > 1 - 1e-12 ? 0 : (1 - sum) / unwritten[rule.lhs];
    else if (relative && sum > 0) rule.weight /= sum;
  }
}

export function isTerminal(
  { kind, name }: Pick<Token, 'kind' | 'name'>,
  outline: Outline,
  notation: Notation,
): boolean {
  return kind === 'quoted' || (kind === 'bare' && !notation.quoted && !outline.leftSides.has(name));
}
