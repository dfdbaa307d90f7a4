import { NONE } from '../../base/integer-lists';
import { type EdgeList, type Forest, NO_NODE, NO_RULE, type NodeId, type NodeKind } from '../forest/forest';
import type { EarleyChart, Found, State } from './chart';

/**
 * Earley's chart, read as a forest. The first nodes are the states, as prefixes; then come the found symbols; and
 * then the word beneath each terminal that is a tag.
 */
export class EarleyForest implements Forest {
  readonly size: number;
  readonly root: NodeId;
  private readonly firstFound: NodeId;
  private readonly firstTagged: NodeId;
  private readonly tagged: Found[];
  private readonly wordUnder: Map<Found, NodeId>;

  constructor(private readonly chart: EarleyChart) {
    this.firstFound = chart.states.size;
    this.firstTagged = this.firstFound + chart.found.size;
    this.tagged = [...chart.words].flatMap(([found, { isTagged }]) => (isTagged ? [found] : []));
    this.wordUnder = new Map(this.tagged.map((found, at) => [found, this.firstTagged + at]));
    this.size = this.firstTagged + this.tagged.length;
    this.root = chart.root === NONE ? NO_NODE : this.firstFound + chart.root;
  }

  kind(node: NodeId): NodeKind {
    if (node < this.firstFound) return 'prefix';
    const arc = this.chart.words.get(this.foundOf(node));
    return arc && (!arc.isTagged || node >= this.firstTagged) ? 'word' : 'constituent';
  }

  label(node: NodeId): string {
    const { words, found, dotted } = this.chart;
    const kind = this.kind(node);
    if (kind === 'prefix') return '';
    const id = this.foundOf(node);
    return kind === 'word' ? words.get(id)!.word : dotted.grammar.symbols.name(found.what(id));
  }

  start(node: NodeId): number {
    const { states, found } = this.chart;
    return node < this.firstFound ? states.start(node) : found.start(this.foundOf(node));
  }

  end(node: NodeId): number {
    const { states, found } = this.chart;
    return node < this.firstFound ? states.end(node) : found.end(this.foundOf(node));
  }

  addEdges(node: NodeId, list: EdgeList): void {
    const { chart } = this;
    if (node < this.firstFound) return this.addBackpointers(node, list);
    const found = this.foundOf(node);
    if (chart.words.has(found)) {
      const word = this.wordUnder.get(found) ?? node;
      return list.add(word === node ? NO_NODE : word, NO_NODE, NO_RULE, 0);
    }
    for (const state of chart.completions(found)) {
      const rule = chart.rule(state);
      const { rhs, weight } = chart.dotted.grammar.rules[rule];
      list.add(rhs.length > 0 ? state : NO_NODE, NO_NODE, rule, Math.log(weight));
    }
  }

  private addBackpointers(state: State, list: EdgeList): void {
    const dot = this.chart.dot(state);
    if (dot === 0) return list.add(NO_NODE, NO_NODE, NO_RULE, 0);
    this.chart.forEachBackpointer(state, (previous, over) => {
      if (dot === 1) list.add(this.firstFound + over, NO_NODE, NO_RULE, 0);
      else list.add(previous, this.firstFound + over, NO_RULE, 0);
    });
  }

  private foundOf(node: NodeId): Found {
    return node < this.firstTagged ? node - this.firstFound : this.tagged[node - this.firstTagged];
  }
}
