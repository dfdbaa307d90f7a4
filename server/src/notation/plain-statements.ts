import type { TextRange } from '../base/text';
import type { Rule } from '../grammar/grammar';
import type { SymbolId, SymbolTable } from '../grammar/symbols';
import type { Alternative, Statement, SymbolToken } from './grammar-file';
import type { PlainLines } from './plain-lines';
import type { RuleIndex } from './rules/rule-index';

const [SPACE, BAR, BRACKET, QUOTE, DOUBLE_QUOTE] = [...' |[\'"'].map((mark) => mark.charCodeAt(0));

interface Source {
  readonly text: string;
  readonly rules: readonly Rule[];
}

/**
 * A plain line whose alternatives are consecutive rules, none of them a repeat. Its tokens would be most of a
 * large grammar's memory, and parsing and most checks do without them, so they are made when first asked for.
 */
export class PlainStatement implements Statement {
  private made: readonly Alternative[] | undefined = undefined;

  constructor(
    private readonly source: Source,
    readonly lhs: SymbolToken,
    private readonly end: number,
    private readonly firstRule: number,
    private readonly ruleCount: number,
  ) {}

  get range(): TextRange {
    return { start: this.lhs.start, end: this.end };
  }

  get arrow(): TextRange {
    const start = this.source.text.indexOf('-', this.lhs.end);
    return { start, end: start + 2 };
  }

  get alternatives(): readonly Alternative[] {
    const { source, firstRule } = this;
    return (this.made ??= source.rules
      .slice(firstRule, firstRule + this.ruleCount)
      .map(({ range }, at) => alternativeAt(source, range, firstRule + at)));
  }

  /** Whether a right side has one of the symbols that are marked with 1. */
  uses(marked: Uint8Array): boolean {
    for (let rule = this.firstRule; rule < this.firstRule + this.ruleCount; rule++) {
      for (const symbol of this.source.rules[rule].rhs) if (marked[symbol]) return true;
    }
    return false;
  }
}

function alternativeAt({ text, rules }: Source, range: TextRange, rule: number): Alternative {
  let end = range.start;
  const symbols = rules[rule].rhs.map((symbol) => {
    const start = afterSpaces(text, end);
    end = wordEnd(text, start, range.end);
    return { start, end, symbol };
  });
  const start = afterSpaces(text, range.end);
  if (text.charCodeAt(start) !== BRACKET) return { range, symbols, rule };
  end = text.indexOf(']', start) + 1;
  return { range, symbols, weight: { start, end, value: Number(text.slice(start + 1, end - 1)) }, rule };
}

function afterSpaces(text: string, at: number): number {
  while (text.charCodeAt(at) === SPACE) at++;
  return at;
}

function wordEnd(text: string, start: number, limit: number): number {
  const space = text.indexOf(' ', start);
  return space < 0 || space > limit ? limit : space;
}

/** Makes the rules and statements of the lines that were set aside. */
export class PlainBuilder {
  private readonly source: Source;
  private next = 0;
  private lhsName = '';
  private lhs = 0;
  // Of the line in hand.
  private readonly rhs: SymbolId[] = [];
  private readonly ranges: TextRange[] = [];
  private readonly indices: number[] = [];

  constructor(
    private readonly lines: PlainLines,
    private readonly symbols: SymbolTable,
    private readonly index: RuleIndex,
  ) {
    this.source = { text: lines.text, rules: index.rules };
  }

  /** Adds those that begin before the offset and have not been added yet. */
  addBefore(offset: number, statements: Statement[]): void {
    const { starts, ends, names } = this.lines;
    for (; this.next < starts.length && starts[this.next] < offset; this.next++) {
      const name = names[this.next];
      if (name !== this.lhsName) this.lhs = this.symbols.nonterminal((this.lhsName = name));
      const start = starts[this.next];
      statements.push(
        this.statementOf({ start, end: start + name.length, symbol: this.lhs }, ends[this.next]),
      );
    }
  }

  private statementOf(lhs: SymbolToken, end: number): Statement {
    const { source, ranges, indices } = this;
    const firstRule = source.rules.length;
    const count = this.addRules(afterSpaces(source.text, lhs.end) + 2, end);
    const statement = new PlainStatement(source, lhs, end, firstRule, count);
    if (source.rules.length === firstRule + count) return statement;
    const alternatives = indices.slice(0, count).map((rule, at) => alternativeAt(source, ranges[at], rule));
    return { range: statement.range, lhs, arrow: statement.arrow, alternatives };
  }

  /** Returns the number of alternatives. */
  private addRules(from: number, lineEnd: number): number {
    const { symbols, rhs } = this;
    const { text } = this.source;
    let count = 0;
    for (let at = from; at < lineEnd; at++, count++) {
      const start = (at = afterSpaces(text, at));
      let [length, end, weight] = [0, at, NaN];
      for (let first; at < lineEnd && (first = text.charCodeAt(at)) !== BAR;) {
        const stop = wordEnd(text, at, lineEnd);
        if (first === BRACKET) weight = Number(text.slice(at + 1, stop - 1));
        else {
          const isQuoted = first === QUOTE || first === DOUBLE_QUOTE;
          rhs[length++] = isQuoted
            ? symbols.terminal(text.slice(at + 1, stop - 1))
            : symbols.nonterminal(text.slice(at, stop));
          end = stop;
        }
        at = afterSpaces(text, stop);
      }
      const range = (this.ranges[count] = { start, end });
      this.indices[count] = this.index.indexOf({ lhs: this.lhs, rhs: rhs.slice(0, length), weight, range });
    }
    return count;
  }
}
