/** An index into a SymbolTable. */
export type SymbolId = number;

export const NO_SYMBOL: SymbolId = -1;

/** Numbers terminals and nonterminals together. `only -> 'only'` has one of each with the same name. */
export class SymbolTable {
  private names: string[] = [];
  private terminalFlags: boolean[] = [];
  private terminals = new Map<string, SymbolId>();
  private nonterminals = new Map<string, SymbolId>();

  get size(): number {
    return this.names.length;
  }

  name(symbol: SymbolId): string {
    return this.names[symbol];
  }

  isTerminal(symbol: SymbolId): boolean {
    return this.terminalFlags[symbol];
  }

  findTerminal(word: string): SymbolId | undefined {
    return this.terminals.get(word);
  }

  findNonterminal(name: string): SymbolId | undefined {
    return this.nonterminals.get(name);
  }

  /** The terminal with this spelling, added if it is new. */
  terminal(word: string): SymbolId {
    return this.terminals.get(word) ?? this.add(word, true);
  }

  /** The nonterminal with this name, added if it is new. */
  nonterminal(name: string): SymbolId {
    return this.nonterminals.get(name) ?? this.add(name, false);
  }

  words(): IterableIterator<string> {
    return this.terminals.keys();
  }

  nonterminalNames(): IterableIterator<string> {
    return this.nonterminals.keys();
  }

  /** A copy with the same numbers, for a rewrite that adds symbols. */
  clone(): SymbolTable {
    const copy = new SymbolTable();
    copy.names = this.names.slice();
    copy.terminalFlags = this.terminalFlags.slice();
    copy.terminals = new Map(this.terminals);
    copy.nonterminals = new Map(this.nonterminals);
    return copy;
  }

  private add(name: string, terminal: boolean): SymbolId {
    const symbol = this.names.length;
    this.names.push(name);
    this.terminalFlags.push(terminal);
    (terminal ? this.terminals : this.nonterminals).set(name, symbol);
    return symbol;
  }
}
