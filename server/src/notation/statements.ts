import { t } from '@vscode/l10n';
import { ruleKey, type Rule } from '../grammar/grammar';
import type { Problem } from '../grammar/problem';
import type { SymbolId, SymbolTable } from '../grammar/symbols';
import type { TextRange } from '../grammar/text';
import { excerpt } from './characters';
import type { Alternative, Notation, Statement, SymbolToken, UnreadLine } from './grammar-file';
import type { Head, Outline } from './outline';
import { rangeOf, type Draft, type DraftAlternative, type Token } from './scanner';
import { valueOf } from './weights';

type OpenRule = Omit<Rule, 'weight'> & { weight: number };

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
  const rules: OpenRule[] = [];
  const indexByKey = new Map<string, number>();

  const symbolToken = ({ kind, name, start, end }: Token): SymbolToken => {
    const terminal =
      kind === 'quoted' || (kind === 'bare' && !notation.quoted && !outline.leftSides.has(name));
    return { start, end, symbol: terminal ? symbols.terminal(name) : symbols.nonterminal(name) };
  };
  const alternativeOf = (lhs: SymbolId, draft: DraftAlternative): Alternative => {
    const written = draft.tokens.map(symbolToken);
    const range = rangeOfAlternative(draft);
    const value = draft.weight ? valueOf(draft.weight.number) : NaN;
    const rule = { lhs, rhs: written.map(({ symbol }) => symbol), weight: value, range };
    const key = ruleKey(rule);
    let index = indexByKey.get(key);
    if (index === undefined) indexByKey.set(key, (index = rules.push(rule) - 1));
    if (!draft.weight) return { range, symbols: written, rule: index };
    return { range, symbols: written, weight: { ...rangeOf(draft.weight), value }, rule: index };
  };

  for (const draft of drafts) {
    const { head } = draft;
    const range = {
      start: Math.min(head.lhs.start, draft.alternatives[0].weight?.start ?? Infinity),
      end: draft.end,
    };
    const badHead = headFault(head);
    const lhs = badHead
      ? undefined
      : { start: head.lhs.start, end: head.lhs.end, symbol: symbols.nonterminal(head.name) };
    const fault = draft.fault ?? badHead ?? bodyFault(draft, outline, notation);
    if (fault || !lhs) {
      unread.push({ range, lhs });
      if (typeof fault === 'object') problems.push(fault);
    } else {
      const alternatives = draft.alternatives.map((alternative) => alternativeOf(lhs.symbol, alternative));
      statements.push({ range, lhs, arrow: head.arrow, alternatives });
    }
  }
  const weighted = statements.some(({ alternatives }) => alternatives.some(({ weight }) => weight));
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

function syntax(message: string, range: TextRange): Problem {
  return { code: 'syntax', message, range: rangeOf(range) };
}

function headFault({ name, angled, lhs }: Head): Problem | undefined {
  if (angled || !/[\s|'"‘“]/.test(name)) return undefined;
  if (/^(?:'.+'|".+"|‘.+’|“.+”)$/.test(name)) {
    return syntax(t('A left side is a nonterminal, so {0} cannot be quoted.', excerpt(name)), lhs);
  }
  if (!/[\s|]/.test(name)) return undefined;
  return syntax(
    t('The left side of a context-free rule is one symbol, but {0} is several.', excerpt(name)),
    lhs,
  );
}

function bodyFault({ alternatives }: Draft, outline: Outline, notation: Notation): Problem | undefined {
  for (const { tokens, weight } of alternatives) {
    const value = weight ? valueOf(weight.number) : 0;
    if (weight && !(value >= 0 && value < Infinity)) {
      return syntax(
        t('A weight is a number from 0 up, such as 0.25, and {0} is not.', excerpt(weight.number)),
        weight,
      );
    }
    for (const token of tokens) {
      if (token.kind !== 'bare' || !SUSPECT.test(token.name) || outline.leftSides.has(token.name)) continue;
      const fault = tokenFault(token, notation);
      if (fault) return fault;
    }
  }
  return undefined;
}

const SUSPECT = /[^\w]/;

function tokenFault(token: Token, { arrow, quoted }: Notation): Problem | undefined {
  const { name } = token;
  if (arrow === '\t') return undefined;
  if (name === arrow || (!quoted && name.includes(arrow))) {
    return syntax(
      t('This rule has a second {0}. Write one rule a line, or quote it if it is a terminal.', arrow),
      token,
    );
  }
  if (quoted ? name.startsWith('[') : /^\[(?:\d*[.,]\d|\d+[.,])/.test(name)) {
    return syntax(
      t(
        '{0} is not a weight. Write a number in brackets after the alternative, such as [0.25].',
        excerpt(name),
      ),
      token,
    );
  }
  if (quoted && /['"’”]/.test(name) && /^\p{Ll}[^'"’”]+['"’”]$/u.test(name)) {
    return syntax(t('The quote that ends {0} is not opened.', excerpt(name)), token);
  }
  return undefined;
}
