import type { SymbolId, SymbolTable } from '../../grammar/symbols';
import type { Arc, Lattice } from '../tokens/lattice';

export interface TerminalArc extends Arc {
  /** The arc's terminal, or its category, which is a nonterminal. */
  readonly symbol: SymbolId;
  /** What a tree shows above the word, if anything: its category or its tag. */
  readonly tag?: string;
  readonly logWeight: number;
}

/** The arcs that leave and arrive at each fencepost. An unknown word or category has none. */
export function terminalArcs(
  { pieces, arcs }: Lattice,
  symbols: SymbolTable,
): { leaving: TerminalArc[][]; arriving: TerminalArc[][] } {
  const leaving: TerminalArc[][] = [];
  const arriving: TerminalArc[][] = [];
  for (let post = 0; post <= pieces.length; post++) {
    leaving.push([]);
    arriving.push([]);
  }
  for (const { from, to, word, terminal, isTagged, category, rule, weight = 1 } of arcs) {
    const symbol =
      category === undefined ? symbols.findTerminal(terminal) : symbols.findNonterminal(category);
    if (symbol === undefined) continue;
    const tag = category ?? (isTagged ? terminal : undefined);
    const arc = {
      from,
      to,
      word,
      terminal,
      isTagged,
      category,
      rule,
      symbol,
      tag,
      logWeight: Math.log(weight),
    };
    leaving[from].push(arc);
    arriving[to].push(arc);
  }
  return { leaving, arriving };
}
