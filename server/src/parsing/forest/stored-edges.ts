import type { Control } from '../../base/control';
import { EdgeList, type Forest } from './forest';

/** 20 bytes each. The edges past these are found again whenever they are asked for. */
const MOST_EDGES = 3_000_000;
const NODES_BETWEEN_CHECKS = 256;

/** The edges of some nodes, copied in the order of those nodes. A chart is slow to find a node's edges. */
export class StoredEdges {
  private readonly left: Int32Array;
  private readonly right: Int32Array;
  private readonly rule: Int32Array;
  private readonly logWeight: Float64Array;
  private readonly firsts = [0];

  constructor(
    private readonly forest: Forest,
    readonly nodes: Int32Array,
    edgeCount: number,
    control: Control,
  ) {
    const room = Math.min(edgeCount, MOST_EDGES);
    [this.left, this.right, this.rule] = [0, 1, 2].map(() => new Int32Array(room));
    this.logWeight = new Float64Array(room);
    const list = new EdgeList();
    for (let index = 0, at = 0; index < nodes.length; index++) {
      if (index % NODES_BETWEEN_CHECKS === 0) control.check();
      const { length, left, right, rule, logWeight } = list.load(forest, nodes[index]);
      if (at + length > room) break;
      for (let edge = 0; edge < length; edge++, at++) {
        this.left[at] = left[edge];
        this.right[at] = right[edge];
        this.rule[at] = rule[edge];
        this.logWeight[at] = logWeight[edge];
      }
      this.firsts.push(at);
    }
  }

  /** The edges of `nodes[index]`. */
  load(index: number, list: EdgeList): EdgeList {
    if (index + 1 >= this.firsts.length) return list.load(this.forest, this.nodes[index]);
    list.length = 0;
    for (let at = this.firsts[index], end = this.firsts[index + 1]; at < end; at++)
      list.add(this.left[at], this.right[at], this.rule[at], this.logWeight[at]);
    return list;
  }
}
