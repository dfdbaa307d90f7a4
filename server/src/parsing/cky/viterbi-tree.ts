import type { SymbolId } from '../../grammar/symbols';
import { branch, type Tree, wordTree } from '../../grammar/tree';
import type { ScoredTree } from '../forest/unfold';
import type { CompiledGrammar } from './compiled-grammar';
import { ABSENT, type ScoreRows } from './score-rows';
import { NONE, PairMap } from './tables';
import type { TerminalArc } from './terminal-arcs';

interface Constituent {
  readonly symbol: SymbolId;
  readonly start: number;
  readonly end: number;
}

/** Each symbol's best score and rule over each span. The splits are found again, for the best tree alone. */
export class BestChart {
  /** By start and symbol. */
  readonly rows = new PairMap();

  constructor(
    private readonly compiled: CompiledGrammar,
    private readonly symbols: ScoreRows,
    private readonly leaving: readonly (readonly TerminalArc[])[],
  ) {}

  bestTree(goal: SymbolId): ScoredTree | undefined {
    const { grammar, logWeight } = this.compiled;
    const root = { symbol: goal, start: 0, end: this.leaving.length - 1 };
    const row = this.rows.get(0, goal);
    if (row === NONE || this.symbols.scores[row + root.end] === ABSENT) return undefined;
    const top: Tree[] = [];
    const pending = [{ ...root, siblings: top }];
    let logProb = 0;
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { symbol, start, end, siblings } = next;
      const rule = this.symbols.rules[this.rows.get(start, symbol) + end];
      if (rule === NONE) {
        siblings.push(this.leaf(next));
        continue;
      }
      const children: Tree[] = [];
      siblings.push(branch(grammar.symbols.name(symbol), children, rule));
      logProb += logWeight[rule];
      for (const part of this.partsFromTheRight(grammar.rules[rule].rhs, start, end)) {
        pending.push({ ...part, siblings: children });
      }
    }
    return { tree: top[0], logProb };
  }

  private leaf({ symbol, start, end }: Constituent): Tree {
    const { word, terminal, isTagged } = this.leaving[start].find(
      (arc) => arc.symbol === symbol && arc.to === end,
    )!;
    return isTagged ? branch(terminal, [wordTree(word)]) : wordTree(word);
  }

  /** The best way to share a span among a right side: for each symbol in turn, the best score at each end. */
  private partsFromTheRight(rhs: readonly SymbolId[], start: number, end: number): Constituent[] {
    const { scores } = this.symbols;
    const reached = [new Map([[start, { score: 0, from: start }]])];
    rhs.forEach((symbol, at) => {
      const ends = new Map<number, { score: number; from: number }>();
      for (const [from, before] of reached[at]) {
        const row = this.rows.get(from, symbol);
        if (row === NONE || from === end) continue;
        for (let to = at === rhs.length - 1 ? end : from + 1; to <= end; to++) {
          const score = before.score + scores[row + to];
          if (score > (ends.get(to)?.score ?? ABSENT)) ends.set(to, { score, from });
        }
      }
      reached.push(ends);
    });
    const parts: Constituent[] = [];
    for (let at = rhs.length, to = end; at > 0; at--) {
      const { from } = reached[at].get(to)!;
      parts.push({ symbol: rhs[at - 1], start: from, end: to });
      to = from;
    }
    return parts;
  }
}
