import { memoize } from '../base/memoize';

/** An index into a SymbolTable. */
export type SymbolId = number;

export const NO_SYMBOL: SymbolId = -1;

/** An index into a NamePool. */
export type NameId = number;

/** Numbers every name that some version of a file has had. It only grows, so a name keeps its number across edits. */
export class NamePool {
  readonly names: string[] = [];
  readonly isTerminal: boolean[] = [];
  private readonly terminals = new Map<string, NameId>();
  private readonly nonterminals = new Map<string, NameId>();

  find(name: string, terminal: boolean): NameId | undefined {
    return (terminal ? this.terminals : this.nonterminals).get(name);
  }

  /** Adds the name if it is new. */
  idOf(name: string, terminal: boolean): NameId {
    const known = this.find(name, terminal);
    if (known !== undefined) return known;
    // A slice of a text would keep all of that text in memory.
    const copy = ` ${name}`.slice(1);
    (terminal ? this.terminals : this.nonterminals).set(copy, this.names.length);
    this.isTerminal.push(terminal);
    return this.names.push(copy) - 1;
  }
}

/**
 * Numbers one grammar's terminals and nonterminals together, in the order in which they are added.
 * `only -> 'only'` has one of each with the same name.
 */
export class SymbolTable {
  private count = 0;
  private nameIds: Int32Array;
  private terminalFlags: Uint8Array;
  private numbers: Int32Array;
  private helpers: ReadonlySet<NameId> = new Set();

  constructor(readonly pool = new NamePool()) {
    this.nameIds = new Int32Array(pool.names.length + 16);
    this.terminalFlags = new Uint8Array(pool.names.length + 16);
    this.numbers = new Int32Array(pool.names.length + 16);
  }

  get size(): number {
    return this.count;
  }

  name(symbol: SymbolId): string {
    return this.pool.names[this.nameIds[symbol]];
  }

  isTerminal(symbol: SymbolId): boolean {
    return this.terminalFlags[symbol] === 1;
  }

  /** A helper stands for a part of some shorthand, as `Adj+` does. No line defines it, and no tree shows it. */
  isHelper(symbol: SymbolId): boolean {
    return this.helpers.has(this.nameIds[symbol]);
  }

  get hasHelpers(): boolean {
    return this.helpers.size > 0;
  }

  markHelpers(names: readonly NameId[]): void {
    this.helpers = new Set(names);
  }

  findTerminal(word: string): SymbolId | undefined {
    return this.findName(this.pool.find(word, true));
  }

  findNonterminal(name: string): SymbolId | undefined {
    return this.findName(this.pool.find(name, false));
  }

  /** As a user names one in a call, perhaps in the angle brackets of BNF. */
  findNamed(written: string): SymbolId | undefined {
    return this.findNonterminal(written) ?? this.findNonterminal(written.replace(/^<(.+)>$/, '$1'));
  }

  /** The terminal with this spelling, added if it is new. */
  terminal(word: string): SymbolId {
    return this.symbolFor(this.pool.idOf(word, true));
  }

  /** The nonterminal with this name, added if it is new. */
  nonterminal(name: string): SymbolId {
    return this.symbolFor(this.pool.idOf(name, false));
  }

  private findName(id: NameId | undefined): SymbolId | undefined {
    return id !== undefined && this.numbers[id] > 0 ? this.numbers[id] - 1 : undefined;
  }

  /** Those that have any of these names, in order. */
  findNames(ids: readonly NameId[], isWanted: (symbol: SymbolId) => boolean = () => true): SymbolId[] {
    const found = ids.filter((id) => this.numbers[id] > 0 && isWanted(this.numbers[id] - 1));
    return found.map((id) => this.numbers[id] - 1).sort((a, b) => a - b);
  }

  /** The symbol with this name, added if it is new. */
  symbolFor(id: NameId): SymbolId {
    return id < this.numbers.length && this.numbers[id] > 0 ? this.numbers[id] - 1 : this.add(id);
  }

  /** By name: 1 + its symbol, or 0. For a loop that cannot afford a call. */
  numbersByName(): Int32Array {
    return this.numbers;
  }

  filter(isWanted: (symbol: SymbolId) => boolean): SymbolId[] {
    const found: SymbolId[] = [];
    for (let symbol = 0; symbol < this.count; symbol++) if (isWanted(symbol)) found.push(symbol);
    return found;
  }

  words(): string[] {
    return this.filter((symbol) => this.isTerminal(symbol)).map((symbol) => this.name(symbol));
  }

  nonterminalNames(): string[] {
    return this.filter((symbol) => !this.isTerminal(symbol)).map((symbol) => this.name(symbol));
  }

  /** A copy with the same numbers, for a rewrite that adds symbols. */
  clone(): SymbolTable {
    const copy = new SymbolTable(this.pool);
    copy.copyFrom(this, this.numbers.length);
    copy.helpers = this.helpers;
    return copy;
  }

  private add(id: NameId): SymbolId {
    if (id >= this.numbers.length) this.copyFrom(this, 2 * id);
    this.nameIds[this.count] = id;
    this.terminalFlags[this.count] = this.pool.isTerminal[id] ? 1 : 0;
    this.numbers[id] = this.count + 1;
    return this.count++;
  }

  private copyFrom({ count, nameIds, terminalFlags, numbers }: SymbolTable, room: number): void {
    this.count = count;
    (this.nameIds = new Int32Array(room)).set(nameIds);
    (this.terminalFlags = new Uint8Array(room)).set(terminalFlags);
    (this.numbers = new Int32Array(room)).set(numbers);
  }
}

/** Finds the names in a pool that pass a test. Each is tested once for all the versions of a file. */
export function namesWhere(
  test: (name: string, terminal: boolean) => boolean,
): (pool: NamePool) => readonly NameId[] {
  const searchOf = memoize<NamePool, { tested: number; found: NameId[] }>(() => ({ tested: 0, found: [] }));
  return (pool) => {
    const search = searchOf(pool);
    for (; search.tested < pool.names.length; search.tested++)
      if (test(pool.names[search.tested], pool.isTerminal[search.tested])) search.found.push(search.tested);
    return search.found;
  };
}
