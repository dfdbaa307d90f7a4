import type { Control } from '../../grammar/control';
import type { TableEntry } from '../cky/table';
import { treeCounts } from './count';
import { type Forest, type NodeId, reaching } from './forest';
import { orderOf } from './order';

/** The chart of any forest: its constituents by span, with no helpers and no weights. */
export class ForestTable {
  private readonly nodesByCell = new Map<string, NodeId[]>();
  private readonly used: ReadonlySet<NodeId>;
  private readonly whole: Forest;

  constructor(
    private readonly forest: Forest,
    readonly words: readonly string[],
    control: Control,
  ) {
    const nodes: NodeId[] = [];
    for (let node = 0; node < forest.size; node++) {
      if (forest.kind(node) !== 'constituent' || forest.start(node) === forest.end(node)) continue;
      const key = `${forest.start(node)} ${forest.end(node)}`;
      if (!this.nodesByCell.get(key)?.push(node)) this.nodesByCell.set(key, [node]);
      nodes.push(node);
    }
    this.used = new Set(orderOf(forest, control).nodes);
    this.whole = reaching(forest, nodes);
    treeCounts(this.whole, control);
  }

  cell(start: number, end: number): TableEntry[] {
    return (this.nodesByCell.get(`${start} ${end}`) ?? []).map((node) => ({
      symbol: this.forest.label(node),
      ways: String(treeCounts(this.whole)(node)),
      used: this.used.has(node),
    }));
  }
}
