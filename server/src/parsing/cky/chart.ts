import { NONE } from '../../base/integer-lists';
import { PairMap } from '../../base/pair-map';
import { type EdgeList, type Forest, NO_NODE, NO_RULE, type NodeId, type NodeKind } from '../forest/forest';
import { Records, withRoom } from './tables';
import type { TerminalArc } from './terminal-arcs';
import type { Item, Trie } from './trie';

const enum Node {
  Item,
  Start,
  End,
  LastEdge,
  /** The two parts of a prefix at its first split. */
  SplitLeft,
  SplitRight,
  /** The next node with the same item and start, and the next with the same item and end. */
  Longer,
  Shorter,
  Size,
}

const enum Edge {
  Left,
  /** The rule of a constituent, or the right part of a prefix. */
  Other,
  Previous,
  Size,
}

/**
 * By item: its latest node, numbered on from the charts before. It is as large as a grammar, so all charts share it,
 * and none need clear it.
 */
let latest: Int32Array = new Int32Array(0);
let nodesNumbered = 1;

/**
 * CKY's chart, read as a forest. A node is an item over a span. Edges that stay within a cell are stored. Those
 * that split a span are too many, so they are found again when asked for, which keeps memory quadratic in the words.
 */
export class Chart implements Forest {
  size = 0;
  root = NO_NODE;
  firstOfCell = 0;
  private readonly nodesBefore: number;
  private firstOfColumn = 0;
  private hasSeveralSplits = false;
  /** By start: three numbers for each cell that has nodes: its end, its first node, and the node after its last. */
  private readonly cells: number[][] = [];
  private readonly nodes = new Records(Node.Size);
  private readonly edges = new Records(Edge.Size);
  private readonly words = new Map<NodeId, TerminalArc>();
  private emptyNodes?: PairMap;

  /** `length` is the last fencepost. */
  constructor(
    readonly trie: Trie,
    readonly length: number,
  ) {
    latest = withRoom(latest, trie.symbolCount + trie.rules.rhs.values.length);
    if (nodesNumbered > 2 ** 30) [latest, nodesNumbered] = [latest.fill(0), 1];
    this.nodesBefore = nodesNumbered;
  }

  /** Of the nodes, which are most of it. */
  get bytes(): number {
    return this.nodes.length * Int32Array.BYTES_PER_ELEMENT;
  }

  /** NONE for a word under its tag. */
  item(node: NodeId): Item {
    return this.nodes.data[node * Node.Size + Node.Item];
  }

  start(node: NodeId): number {
    return this.nodes.data[node * Node.Size + Node.Start];
  }

  end(node: NodeId): number {
    return this.nodes.data[node * Node.Size + Node.End];
  }

  kind(node: NodeId): NodeKind {
    if (this.item(node) >= this.trie.symbolCount) return 'prefix';
    return this.nodes.data[node * Node.Size + Node.LastEdge] === NONE ? 'word' : 'constituent';
  }

  label(node: NodeId): string {
    if (this.kind(node) === 'prefix') return '';
    return this.words.get(node)?.word ?? this.trie.grammar.symbols.name(this.item(node));
  }

  addEdges(node: NodeId, list: EdgeList): void {
    const nodes = this.nodes.data;
    const edges = this.edges.data;
    const at = node * Node.Size;
    let edge = nodes[at + Node.LastEdge];
    if (nodes[at + Node.Item] < this.trie.symbolCount) {
      if (edge === NONE) list.add(NO_NODE, NO_NODE, NO_RULE, this.words.get(node)!.logWeight);
      for (const { logWeights } = this.trie; edge !== NONE; edge = edges[edge + Edge.Previous]) {
        const rule = edges[edge + Edge.Other];
        list.add(
          edges[edge + Edge.Left],
          NO_NODE,
          rule,
          logWeights && rule !== NO_RULE ? logWeights[rule] : 0,
        );
      }
      return;
    }
    for (; edge !== NONE; edge = edges[edge + Edge.Previous]) {
      list.add(edges[edge + Edge.Left], edges[edge + Edge.Other], NO_RULE, 0);
    }
    // The left parts by their ends and the right parts by their starts are two sorted lists; splits are in both.
    let left = nodes[at + Node.SplitLeft];
    let right = nodes[at + Node.SplitRight];
    while (left !== NO_NODE && right !== NO_NODE) {
      const gap = nodes[right * Node.Size + Node.Start] - nodes[left * Node.Size + Node.End];
      if (gap === 0) list.add(left, right, NO_RULE, 0);
      if (gap >= 0) left = nodes[left * Node.Size + Node.Longer];
      if (gap <= 0) right = nodes[right * Node.Size + Node.Shorter];
    }
  }

  /** The nodes over a span of one or more words. */
  nodesIn(start: number, end: number): NodeId[] {
    const cells = this.cells[start] ?? [];
    const nodes: NodeId[] = [];
    for (let at = 0; at < cells.length; at += 3) {
      if (cells[at] !== end) continue;
      for (let node = cells[at + 1]; node < cells[at + 2]; node++) {
        if (this.start(node) < this.end(node)) nodes.push(node);
      }
    }
    return nodes;
  }

  beginColumn(): void {
    this.firstOfColumn = this.size;
    this.cells.push([]);
  }

  beginCell(): void {
    this.firstOfCell = this.size;
  }

  endCell(start: number, end: number): void {
    this.cells[start].push(end, this.firstOfCell, this.size);
  }

  /** Only within the cell that was filled last. */
  find(item: Item, start: number, end: number): NodeId {
    const node = latest[item] - this.nodesBefore;
    return node >= 0 && this.start(node) === start && this.end(node) === end ? node : NO_NODE;
  }

  /** The item's node in the cell that is being filled, which is added if it is new. */
  nodeFor(item: Item, start: number, end: number): NodeId {
    const node = latest[item] - this.nodesBefore;
    if (node >= this.firstOfCell) return node;
    const added = this.addNode(item, start, end, node >= this.firstOfColumn ? node : NO_NODE);
    latest[item] = this.nodesBefore + added;
    return added;
  }

  addEdge(node: NodeId, left: NodeId, other: number): void {
    const edge = this.edges.add();
    const { data } = this.edges;
    const nodes = this.nodes.data;
    data[edge + Edge.Left] = left;
    data[edge + Edge.Other] = other;
    data[edge + Edge.Previous] = nodes[node * Node.Size + Node.LastEdge];
    nodes[node * Node.Size + Node.LastEdge] = edge;
  }

  /** Splits must come from left to right, and only the first of each prefix is kept. */
  addSplit(prefix: Item, start: number, end: number, left: NodeId, right: NodeId): void {
    const firstNew = this.size;
    const node = this.nodeFor(prefix, start, end);
    if (node < firstNew) return void (this.hasSeveralSplits = true);
    this.nodes.data[node * Node.Size + Node.SplitLeft] = left;
    this.nodes.data[node * Node.Size + Node.SplitRight] = right;
  }

  /** The node of the arc's symbol shows the word: in its place, or beneath it if the symbol is a tag. */
  addWord(arc: TerminalArc): void {
    const node = this.nodeFor(arc.symbol, arc.from, arc.to);
    const leaf = arc.tag === undefined ? node : this.addNode(NONE, arc.from, arc.to, NO_NODE);
    if (leaf !== node) this.addEdge(node, leaf, arc.rule ?? NO_RULE);
    // The edge of a rule has that rule's weight already.
    this.words.set(leaf, arc.rule === undefined ? arc : { ...arc, logWeight: 0 });
  }

  /** The node of a nullable item that covers no words, made with everything beneath it when first needed. */
  emptyNode(item: Item, post: number): NodeId {
    const { trie } = this;
    const known = (this.emptyNodes ??= new PairMap());
    const nodeOf = (part: Item): NodeId => {
      if (part === NONE) return NO_NODE;
      if (known.get(part, post) === NONE) known.add(part, post, this.addNode(part, post, post, NO_NODE));
      return known.get(part, post);
    };
    const firstNew = this.size;
    const top = nodeOf(item);
    for (let node = firstNew; node < this.size; node++) {
      const { left, right } = trie.branch(this.item(node));
      if (left !== NONE) this.addEdge(node, nodeOf(left), nodeOf(right));
      else
        for (const rule of trie.emptyRules.get(right)!) this.addEdge(node, nodeOf(trie.itemOf(rule)), rule);
    }
    return top;
  }

  /** Links each node to the next longer one, which only a prefix with several splits needs. */
  finish(): void {
    this.nodes.shrink();
    this.edges.shrink();
    const { data } = this.nodes;
    for (let start = 0; start < this.length && this.hasSeveralSplits; start++) {
      const cells = this.cells[start];
      for (let cell = 0; cell < cells.length; cell += 3) {
        const first = cells[cell + 1];
        for (let node = first, last = cells[cell + 2]; node < last; node++) {
          const item = data[node * Node.Size + Node.Item];
          if (item === NONE || data[node * Node.Size + Node.Start] === data[node * Node.Size + Node.End])
            continue;
          const shorter = latest[item] - this.nodesBefore;
          if (shorter < first && data[shorter * Node.Size + Node.Start] === start) {
            data[shorter * Node.Size + Node.Longer] = node;
          }
          latest[item] = this.nodesBefore + node;
        }
      }
    }
  }

  private addNode(item: Item, start: number, end: number, shorter: NodeId): NodeId {
    const at = this.nodes.add();
    const { data } = this.nodes;
    data[at + Node.Item] = item;
    data[at + Node.Start] = start;
    data[at + Node.End] = end;
    data[at + Node.LastEdge] = NONE;
    data[at + Node.SplitLeft] = data[at + Node.Longer] = NO_NODE;
    data[at + Node.Shorter] = shorter;
    nodesNumbered++;
    return this.size++;
  }
}
