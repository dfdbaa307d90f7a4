import type { Control } from '../../base/control';
import { append } from '../../base/lists';
import type { EntryWeights, TableEntry } from '../cky/table';
import { bestEdges } from './best';
import { type TreeCount, treeCounts } from './count';
import { type Forest, type NodeId, reaching } from './forest';
import { inside, outside, sentenceLogProb } from './inside-outside';
import { LOG_ZERO, logAdd, logTimes } from './log-space';
import { orderOf } from './order';

/** The chart of any forest: its constituents by span, with no helpers. Those with one label are one entry. */
export class ForestTable {
  private readonly cells = new Map<string, Map<string, NodeId[]>>();
  private readonly used: ReadonlySet<NodeId>;
  private readonly whole: Forest;

  constructor(
    private readonly forest: Forest,
    readonly words: readonly string[],
    control: Control,
    private readonly weighted = false,
  ) {
    const nodes: NodeId[] = [];
    for (let node = 0; node < forest.size; node++) {
      if (forest.kind(node) !== 'constituent' || forest.start(node) === forest.end(node)) continue;
      const key = `${forest.start(node)} ${forest.end(node)}`;
      if (!this.cells.has(key)) this.cells.set(key, new Map());
      append(this.cells.get(key)!, forest.label(node), node);
      nodes.push(node);
    }
    // The long work is done and cached here, where it can be cancelled.
    this.used = new Set(orderOf(forest, control).nodes);
    this.whole = reaching(forest, nodes);
    treeCounts(this.whole, control);
    if (!weighted) return;
    inside(this.whole, control);
    bestEdges(this.whole, control);
    if (this.used.size > 0) outside(forest, control);
  }

  cell(start: number, end: number): TableEntry[] {
    return [...(this.cells.get(`${start} ${end}`) ?? [])].map(([symbol, nodes]) => ({
      symbol,
      ways: String(nodes.map(treeCounts(this.whole)).reduce(addCounts)),
      used: nodes.some((node) => this.used.has(node)),
      ...(this.weighted && { weights: this.weightsOf(nodes) }),
    }));
  }

  /** The outside value is the nodes' mean by their inside values, so that inside × outside stays the share. */
  private weightsOf(nodes: readonly NodeId[]): EntryWeights {
    const insides = inside(this.whole);
    const within = nodes.map((node) => insides[node]).reduce(logAdd);
    const share = nodes
      .filter((node) => this.used.has(node))
      .map((node) => logTimes(insides[node], outside(this.forest)[node]))
      .reduce(logAdd, LOG_ZERO);
    const best = Math.max(...nodes.map(bestEdges(this.whole).score));
    if (share === LOG_ZERO) return { best, inside: within, outside: LOG_ZERO, posterior: 0 };
    return {
      best,
      inside: within,
      outside: share - within,
      posterior: Math.exp(share - sentenceLogProb(this.forest)),
    };
  }
}

function addCounts(a: TreeCount, b: TreeCount): TreeCount {
  return a === 'infinite' || b === 'infinite' ? 'infinite' : a + b;
}
