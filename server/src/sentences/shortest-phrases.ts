import { nullableSymbols, productiveSymbols } from '../analysis/symbol-sets';
import { stronglyConnectedComponents } from '../base/components';
import { type Control, UNWATCHED } from '../base/control';
import { Heap } from '../base/heap';
import { getOrAdd } from '../base/memoize';
import type { Grammar } from '../grammar/grammar';
import { ruleTable } from '../grammar/rule-table';
import type { SymbolId } from '../grammar/symbols';
import { type Expander, expanderFor } from './expansion';

interface PhraseOptions {
  readonly maxWords: number;
  /** Orders phrases of one length by spelling, so that two grammars agree. Otherwise words come as written. */
  readonly alphabetical?: boolean;
  readonly control?: Control;
}

/**
 * The phrases of up to `maxWords` words that a symbol derives: each once, shortest first, and made only
 * when asked for, however ambiguous or cyclic the grammar is. Returns whether there are longer ones.
 */
export function* shortestPhrases(
  grammar: Grammar,
  symbol: SymbolId,
  { maxWords, alphabetical = false, control = UNWATCHED }: PhraseOptions,
): Generator<string[], boolean> {
  const expand = expanderFor(grammar, symbol, control);
  if (expand) return yield* expandedPhrases(expand, { maxWords, alphabetical, control });
  if (nullableSymbols(grammar)[symbol]) yield [];
  if (maxWords < 1 && grammar.symbols.isTerminal(symbol)) return true;
  const words = grammar.symbols.words();
  if (alphabetical) words.sort();
  const { root, nodes } = mergeCycles(buildGraph(grammar, symbol, words, control));
  const search = new Search(maxWords, control);
  search.findFirstPhrases(nodes);
  for (let rank = 0; search.reach(root, rank); rank++) yield decode(root.phrases[rank], words);
  return search.metLongerPhrase;
}

/** Expands only as far as each length needs, since there may be no end to the categories. Throws Refusal. */
function* expandedPhrases(expand: Expander, options: PhraseOptions): Generator<string[], boolean> {
  for (let length = 0; length <= options.maxWords; length++) {
    const expansion = expand(Math.max(1, length));
    const plain = expansion.plain();
    const maxWords = expansion.isComplete ? options.maxWords : length;
    const phrases = shortestPhrases(plain, plain.start, { ...options, maxWords });
    let next = phrases.next();
    for (; !next.done; next = phrases.next()) if (next.value.length >= length) yield next.value;
    if (expansion.isComplete) return next.value;
  }
  return true;
}

/** Words as their ranks, two code units each, so that the engine joins and compares phrases natively. */
type Phrase = string;
const UNITS_PER_WORD = 2;

function encode(rank: number): Phrase {
  return String.fromCharCode(rank >>> 16, rank & 0xffff);
}

function decode(phrase: Phrase, words: readonly string[]): string[] {
  return Array.from(
    { length: phrase.length / UNITS_PER_WORD },
    (_, at) => words[(phrase.charCodeAt(2 * at) << 16) | phrase.charCodeAt(2 * at + 1)],
  );
}

/** Joining keeps this order: if u comes before v, then xuy comes before xvy. */
function comesBefore(a: { phrase: Phrase }, b: { phrase: Phrase }): boolean {
  return a.phrase.length === b.phrase.length ? a.phrase < b.phrase : a.phrase.length < b.phrase.length;
}

/** A symbol or a stretch of a right side. It stands for its phrases other than the empty one. */
interface Node {
  readonly id: number;
  readonly nullable: boolean;
  readonly edges: Edge[];
  /** The first few, in order. */
  readonly phrases: Phrase[];
  /** Made when the second phrase is asked for; empty once there are no more. */
  candidates?: Heap<Candidate>;
}

/** A phrase of `left` and then, unless this is a unit edge, one of `right`. */
interface Edge {
  readonly left: Node;
  readonly right?: Node;
}

interface Candidate {
  readonly phrase: Phrase;
  readonly edge: Edge;
  readonly leftRank: number;
  readonly rightRank: number;
}

interface Graph {
  readonly root: Node;
  readonly nodes: readonly Node[];
}

/** The productive rules below a symbol, with at most two parts each and none empty. */
function buildGraph(grammar: Grammar, start: SymbolId, words: readonly string[], control: Control): Graph {
  const [{ symbols }, table] = [grammar, ruleTable(grammar)];
  const [nullable, productive] = [nullableSymbols(grammar), productiveSymbols(grammar)];
  const nodes: Node[] = [];
  const symbolNodes = new Map<SymbolId, Node>();
  const addNode = (canBeEmpty: boolean): Node => {
    nodes.push({ id: nodes.length, nullable: canBeEmpty, edges: [], phrases: [] });
    return nodes[nodes.length - 1];
  };
  const nodeOf = (symbol: SymbolId): Node =>
    getOrAdd(symbolNodes, symbol, () => addNode(nullable[symbol] === 1));
  const join = (parent: Node, [left, right]: readonly Node[]): Node => {
    parent.edges.push({ left, right });
    if (right?.nullable) parent.edges.push({ left });
    if (right && left.nullable) parent.edges.push({ left: right });
    return parent;
  };

  const root = nodeOf(start);
  for (const [symbol, node] of symbolNodes) {
    for (const rule of table.rulesOf(symbol)) {
      control.check();
      const rhs = [...table.rightSideOf(rule)];
      if (rhs.length === 0 || !rhs.every((child) => productive[child])) continue;
      let parts = rhs.map(nodeOf);
      while (parts.length > 2) {
        parts = inPairs(parts).map((pair) =>
          pair.length === 1 ? pair[0] : join(addNode(pair[0].nullable && pair[1].nullable), pair),
        );
      }
      join(node, parts);
    }
  }
  words.forEach((word, rank) => symbolNodes.get(symbols.findTerminal(word)!)?.phrases.push(encode(rank)));
  return { root, nodes };
}

function inPairs<Item>(items: readonly Item[]): Item[][] {
  return Array.from({ length: Math.ceil(items.length / 2) }, (_, at) => items.slice(2 * at, 2 * at + 2));
}

/** Nodes on a cycle of unit edges have the same phrases, so they become one node. */
function mergeCycles({ root, nodes }: Graph): Graph {
  const components = stronglyConnectedComponents(nodes.length, (id) =>
    nodes[id].edges.filter((edge) => !edge.right).map((edge) => edge.left.id),
  );
  if (components.length === nodes.length) return { root, nodes };
  const merged = new Array<Node>(nodes.length);
  const kept = components.map((members, id) => {
    const node: Node = { ...nodes[members[0]], id, edges: [] };
    for (const member of members) merged[member] = node;
    return node;
  });
  for (const { id, edges } of nodes) {
    for (const { left, right } of edges) {
      merged[id].edges.push({ left: merged[left.id], right: right && merged[right.id] });
    }
  }
  return { root: merged[root.id], nodes: kept };
}

class Search {
  metLongerPhrase = false;

  constructor(
    private readonly maxWords: number,
    private readonly control: Control,
  ) {}

  /** Knuth's generalisation of Dijkstra's algorithm (1977): the least phrase on the agenda is final. */
  findFirstPhrases(nodes: readonly Node[]): void {
    const uses = nodes.map((): { parent: Node; edge: Edge }[] => []);
    for (const parent of nodes) {
      for (const edge of parent.edges) {
        uses[edge.left.id].push({ parent, edge });
        if (edge.right) uses[edge.right.id].push({ parent, edge });
      }
    }
    const agenda = new Heap<{ phrase: Phrase; node: Node }>(comesBefore);
    const best = new Array<Candidate | undefined>(nodes.length);
    const offerParents = (node: Node): void => {
      for (const { parent, edge } of uses[node.id]) {
        const offer = parent.phrases.length === 0 && this.candidate(edge, 0, 0);
        const rival = best[parent.id];
        if (!offer || (rival && !comesBefore(offer, rival))) continue;
        best[parent.id] = offer;
        agenda.push({ phrase: offer.phrase, node: parent });
      }
    };
    nodes.filter((node) => node.phrases.length > 0).forEach(offerParents);
    for (let least = agenda.pop(); least; least = agenda.pop()) {
      this.control.check();
      if (least.node.phrases.length > 0) continue;
      least.node.phrases.push(least.phrase);
      offerParents(least.node);
    }
  }

  /**
   * Finds a node's next phrase, if it has one: Huang and Chiang's lazy k-best (2005), over phrases instead
   * of trees. A node waits only for one whose last phrase is shorter, or the same and a unit edge below,
   * so no node ever waits for itself.
   */
  reach(root: Node, rank: number): boolean {
    const waiting = isPending(root, rank) ? [root] : [];
    while (waiting.length > 0) {
      this.control.check();
      const node = waiting[waiting.length - 1];
      const candidates = (node.candidates ??= this.firstCandidates(node));
      const least = candidates.peek();
      if (!least || least.phrase !== node.phrases.at(-1)) {
        if (least) node.phrases.push(least.phrase);
        waiting.pop();
        continue;
      }
      // Each pair of ranks has one predecessor: (i, j) follows (i, j - 1), and (i, 0) follows (i - 1, 0).
      const { edge, leftRank, rightRank } = least;
      if (rightRank === 0 && isPending(edge.left, leftRank + 1)) waiting.push(edge.left);
      else if (edge.right && isPending(edge.right, rightRank + 1)) waiting.push(edge.right);
      else {
        candidates.pop();
        if (rightRank === 0) this.offer(candidates, edge, leftRank + 1, 0);
        if (edge.right) this.offer(candidates, edge, leftRank, rightRank + 1);
      }
    }
    return rank < root.phrases.length;
  }

  private firstCandidates(node: Node): Heap<Candidate> {
    const candidates = new Heap<Candidate>(comesBefore);
    for (const edge of node.edges) if (edge.right || edge.left !== node) this.offer(candidates, edge, 0, 0);
    return candidates;
  }

  private offer(candidates: Heap<Candidate>, edge: Edge, leftRank: number, rightRank: number): void {
    const candidate = this.candidate(edge, leftRank, rightRank);
    if (candidate) candidates.push(candidate);
  }

  private candidate(edge: Edge, leftRank: number, rightRank: number): Candidate | undefined {
    const left = edge.left.phrases.at(leftRank);
    const right = edge.right ? edge.right.phrases.at(rightRank) : '';
    if (left === undefined || right === undefined) return undefined;
    if (left.length + right.length <= this.maxWords * UNITS_PER_WORD) {
      return { phrase: left + right, edge, leftRank, rightRank };
    }
    this.metLongerPhrase = true;
    return undefined;
  }
}

function isPending(node: Node, rank: number): boolean {
  return rank >= node.phrases.length && node.candidates?.size !== 0;
}
