import type { SymbolId, SymbolTable } from '../../grammar/symbols';
import type { Arc, Lattice } from '../tokens/lattice';

export interface TerminalArc extends Arc {
  readonly symbol: SymbolId;
}

/** The arcs that leave and arrive at each fencepost. An unknown word has none. */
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
  for (const { from, to, word, terminal, isTagged } of arcs) {
    const arc = { from, to, word, terminal, isTagged, symbol: symbols.findTerminal(terminal)! };
    leaving[from].push(arc);
    arriving[to].push(arc);
  }
  return { leaving, arriving };
}
