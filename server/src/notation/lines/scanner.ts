import { t } from '@vscode/l10n';
import { excerpt } from '../../base/excerpt';
import { LIMITS } from '../../base/limits';
import type { Problem } from '../../base/problem';
import type { TextRange } from '../../base/text';
import { CLOSING_QUOTES, isBar, isSpace, matchAt, skipSpaces, skipWord, startsComment } from './characters';
import { rangeOf, type Draft, type DraftAlternative, type Token } from './draft';
import { isHeading } from './headings';
import { arrowLength, type Head, type Outline, type SourceLine } from './outline';
import { closingQuote, endsSymbol, escapedClosingQuote, innerQuoteProblem } from './quotes';
import { weightAt, type WeightCandidate } from './weights';

/** The parts of the notation that change where a token ends. */
export interface ScanOptions {
  readonly quotes: boolean;
  /** The marks before a number that do not make it a weight in this file. */
  readonly notWeights: ReadonlySet<string>;
  readonly terminator: string;
}

export interface Scan {
  readonly drafts: Draft[];
  /** The lines that belong to no rule. */
  readonly others: SourceLine[];
  readonly trailingComments: TextRange[];
  readonly problems: Problem[];
  /** Scanning stops once this passes the limit on rules. */
  alternativeCount: number;
}

/** Splits right sides into alternatives, tokens and weights. */
export function scanRules(outline: Outline, options: ScanOptions): Scan {
  return new Scanner(outline, options).run();
}

const ANGLE_NAME = /[<⟨〈〈＜]([^\s<>⟨⟩|=](?:[^<>⟨⟩|\r\n]{0,200}?[^\s<>⟨⟩|])??)[>⟩〉〉＞]/y;
const DOUBLED_QUOTE = /(['"])\p{L}+(?:\1\1\p{L}+)+\1/uy;
const PRIMES = /['’′"]{1,8}/y;

const PLAIN = /\w+/y;

class Scanner {
  private readonly text: string;
  private readonly scan: Scan = {
    drafts: [],
    others: [],
    trailingComments: [],
    problems: [],
    alternativeCount: 0,
  };
  private readonly primed: boolean;
  private draft!: Draft;
  private alternative!: DraftAlternative;
  private lineEnd = 0;
  private nextLine?: SourceLine;
  private afterBackslash = false;

  constructor(
    private readonly outline: Outline,
    private readonly options: ScanOptions,
  ) {
    this.text = outline.text;
    this.primed = [...outline.leftSides].some((name) => /['’"]/.test(name));
  }

  run(): Scan {
    const { lines } = this.outline;
    let open = false;
    lines.forEach((line, index) => {
      this.nextLine = lines[index + 1];
      const from = line.head ? this.begin(line.head) : open ? this.resume(line) : -1;
      open = from >= 0;
      if (open) this.scanLine(from, line.end);
      else this.scan.others.push(line);
    });
    return this.scan;
  }

  private begin(head: Head): number {
    this.alternative = { opener: head.arrow, tokens: [], weight: undefined };
    const { end } = head.arrow;
    this.draft = { head, alternatives: [this.alternative], end, terminated: false, fault: undefined };
    this.scan.drafts.push(this.draft);
    this.scan.alternativeCount++;
    return end;
  }

  /** Where the rule above goes on in this line, or -1 if it does not. */
  private resume(line: SourceLine): number {
    const { text, alternative } = this;
    if (this.outline.columns || line.kind === 'directive' || this.draft.terminated) return -1;
    if (this.afterBackslash) return line.start;
    if (line.kind === 'more') {
      const arrow = arrowLength(text, line.start);
      return arrow ? this.openAlternative(line.start, line.start + arrow) : line.start;
    }
    if (text.slice(line.start, line.end) === this.options.terminator) return line.start;
    const unfinished = alternative.tokens.length === 0 && !alternative.weight;
    if (!unfinished || !this.follows(line) || isHeading(text.slice(line.start, line.end))) return -1;
    if (!/[ \t\u3000]/.test(text[line.start - 1])) {
      const message = t('This line is read as the rest of the rule above. Indent it if that is meant.');
      this.scan.problems.push({ code: 'ambiguous-notation', message, range: rangeOf(line) });
    }
    return line.start;
  }

  /** Whether the line comes straight after the one being read. */
  private follows(line: SourceLine): boolean {
    return /^[^\r\n]*(?:\r\n?|\n)[^\r\n]*$/.test(this.text.slice(this.lineEnd, line.start));
  }

  private openAlternative(start: number, end: number): number {
    this.alternative = { opener: { start, end }, tokens: [], weight: undefined };
    this.draft.alternatives.push(this.alternative);
    this.scan.alternativeCount++;
    this.draft.end = end;
    return end;
  }

  private scanLine(from: number, end: number): void {
    const { text } = this;
    this.lineEnd = end;
    this.afterBackslash = false;
    for (let at = skipSpaces(text, from, end); at < end; at = skipSpaces(text, at, end)) {
      if (this.scan.alternativeCount > LIMITS.rules) return;
      if (this.isComment(at)) {
        this.scan.trailingComments.push({ start: at, end: at + matchAt(/[^\r\n]*/y, text, at)![0].length });
        return;
      }
      at = this.draft.end = this.outline.columns ? this.scanColumnWord(at) : this.scanItem(at);
    }
  }

  /** Textbooks have `B -> #`, where no comment can be meant. */
  private isComment(at: number): boolean {
    if (!startsComment(this.text, at)) return false;
    if (this.options.quotes || this.outline.columns || this.text[at] !== '#') return true;
    const next = skipSpaces(this.text, at + 1, this.lineEnd);
    const alone = next === this.lineEnd || isBar(this.text.charCodeAt(next));
    return !alone || this.alternative.tokens.length > 0;
  }

  private scanColumnWord(start: number): number {
    const at = skipWord(this.text, start, this.lineEnd);
    return this.add('bare', start, at, this.text.slice(start, at));
  }

  private scanItem(at: number): number {
    const { text } = this;
    const code = text.charCodeAt(at);
    if ((code | 32) >= 97 && (code | 32) <= 122) return this.scanWord(at);
    if (isBar(code)) return this.openAlternative(at, at + 1);
    if (this.isQuote(at)) return this.scanQuoted(at);
    if (this.isContinuation(at)) {
      this.afterBackslash = this.nextLine !== undefined && this.follows(this.nextLine);
      return at + 1;
    }
    if (this.isTerminator(at)) {
      this.draft.terminated = true;
      return at + 1;
    }
    const weight = this.weightAt(at);
    if (weight) return this.addWeight(weight);
    const angled = this.outline.angles && matchAt(ANGLE_NAME, text, at);
    return angled ? this.add('angled', at, at + angled[0].length, angled[1]) : this.scanWord(at);
  }

  private scanWord(start: number): number {
    const { text, lineEnd } = this;
    let at = start;
    let plain = true;
    for (; at < lineEnd; at++) {
      PLAIN.lastIndex = at;
      if (PLAIN.test(text)) at = PLAIN.lastIndex;
      if (at >= lineEnd) break;
      const code = text.charCodeAt(at);
      if (at > start && (isSpace(code) || isBar(code) || this.interruptsWord(start, at))) break;
      plain = false;
    }
    return this.add('bare', start, at, text.slice(start, at), plain);
  }

  private interruptsWord(start: number, at: number): boolean {
    const { text } = this;
    if (this.isQuote(at)) return this.opensTerminal(start, at);
    if (this.isContinuation(at) || this.isTerminator(at)) return true;
    if (this.outline.angles && matchAt(ANGLE_NAME, text, at)) return true;
    // VP[0.7] and VP:0.7 end in a weight; 12:30, 1,000 and NLTK's VP<1> do not, nor does a left side.
    const weight =
      /[[({;:,［（【；：]/.test(text[at]) &&
      !/^\d+[:,]$/.test(text.slice(start, at + 1)) &&
      this.weightAt(at);
    return !!weight && !this.outline.leftSides.has(text.slice(start, weight.end));
  }

  /** A quote straight after a name opens a terminal, as in NLTK, unless it is a prime or an apostrophe. */
  private opensTerminal(start: number, at: number): boolean {
    const { text, lineEnd } = this;
    const after = at + (matchAt(PRIMES, text, at)?.[0].length ?? 0);
    if (this.primed && after > at) {
      if (endsSymbol(text, after, lineEnd) || this.outline.leftSides.has(text.slice(start, after)))
        return false;
    }
    return closingQuote(text, at, Math.min(lineEnd, at + 1000)) > at;
  }

  private scanQuoted(start: number): number {
    const { text, lineEnd } = this;
    const close = closingQuote(text, start, lineEnd);
    const isTag =
      this.primed && close === start + 1 && this.outline.leftSides.has(text.slice(start, close + 1));
    if (isTag) return this.add('bare', start, close + 1, text.slice(start, close + 1));
    if (close < 0) return this.failUnclosed(start);
    const escaped = escapedClosingQuote(text, close, lineEnd);
    if (escaped >= 0) {
      const word = text.slice(start + 1, escaped).replaceAll(`\\${text[close]}`, text[close]);
      this.scan.problems.push(innerQuoteProblem(text, { start, end: escaped + 1 }, word));
      return this.add('quoted', start, escaped + 1, word);
    }
    if (text[close + 1] === text[close] && text[start - 1] !== text[start]) this.checkDoubledQuote(start);
    return this.add('quoted', start, close + 1, text.slice(start + 1, close));
  }

  private checkDoubledQuote(start: number): void {
    const [written, quote] = matchAt(DOUBLED_QUOTE, this.text, start) ?? [];
    if (!written) return;
    const word = written.slice(1, -1).replaceAll(quote + quote, quote);
    this.scan.problems.push(innerQuoteProblem(this.text, { start, end: start + written.length }, word));
  }

  private failUnclosed(start: number): number {
    const range = { start, end: this.lineEnd };
    const written = excerpt(this.text.slice(start, range.end));
    const message = t('The quote that opens {0} is not closed on this line.', written);
    this.draft.fault ??= { code: 'syntax', message, range };
    return range.end;
  }

  /** A weight ends its alternative, though NLTK's square brackets may stand anywhere in it. */
  private weightAt(at: number): WeightCandidate | undefined {
    const { text, options } = this;
    const weight = weightAt(text, at);
    if (!weight || options.notWeights.has(weight.mark)) return undefined;
    if (weight.mark === '[' && options.quotes) return weight;
    const next = skipSpaces(text, weight.end, this.lineEnd);
    const last = isBar(text.charCodeAt(next)) || this.endsLine(next) || this.isTerminator(next);
    if (!last || this.alternative.weight) return undefined;
    if (/^[;:,@]$/.test(weight.mark) && this.outline.leftSides.has(weight.mark)) return undefined;
    const isSymbol = this.alternative.tokens.length === 0 && /^\d+$/.test(weight.number);
    return weight.mark === '' && (isSymbol || this.outline.leftSides.has(weight.number)) ? undefined : weight;
  }

  private addWeight(weight: WeightCandidate): number {
    if (this.alternative.weight) {
      const message = t('This alternative has two weights, and the last is used. Is a | missing?');
      this.scan.problems.push({ code: 'ambiguous-notation', message, range: rangeOf(weight) });
    }
    this.alternative.weight = weight;
    return weight.end;
  }

  private add(kind: Token['kind'], start: number, end: number, name: string, plain = false): number {
    const token = { kind, start, end, name, plain };
    const { tokens } = this.alternative;
    // Pushing reserves room for 17, and most right sides are short.
    if (tokens.length > 1) tokens.push(token);
    else this.alternative.tokens = tokens.length === 0 ? [token] : [tokens[0], token];
    return end;
  }

  private isQuote(at: number): boolean {
    return this.options.quotes && CLOSING_QUOTES[this.text[at]] !== undefined;
  }

  /** In a bare file, a backslash before another rule is a terminal. */
  private isContinuation(at: number): boolean {
    if (at + 1 !== this.lineEnd || this.text[at] !== '\\') return false;
    return this.options.quotes || (this.nextLine !== undefined && !this.nextLine.head);
  }

  private isTerminator(at: number): boolean {
    const { text } = this;
    return text[at] === this.options.terminator && this.endsLine(skipSpaces(text, at + 1, this.lineEnd));
  }

  private endsLine(at: number): boolean {
    return at >= this.lineEnd || startsComment(this.text, at) || this.isContinuation(at);
  }
}
