import { productiveSymbols } from '../../analysis/symbol-sets';
import type { Control } from '../../base/control';
import { NONE } from '../../base/integer-lists';
import { append } from '../../base/lists';
import { type Grammar, ruleKey } from '../../grammar/grammar';
import { ruleTable } from '../../grammar/rule-table';
import type { SymbolId } from '../../grammar/symbols';
import type { EarleyChart } from '../../parsing/earley/chart';
import type { Places } from './places';
import { BOUNDARY, ruleModelOf, type Sides } from './rule-model';
import type { Gap, SubstringTable } from './substring-table';

/** How many beginnings of a right side are kept in each round. */
const BEAM = 1500;
/** How many symbols may be tried in one search. */
const FILLER_STEPS = 1_000_000;
const GUESS_STEPS = 150_000;
/** About how much cheaper than its beginning a whole rule can turn out. */
const MAY_YET_SAVE = 2;
const LONGEST_REPEATED = 4;
const SINGLES_PER_PHRASE = 3;
/** Of two rules alike in shape, the one that makes the smaller phrase is the likelier. */
const COST_PER_WORD = 0.15;

/** A rule, and its cost by the quick model. */
export interface Found {
  readonly rule: Sides;
  readonly cost: number;
}

interface Material extends Places {
  readonly grammar: Grammar;
  readonly table: SubstringTable;
  readonly control: Control;
}

/** Where a new rule might stand. */
interface Opening {
  readonly lhs: SymbolId;
  readonly start: number;
  readonly lastEnd: number;
  readonly longest: number;
  /** The symbols that a right side may begin with, each with its ends. */
  readonly firsts: Iterable<[SymbolId, readonly number[]]>;
  readonly accepts: (rhs: readonly SymbolId[], end: number) => boolean;
}

/** Rules that complete a tree when used once: a gap, rewritten as what the table has across it. */
export function gapFillers(material: Material, most: number): Found[] {
  const { table, canBeLeftSide, control } = material;
  const byBeginning = new Map<string, Gap[]>();
  for (const gap of table.gaps(control))
    if (canBeLeftSide(gap.symbol)) append(byBeginning, `${gap.symbol} ${gap.start}`, gap);
  const openings = [...byBeginning.values()].map((gaps): Opening => {
    const [{ symbol: lhs, start }] = gaps;
    const ends = new Set(gaps.map(({ end }) => end));
    const [lastEnd, firsts] = [Math.max(...ends), table.leaving[start]];
    return { lhs, start, lastEnd, longest: Infinity, firsts, accepts: (_, end) => ends.has(end) };
  });
  return fill(material, openings, most, FILLER_STEPS);
}

/**
 * A rule that the sentence needs twice leaves no single gap. Its first use begins where Earley's parser (a blind
 * one) waits for its left side, its innermost use lies in the chart, and some part of it occurs twice. These are
 * guesses, most of which fail when tried.
 */
export function repeatedRules(material: Material, earley: EarleyChart, most: number): Found[] {
  const { grammar, table, canBeLeftSide } = material;
  const beginning = table.leaving;
  const productive = productiveSymbols(grammar);
  const [once, twice] = [new Set<SymbolId>(), new Set<SymbolId>()];
  for (const symbols of beginning)
    for (const symbol of symbols.keys()) (once.has(symbol) ? twice : once).add(symbol);
  const openings: Opening[] = [];
  for (const lhs of grammar.symbols.filter(canBeLeftSide)) {
    const awaited = [...beginning.keys()].filter(
      (post) => earley.waiting.first(post, lhs) !== NONE || (post === 0 && lhs === grammar.start),
    );
    // Of a symbol that derives nothing, no use lies in the chart to show how the first begins.
    const mayBegin = (symbol: SymbolId, start: number): boolean =>
      awaited.some((post) =>
        productive[lhs]
          ? (post < start || (post === start && twice.has(symbol))) && beginning[post].has(symbol)
          : true,
      );
    for (let start = awaited[0] ?? Infinity; start < table.length; start++) {
      const firsts = [...beginning[start]].filter(([symbol]) => mayBegin(symbol, start));
      const accepts = (rhs: readonly SymbolId[], end: number): boolean =>
        rhs.some((symbol) => twice.has(symbol)) && !table.has(lhs, start, end);
      if (firsts.length > 0)
        openings.push({ lhs, start, lastEnd: table.length, longest: LONGEST_REPEATED, firsts, accepts });
    }
  }
  return fill(material, openings, most, GUESS_STEPS);
}

/** The beginning of a right side, which has come as far as `post`. */
interface Prefix {
  readonly opening: Opening;
  readonly rhs: readonly SymbolId[];
  readonly post: number;
  readonly cost: number;
}

/** The cheapest right sides for the openings: a beam search through the table, a symbol a round. */
function fill(
  { grammar, table, canBeInPhrase, canBeAlone, control }: Material,
  openings: readonly Opening[],
  most: number,
  mostSteps: number,
): Found[] {
  const model = ruleModelOf(grammar);
  // Rules of one symbol are so cheap that they would crowd the others out.
  const [singles, shortlist] = [new Shortlist(SINGLES_PER_PHRASE * most), new Shortlist(most)];
  const best = (): Found[] => [...singles.best(), ...shortlist.best()];
  let steps = 0;
  const offer = (rule: Sides, words: number): void => {
    const cost = model.cost(rule) + COST_PER_WORD * (words - rule.rhs.length);
    const list = rule.rhs.length > 1 ? shortlist : singles;
    if (cost < list.ceiling && !isKnown(grammar, rule)) list.add(rule, cost);
  };
  const extend = ({ opening, rhs: before, post, cost: spent }: Prefix, longer: Prefix[]): void => {
    const { lhs, start, lastEnd, longest, firsts, accepts } = opening;
    for (const [symbol, ends] of before.length === 0 ? firsts : table.leaving[post]) {
      steps++;
      const cost = spent + model.stepCost(lhs, before.at(-1) ?? BOUNDARY, symbol);
      const mayGoOn = cost <= shortlist.ceiling + MAY_YET_SAVE && canBeInPhrase(symbol);
      const mayEnd = before.length === 0 ? canBeAlone(lhs, symbol) : mayGoOn;
      if (!mayGoOn && !mayEnd) continue;
      const rhs = [...before, symbol];
      for (const end of ends) {
        if (mayEnd && accepts(rhs, end)) offer({ lhs, rhs }, end - start);
        if (mayGoOn && end < lastEnd && rhs.length < longest) longer.push({ opening, rhs, post: end, cost });
      }
    }
  };
  for (const { lhs, start, accepts } of openings) if (accepts([], start)) offer({ lhs, rhs: [] }, 0);
  let beam = openings.map((opening): Prefix => ({
    opening,
    rhs: [],
    post: opening.start,
    cost: model.phraseCost(opening.lhs),
  }));
  while (beam.length > 0) {
    let longer: Prefix[] = [];
    for (const prefix of cheapest(beam, Infinity)) {
      control.check();
      if (prefix.cost > shortlist.ceiling + MAY_YET_SAVE) break;
      if (steps > mostSteps) return best();
      extend(prefix, longer);
      if (longer.length > 8 * BEAM) longer = cheapest(longer, BEAM);
    }
    beam = cheapest(longer, BEAM);
  }
  return best();
}

/** The cheapest rules so far, each once. */
class Shortlist {
  /** A rule that costs this much has no chance. */
  ceiling = Infinity;
  private byRule = new Map<string, Found>();

  constructor(private readonly most: number) {}

  add(rule: Sides, cost: number): void {
    const key = ruleKey(rule);
    if (cost < (this.byRule.get(key)?.cost ?? Infinity)) this.byRule.set(key, { rule, cost });
    if (this.byRule.size < 2 * this.most) return;
    const kept = this.best();
    this.ceiling = kept[this.most - 1].cost;
    this.byRule = new Map(kept.map((found) => [ruleKey(found.rule), found]));
  }

  best(): Found[] {
    return cheapest([...this.byRule.values()], this.most);
  }
}

export function cheapest<Item extends { readonly cost: number }>(
  items: readonly Item[],
  most: number,
): Item[] {
  const bound =
    items.length > most ? Float64Array.from(items, ({ cost }) => cost).sort()[most - 1] : Infinity;
  return items
    .filter(({ cost }) => cost <= bound)
    .sort((a, b) => a.cost - b.cost)
    .slice(0, most);
}

function isKnown(grammar: Grammar, { lhs, rhs }: Sides): boolean {
  const isSame = (other: readonly SymbolId[]): boolean =>
    other.length === rhs.length && other.every((symbol, at) => symbol === rhs[at]);
  const siblings = ruleTable(grammar).rulesOf(lhs);
  return isSame([lhs]) || siblings.some((rule) => isSame(grammar.rules[rule].rhs));
}
