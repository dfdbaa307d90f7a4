import { listOf, NONE } from '../../base/integer-lists';
import { PairMap } from '../../base/pair-map';
import { type EdgeList, type Forest, NO_NODE, NO_RULE, type NodeId, type NodeKind } from '../forest/forest';
import type { CompiledGrammar, Item } from './compiled-grammar';
import { Records } from './tables';
import type { TerminalArc } from './terminal-arcs';

// The fields of a node. LONGER is the next node with the same item and start, and SHORTER the next with the same
// item and end. SPLIT_LEFT and SPLIT_RIGHT are the two parts of a prefix at its first split.
const ITEM = 0;
const START = 1;
const END = 2;
const LAST_EDGE = 3;
const SPLIT_LEFT = 4;
const SPLIT_RIGHT = 5;
const LONGER = 6;
const SHORTER = 7;
const NODE = 8;

// The fields of a stored edge.
const LEFT = 0;
const RIGHT = 1;
const RULE = 2;
const PREVIOUS = 3;
const EDGE = 4;

/**
 * CKY's chart, read as a forest. A node is an item over a span. Edges that stay within a cell are stored. Those
 * that split a span are too many, so they are found again when asked for, which keeps memory quadratic in the words.
 */
export class Chart implements Forest {
  size = 0;
  root = NO_NODE;
  private readonly nodes = new Records(NODE);
  private readonly edges = new Records(EDGE);
  private readonly words = new Map<NodeId, TerminalArc>();
  private emptyNodes?: PairMap;

  constructor(readonly compiled: CompiledGrammar) {}

  /** Of the nodes, which are most of it. */
  get bytes(): number {
    return this.nodes.length * Int32Array.BYTES_PER_ELEMENT;
  }

  /** NONE for a word under its tag. */
  item(node: NodeId): Item {
    return this.nodes.data[node * NODE + ITEM];
  }

  start(node: NodeId): number {
    return this.nodes.data[node * NODE + START];
  }

  end(node: NodeId): number {
    return this.nodes.data[node * NODE + END];
  }

  kind(node: NodeId): NodeKind {
    if (this.item(node) >= this.compiled.symbolCount) return 'prefix';
    return this.words.has(node) ? 'word' : 'constituent';
  }

  label(node: NodeId): string {
    if (this.kind(node) === 'prefix') return '';
    return this.words.get(node)?.word ?? this.compiled.grammar.symbols.name(this.item(node));
  }

  addEdges(node: NodeId, list: EdgeList): void {
    const nodes = this.nodes.data;
    const edges = this.edges.data;
    for (let edge = nodes[node * NODE + LAST_EDGE]; edge !== NONE; edge = edges[edge + PREVIOUS]) {
      const rule = edges[edge + RULE];
      const logWeight = rule === NO_RULE ? this.words.get(node)?.logWeight : this.compiled.logWeight[rule];
      list.add(edges[edge + LEFT], edges[edge + RIGHT], rule, logWeight ?? 0);
    }
    // The left parts by their ends and the right parts by their starts are two sorted lists; splits are in both.
    let left = nodes[node * NODE + SPLIT_LEFT];
    let right = nodes[node * NODE + SPLIT_RIGHT];
    while (left !== NO_NODE && right !== NO_NODE) {
      const gap = nodes[right * NODE + START] - nodes[left * NODE + END];
      if (gap === 0) list.add(left, right, NO_RULE, 0);
      if (gap >= 0) left = nodes[left * NODE + LONGER];
      if (gap <= 0) right = nodes[right * NODE + SHORTER];
    }
  }

  addNode(item: Item, start: number, end: number, shorter: NodeId): NodeId {
    const at = this.nodes.add();
    const { data } = this.nodes;
    data[at + ITEM] = item;
    data[at + START] = start;
    data[at + END] = end;
    data[at + LAST_EDGE] = NONE;
    data[at + SPLIT_LEFT] = data[at + SPLIT_RIGHT] = data[at + LONGER] = NO_NODE;
    data[at + SHORTER] = shorter;
    return this.size++;
  }

  addEdge(node: NodeId, left: NodeId, right: NodeId, rule: number): void {
    const edge = this.edges.add();
    const { data } = this.edges;
    data[edge + LEFT] = left;
    data[edge + RIGHT] = right;
    data[edge + RULE] = rule;
    data[edge + PREVIOUS] = this.nodes.data[node * NODE + LAST_EDGE];
    this.nodes.data[node * NODE + LAST_EDGE] = edge;
  }

  setFirstSplit(node: NodeId, left: NodeId, right: NodeId): void {
    this.nodes.data[node * NODE + SPLIT_LEFT] = left;
    this.nodes.data[node * NODE + SPLIT_RIGHT] = right;
  }

  /** Makes the node of an arc's symbol show the word: in its place, or beneath it if the symbol is a tag. */
  setWord(node: NodeId, arc: TerminalArc): void {
    const leaf = arc.tag === undefined ? node : this.addNode(NONE, arc.from, arc.to, NO_NODE);
    if (leaf !== node) this.addEdge(node, leaf, NO_NODE, NO_RULE);
    this.addEdge(leaf, NO_NODE, NO_NODE, NO_RULE);
    this.words.set(leaf, arc);
  }

  /** The node of a nullable item that covers no words, made with everything beneath it when first needed. */
  emptyNode(item: Item, post: number): NodeId {
    const { left, right, body, emptyRules, symbolCount } = this.compiled;
    const known = (this.emptyNodes ??= new PairMap());
    const nodeOf = (part: Item): NodeId => {
      if (part === NONE) return NO_NODE;
      if (known.get(part, post) === NONE) known.add(part, post, this.addNode(part, post, post, NO_NODE));
      return known.get(part, post);
    };
    const firstNew = this.size;
    const top = nodeOf(item);
    for (let node = firstNew; node < this.size; node++) {
      const part = this.item(node);
      if (part >= symbolCount) this.addEdge(node, nodeOf(left[part]), nodeOf(right[part]), NO_RULE);
      else for (const rule of listOf(emptyRules, part)) this.addEdge(node, nodeOf(body[rule]), NO_NODE, rule);
    }
    return top;
  }

  /** Links each node to the next longer one, once all are added. `scratch` is NO_NODE for each item, and stays so. */
  link(posts: number, scratch: Int32Array): void {
    const { data } = this.nodes;
    // LONGER first links all the nodes with one start, which were added by increasing end.
    const firstAt = new Array<NodeId>(posts).fill(NO_NODE);
    for (let node = this.size - 1; node >= 0; node--) {
      const start = this.start(node);
      if (start === this.end(node) || this.item(node) === NONE) continue;
      data[node * NODE + LONGER] = firstAt[start];
      firstAt[start] = node;
    }
    for (const first of firstAt) {
      const items: Item[] = [];
      for (let node = first, next; node !== NO_NODE; node = next) {
        const item = this.item(node);
        next = data[node * NODE + LONGER];
        data[node * NODE + LONGER] = NO_NODE;
        if (scratch[item] === NO_NODE) items.push(item);
        else data[scratch[item] * NODE + LONGER] = node;
        scratch[item] = node;
      }
      for (const item of items) scratch[item] = NO_NODE;
    }
  }
}
