import { NONE } from '../../base/integer-lists';
import { append } from '../../base/lists';
import type { TerminalArc } from '../cky/terminal-arcs';
import { type EdgeList, type Forest, NO_NODE, NO_RULE, type NodeId, type NodeKind } from '../forest/forest';
import type { EarleyChart, Found, State } from './chart';

/**
 * Earley's chart, read as a forest. The first nodes are the states, as prefixes; then come the found symbols; and
 * then the word beneath each tag.
 */
export class EarleyForest implements Forest {
  readonly size: number;
  readonly root: NodeId;
  private readonly firstFound: NodeId;
  private readonly words = new Map<NodeId, TerminalArc>();
  private readonly wordsUnder = new Map<Found, NodeId[]>();

  constructor(private readonly chart: EarleyChart) {
    this.firstFound = chart.states.size;
    this.size = this.firstFound + chart.found.size;
    this.root = chart.root === NONE ? NO_NODE : this.firstFound + chart.root;
    for (const [found, arcs] of chart.words) {
      for (const arc of arcs) {
        if (arc.tag !== undefined) append(this.wordsUnder, found, this.size);
        this.words.set(arc.tag === undefined ? this.firstFound + found : this.size++, arc);
      }
    }
  }

  kind(node: NodeId): NodeKind {
    if (node < this.firstFound) return 'prefix';
    return this.words.has(node) ? 'word' : 'constituent';
  }

  label(node: NodeId): string {
    const { found, dotted } = this.chart;
    if (node < this.firstFound) return '';
    return this.words.get(node)?.word ?? dotted.grammar.symbols.name(found.what(node - this.firstFound));
  }

  start(node: NodeId): number {
    if (node < this.firstFound) return this.chart.states.start(node);
    return this.words.get(node)?.from ?? this.chart.found.start(node - this.firstFound);
  }

  end(node: NodeId): number {
    if (node < this.firstFound) return this.chart.states.end(node);
    return this.words.get(node)?.to ?? this.chart.found.end(node - this.firstFound);
  }

  addEdges(node: NodeId, list: EdgeList): void {
    const { chart } = this;
    if (node < this.firstFound) return this.addBackpointers(node, list);
    const arc = this.words.get(node);
    if (arc) return list.add(NO_NODE, NO_NODE, NO_RULE, arc.tag === undefined ? arc.logWeight : 0);
    const found = node - this.firstFound;
    for (const word of this.wordsUnder.get(found) ?? []) {
      const { rule, logWeight } = this.words.get(word)!;
      list.add(word, NO_NODE, rule ?? NO_RULE, logWeight);
    }
    for (const state of chart.completions(found)) {
      const rule = chart.rule(state);
      const { rules } = chart.dotted;
      list.add(
        rules.lengthOf(rule) > 0 ? state : NO_NODE,
        NO_NODE,
        rule,
        Math.log(rules.weights?.[rule] ?? 1),
      );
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
}
