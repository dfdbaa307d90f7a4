import type { Control } from '../../grammar/control';
import { memoize } from '../../grammar/grammar';
import { bestEdges } from '../forest/best';
import { treeCounts } from '../forest/count';
import { EdgeList, NO_NODE, type NodeId, reaching } from '../forest/forest';
import { inside, outside, sentenceLogProb } from '../forest/inside-outside';
import { LOG_ZERO, logAdd, logTimes } from '../forest/log-space';
import { orderOf } from '../forest/order';
import type { Chart } from './chart';
import type { CompiledGrammar, Item } from './compiled-grammar';
import { NONE } from './tables';

/** The chart as the textbook draws it. Plain data. */
export interface Table {
  /** The text between each fencepost and the next. */
  readonly words: readonly string[];
  /** The cells that cover some words and are not empty, by start and then end. */
  readonly cells: readonly TableCell[];
}

export interface TableCell {
  readonly start: number;
  readonly end: number;
  /** The author's symbols in the order of their first rules, then the helpers. */
  readonly entries: readonly TableEntry[];
}

export interface TableEntry {
  readonly symbol: string;
  /** Only for a helper: the two symbols that it stands for, of which the first may be a helper too. */
  readonly helperFor?: readonly [string, string];
  /** How many trees the symbol has over the cell's words: a decimal number, or "infinite". */
  readonly ways: string;
  /** Whether some tree of the whole sentence has it. */
  readonly used: boolean;
  /** Only if the grammar has weights. */
  readonly weights?: EntryWeights;
}

export interface EntryWeights {
  /** Natural logarithms. */
  readonly best: number;
  readonly inside: number;
  readonly outside: number;
  /** How often the sentence's trees have the entry, on average: its probability, unless a cycle repeats it. */
  readonly posterior: number;
}

/** The chart must be unfiltered. */
export function tableOf(chart: Chart, words: readonly string[], control: Control): Table {
  const { grammar, left, right } = chart.compiled;
  const shown = shownItems(chart.compiled);
  const nameOf = (item: Item): string => shown.get(item)?.name ?? grammar.symbols.name(item);
  const nodes: NodeId[] = [];
  for (let node = 0; node < chart.size; node++) {
    if (chart.start(node) === chart.end(node) || chart.kind(node) === 'word') continue;
    if (chart.kind(node) === 'constituent' || shown.has(chart.item(node))) nodes.push(node);
  }
  const rankOf = (node: NodeId): number => shown.get(chart.item(node))?.rank ?? Number.MAX_SAFE_INTEGER;
  nodes.sort(
    (a, b) => chart.start(a) - chart.start(b) || chart.end(a) - chart.end(b) || rankOf(a) - rankOf(b),
  );

  const whole = reaching(chart, nodes);
  const countOf = treeCounts(whole, control);
  const outsides = outsidesOfUsed(chart, control);
  const weightsOf = (node: NodeId): EntryWeights => {
    const total = sentenceLogProb(chart, control);
    const [within, around] = [inside(whole, control)[node], outsides.get(node) ?? LOG_ZERO];
    const posterior = Number.isFinite(total) ? Math.exp(logTimes(within, around) - total) : 0;
    return { best: bestEdges(whole, control).score(node), inside: within, outside: around, posterior };
  };
  const cells: (TableCell & { entries: TableEntry[] })[] = [];
  for (const node of nodes) {
    const [item, start, end] = [chart.item(node), chart.start(node), chart.end(node)];
    if (cells.at(-1)?.start !== start || cells.at(-1)?.end !== end) cells.push({ start, end, entries: [] });
    cells[cells.length - 1].entries.push({
      symbol: nameOf(item),
      ...(left[item] !== NONE && { helperFor: [nameOf(left[item]), nameOf(right[item])] }),
      ways: String(countOf(node)),
      used: outsides.has(node),
      ...(grammar.weighted && { weights: weightsOf(node) }),
    });
  }
  return { words, cells };
}

/**
 * The outside value of each node that some tree has. A prefix is a helper only where a longer right side goes
 * on from it, so its uses as a whole right side are left out.
 */
function outsidesOfUsed(chart: Chart, control: Control): Map<NodeId, number> {
  const { weighted } = chart.compiled.grammar;
  const [insides, outsides] = weighted ? [inside(chart, control), outside(chart, control)] : [];
  const values = new Map<NodeId, number>();
  const list = new EdgeList();
  for (const node of orderOf(chart, control).nodes) {
    control.check();
    if (chart.kind(node) !== 'prefix') values.set(node, outsides?.[node] ?? 0);
    const { length, left, right } = list.load(chart, node);
    for (let edge = 0; edge < length; edge++) {
      if (right[edge] === NO_NODE || chart.kind(left[edge]) !== 'prefix') continue;
      const share = insides && outsides ? logTimes(outsides[node], insides[right[edge]]) : 0;
      values.set(left[edge], logAdd(values.get(left[edge]) ?? LOG_ZERO, share));
    }
  }
  return values;
}

/** The left sides, then a helper for each beginning of a longer right side: X1, X2… as the rules need them. */
const shownItems = memoize((compiled: CompiledGrammar): Map<Item, { name: string; rank: number }> => {
  const { grammar, lhs, left, symbolCount, itemCount } = compiled;
  const { symbols } = grammar;
  const shown = new Map<Item, { name: string; rank: number }>();
  for (const symbol of lhs) {
    if (!shown.has(symbol)) shown.set(symbol, { name: symbols.name(symbol), rank: shown.size });
  }
  let helpers = 0;
  for (const item of left.subarray(symbolCount, itemCount)) {
    while (item >= symbolCount && !shown.has(item)) {
      const name = `X${++helpers}`;
      const isTaken = (symbols.findNonterminal(name) ?? symbols.findTerminal(name)) !== undefined;
      if (!isTaken) shown.set(item, { name, rank: shown.size });
    }
  }
  return shown;
});
