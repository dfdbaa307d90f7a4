import type { TextRange } from '../base/text';
import type { Notation } from './grammar-file';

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

/**
 * A short cut for large files. Most of their lines are rules in the plainest NLTK notation, which mean the same
 * whatever else the file holds. These are set aside and become rules in one step. Every other line is read
 * in full, with the lines next to it, and if that shows another notation the short cut is given up.
 */
export class PlainLines {
  /** Of the lines that are set aside. */
  readonly leftSides = new Set<string>();
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  readonly names: string[] = [];
  private seen = 0;
  private previous: 'other' | 'sampled' | 'aside' = 'other';

  constructor(readonly text: string) {}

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
    const { text, names } = this;
    const name = text.slice(start, text.indexOf(' ', start));
    const isSame = name === names.at(-1);
    if (!isSame) this.leftSides.add(name);
    this.starts.push(start);
    this.ends.push(end);
    names.push(isSame ? names[names.length - 1] : name);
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
}
