import type { SymbolId, SymbolTable } from '../grammar/symbols';
import type { TextRange } from '../grammar/text';
import type { Alternative, Notation, Statement, SymbolToken, WrittenWeight } from './grammar-file';

// No name that may spell the empty string, and no word with anything that counts as a space or a bar.
const NAME = String.raw`(?!eps(?:ilon)?\b|Epsilon\b|EPS(?:ILON)?\b)[A-Za-z_\u4e00-\u9fff][\w\u4e00-\u9fff/^<>-]*`;
const WORD = String.raw`'[^'|｜\\\s]+'|"[^"|｜\\\s]+"`;
const ALTERNATIVE = String.raw`(?: +(?:${NAME}|${WORD}))+(?: +\[\d{1,30}(?:\.\d{1,99})?(?:e-\d{1,3})?\])?`;
const PLAIN_LINE = new RegExp(String.raw`${NAME} +->${ALTERNATIVE}(?: +\|${ALTERNATIVE})*`, 'y');

/** A longer line is read in full: it might overflow the stack of the regular expression. */
const LONGEST_LINE = 1900;
/** The notation is decided on the first lines, and on one in so many of the rest. */
const FIRST_LINES = 420;
const SAMPLE_STEP = 100;

const [SPACE, BAR, BRACKET, QUOTE, DOUBLE_QUOTE] = [...' |[\'"'].map((mark) => mark.charCodeAt(0));

export type MakeAlternative = (
  lhs: SymbolId,
  tokens: SymbolToken[],
  range: TextRange,
  weight?: WrittenWeight,
) => Alternative;

/**
 * A short cut for large files. Most of their lines are rules in the plainest NLTK notation, which mean the same
 * whatever else the file holds. These are set aside and become statements in one step. Every other line is read
 * in full, with the lines next to it, and if that shows another notation the short cut is given up.
 */
export class PlainLines {
  /** Of the lines that are set aside. */
  readonly leftSides = new Set<string>();
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  private readonly names: string[] = [];
  private seen = 0;
  private built = 0;
  private previous: 'other' | 'sampled' | 'aside' = 'other';
  private readonly tokens: SymbolToken[] = [];

  constructor(private readonly text: string) {}

  get count(): number {
    return this.starts.length;
  }

  get hasBars(): boolean {
    let bar = -1;
    return this.starts.some((start, at) => {
      if (bar < start) bar = this.text.indexOf('|', start) >>> 0;
      return bar < this.ends[at];
    });
  }

  static suit({ quoted, angles, arrow, spacedArrow, terminator, weights }: Notation): boolean {
    const usualWeights = weights.open === '[' && weights.place === 'after' && !weights.decimalComma;
    return quoted && !angles && arrow === '->' && spacedArrow && terminator === '' && usualWeights;
  }

  isPlain(start: number, end: number): boolean {
    if (++this.seen < FIRST_LINES || end - start > LONGEST_LINE) return false;
    PLAIN_LINE.lastIndex = start;
    return PLAIN_LINE.test(this.text) && PLAIN_LINE.lastIndex === end;
  }

  /** Takes a plain line, unless the full reader needs it. */
  setAside(start: number, end: number): boolean {
    this.previous = this.previous === 'other' || this.seen % SAMPLE_STEP === 0 ? 'sampled' : 'aside';
    if (this.previous === 'sampled') return false;
    let name = this.text.slice(start, this.text.indexOf(' ', start));
    if (name === this.names.at(-1)) name = this.names.at(-1)!;
    else this.leftSides.add(name);
    this.starts.push(start);
    this.ends.push(end);
    this.names.push(name);
    return true;
  }

  /** At a line that is not plain, which may continue the line before: gives that back if it was set aside. */
  interrupt(): TextRange | undefined {
    const wasAside = this.previous === 'aside';
    this.previous = 'other';
    if (!wasAside) return undefined;
    this.names.pop();
    return { start: this.starts.pop()!, end: this.ends.pop()! };
  }

  /** Adds the statements that begin before the offset and have not been added yet. */
  addStatements(before: number, statements: Statement[], symbols: SymbolTable, make: MakeAlternative): void {
    const { text, starts, ends, names } = this;
    for (; this.built < starts.length && starts[this.built] < before; this.built++) {
      const start = starts[this.built];
      const end = ends[this.built];
      const name = names[this.built];
      const lhs = { start, end: start + name.length, symbol: symbols.nonterminal(name) };
      const arrow = text.indexOf('-', lhs.end);
      const alternatives = this.alternativesIn(arrow + 2, end, lhs.symbol, symbols, make);
      statements.push({ range: { start, end }, lhs, arrow: { start: arrow, end: arrow + 2 }, alternatives });
    }
  }

  private alternativesIn(
    from: number,
    end: number,
    lhs: SymbolId,
    symbols: SymbolTable,
    make: MakeAlternative,
  ): Alternative[] {
    const { text, tokens } = this;
    let alternatives: Alternative[] | undefined;
    let weight: WrittenWeight | undefined;
    let count = 0;
    for (let start = from + 1, stop; ; start = stop + 1) {
      const first = start < end ? text.charCodeAt(start) : BAR;
      stop = start;
      if (first === SPACE) continue;
      if (first === BAR) {
        const range = { start: tokens[0].start, end: tokens[count - 1].end };
        const alternative = make(lhs, tokens.slice(0, count), range, weight);
        // Pushing to an empty array reserves room for 17.
        if (alternatives) alternatives.push(alternative);
        else alternatives = [alternative];
        if (start >= end) return alternatives;
        weight = undefined;
        count = 0;
        continue;
      }
      stop = Math.min(end, text.indexOf(' ', start) >>> 0) | 0;
      if (first === BRACKET) weight = { start, end: stop, value: Number(text.slice(start + 1, stop - 1)) };
      else if (first === QUOTE || first === DOUBLE_QUOTE) {
        tokens[count++] = { start, end: stop, symbol: symbols.terminal(text.slice(start + 1, stop - 1)) };
      } else tokens[count++] = { start, end: stop, symbol: symbols.nonterminal(text.slice(start, stop)) };
    }
  }
}
