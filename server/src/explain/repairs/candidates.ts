import type { Control } from '../../grammar/control';
import { type Grammar, ruleKey, rulesByLeftSide } from '../../grammar/grammar';
import type { SymbolId } from '../../grammar/symbols';
import { NONE } from '../../parsing/cky/tables';
import type { EarleyChart } from '../../parsing/earley/chart';
import type { Found } from './found';
import { EDGE, habitsOf, type Sides } from './habits';

/** How many beginnings of a right side are kept at each fencepost. */
const BEAM = 8;
/** A beginning that costs this much more than the best whole rule is given up. */
const MARGIN = 14;
const LONGEST_REPEATED = 3;
/** Of two rules alike in shape, the one that makes the smaller phrase is the likelier. */
const COST_PER_WORD = 0.15;

export interface Candidate {
  readonly add: readonly Sides[];
  readonly cost: number;
}

export interface Setting {
  readonly grammar: Grammar;
  readonly found: Found;
  readonly canBeLeftSide: (symbol: SymbolId) => boolean;
  readonly control: Control;
}

/** Where a new rule might stand. */
interface Opening {
  readonly lhs: SymbolId;
  readonly start: number;
  readonly lastEnd: number;
  readonly longest: number;
  readonly accepts: (rhs: readonly SymbolId[], end: number) => boolean;
}

/** Rules that complete a tree when used once: a gap, rewritten as things that were found across it. */
export function gapFillers(setting: Setting): Candidate[] {
  const { found, canBeLeftSide, control } = setting;
  const endsOf = new Map<string, { lhs: SymbolId; start: number; ends: Set<number> }>();
  for (const { symbol: lhs, start, end } of found.gaps(control)) {
    const key = `${lhs} ${start}`;
    if (canBeLeftSide(lhs) && !endsOf.get(key)?.ends.add(end))
      endsOf.set(key, { lhs, start, ends: new Set([end]) });
  }
  return fill(
    setting,
    [...endsOf.values()].map(({ lhs, start, ends }) => ({
      lhs,
      start,
      lastEnd: Math.max(...ends),
      longest: Infinity,
      accepts: (_, end) => ends.has(end),
    })),
  );
}

/**
 * A rule that the sentence needs twice leaves no single gap. Its first use begins where Earley's parser (a blind
 * one) waits for its left side, its innermost use lies in the chart, and some part of it occurs twice. These are
 * guesses, most of which fail when tried.
 */
export function repeatedRules(setting: Setting, earley: EarleyChart): Candidate[] {
  const { grammar, found, canBeLeftSide } = setting;
  const beginning = found.leaving.map((all) => new Set(all.map(({ symbol }) => symbol)));
  const [once, twice] = [new Set<SymbolId>(), new Set<SymbolId>()];
  for (const symbols of beginning)
    for (const symbol of symbols) (once.has(symbol) ? twice : once).add(symbol);
  const openings: Opening[] = [];
  for (let lhs = 0; lhs < grammar.symbols.size; lhs++) {
    if (!canBeLeftSide(lhs)) continue;
    const awaited = [...beginning.keys()].filter(
      (post) => earley.waiting.first(post, lhs) !== NONE || (post === 0 && lhs === grammar.start),
    );
    for (let start = awaited[0] ?? Infinity; start < found.length; start++) {
      const accepts = (rhs: readonly SymbolId[], end: number): boolean =>
        rhs.some((symbol) => twice.has(symbol)) &&
        !found.has(lhs, start, end) &&
        awaited.some((post) => post <= start && beginning[post].has(rhs[0]));
      openings.push({ lhs, start, lastEnd: found.length, longest: LONGEST_REPEATED, accepts });
    }
  }
  return fill(setting, openings);
}

/** The cheapest right sides for the openings, by a beam search from left to right through what was found. */
function fill({ grammar, found, control }: Setting, openings: readonly Opening[]): Candidate[] {
  const habits = habitsOf(grammar);
  const candidates = new Map<string, Candidate>();
  let ceiling = Infinity;
  const offer = (rule: Sides, words: number): void => {
    const cost = habits.cost(rule) + COST_PER_WORD * (words - rule.rhs.length);
    if (cost > ceiling || cost >= (candidates.get(ruleKey(rule))?.cost ?? Infinity) || isKnown(grammar, rule))
      return;
    candidates.set(ruleKey(rule), { add: [rule], cost });
    ceiling = Math.min(ceiling, cost + MARGIN);
  };
  const narrowFirst = openings.toSorted((a, b) => a.lastEnd - a.start - (b.lastEnd - b.start));
  for (const { lhs, start, lastEnd, longest, accepts } of narrowFirst) {
    control.check();
    if (accepts([], start)) offer({ lhs, rhs: [] }, 0);
    const beams = [[{ rhs: [] as SymbolId[], cost: habits.phraseCost(lhs) }]];
    for (let post = start; post < lastEnd; post++) {
      const beam = beams[post - start]?.sort((a, b) => a.cost - b.cost).slice(0, BEAM) ?? [];
      for (const begun of beam) {
        for (const { symbol, end } of found.leaving[post]) {
          if (end > lastEnd) continue;
          const cost = begun.cost + habits.stepCost(lhs, begun.rhs.at(-1) ?? EDGE, symbol);
          if (cost > ceiling && post > start) continue;
          const rhs = [...begun.rhs, symbol];
          if (accepts(rhs, end)) offer({ lhs, rhs }, end - start);
          if (rhs.length < longest) (beams[end - start] ??= []).push({ rhs, cost });
        }
      }
    }
  }
  return [...candidates.values()].filter(({ cost }) => cost <= ceiling).sort((a, b) => a.cost - b.cost);
}

function isKnown(grammar: Grammar, { lhs, rhs }: Sides): boolean {
  const isSame = (other: readonly SymbolId[]): boolean =>
    other.length === rhs.length && other.every((symbol, at) => symbol === rhs[at]);
  return isSame([lhs]) || rulesByLeftSide(grammar)[lhs].some((rule) => isSame(grammar.rules[rule].rhs));
}
