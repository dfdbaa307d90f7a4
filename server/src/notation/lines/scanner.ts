import { t } from '@vscode/l10n';
import { excerpt } from '../../base/excerpt';
import { LIMITS } from '../../base/limits';
import type { Problem } from '../../base/problem';
import { rangeOf, type TextRange } from '../../base/text';
import { type Guesses, isBnfArrow, type Reading, type SymbolReader, type LineStyle } from '../reading';
import type { Names } from '../rules/left-sides';
import {
  CLOSING_QUOTES,
  isBar,
  isSpace,
  matchAt,
  skipLine,
  skipSpaces,
  skipWord,
  startsComment,
} from './characters';
import type { SourceLine } from './classify';
import { isHeading } from './headings';
import { leadingArrow } from './heads';
import { closingQuote, endsSymbol, escapedClosingQuote, innerQuoteProblem } from './quotes';
import type { Head, ScannedAlternative, ScannedRule, Token } from './scanned';
import { weightAt, type WeightCandidate } from './weights';

/** The parts of the notation that change where a token ends. */
export type ScanOptions = Pick<Guesses, 'quoted' | 'hash' | 'terminator' | 'notWeights'>;

export interface Scan {
  readonly rules: ScannedRule[];
  /** The lines that belong to no rule. */
  readonly others: SourceLine[];
  readonly trailingComments: TextRange[];
  readonly problems: Problem[];
  /** Scanning stops once this passes the limit on rules. */
  alternativeCount: number;
}

/** Splits right sides into alternatives, tokens and weights. */
export function scanRules(lines: readonly SourceLine[], reading: Reading, options: ScanOptions): Scan {
  return new Scanner(lines, reading, options).run();
}

const ANGLE_NAME = /[<⟨〈〈＜]([^\s<>⟨⟩|=](?:[^<>⟨⟩|\r\n]{0,200}?[^\s<>⟨⟩|])??)[>⟩〉〉＞]/y;
const DOUBLED_QUOTE = /(['"])\p{L}+(?:\1\1\p{L}+)+\1/uy;
const PRIMES = /['’′"]{1,8}/y;

const ALPHANUMERIC = /\w+/y;
/** One of C's or EBNF's that ends its line. */
const CLOSED_COMMENT = /(?:\/\*(?:(?!\*\/).){1,500}\*\/|\(\*(?:(?!\*\)).){1,500}\*\))[ \t]*$/my;
const WORDS = /\p{L}+(?: [\p{L}\p{N}]+){1,5}/uy;
const DOUBLE_BAR = /(?<=[^\s|][ \t]*)\|\|(?=[ \t]*[^\s|])/y;
const SHORTHAND_MARK = /[(){}*+]|\?(?![\p{L}_])/uy;

function indentAt(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && !/[\r\n]/.test(text[start - 1])) start--;
  return /^\s*/.exec(text.slice(start, offset))![0].length;
}

class Scanner {
  private readonly text: string;
  private readonly scan: Scan = {
    rules: [],
    others: [],
    trailingComments: [],
    problems: [],
    alternativeCount: 0,
  };
  private readonly guesses: Guesses;
  private readonly leftSides: Names;
  private readonly style: LineStyle;
  private readonly ownSymbols?: SymbolReader;
  private rule!: ScannedRule;
  private alternative!: ScannedAlternative;
  private lineEnd = 0;
  private linesBegun = 0;
  private afterBackslash = false;

  constructor(
    private readonly lines: readonly SourceLine[],
    { text, guesses, leftSides, syntax, oddArrow }: Reading,
    private readonly options: ScanOptions,
  ) {
    [this.text, this.guesses, this.leftSides] = [text, guesses, leftSides];
    this.style = { oddArrow };
    this.ownSymbols = syntax?.readerOf(text);
  }

  run(): Scan {
    for (let open = false; this.nextLine;) {
      const line = this.lines[this.linesBegun++];
      const from: number = line.head ? this.begin(line.head) : open ? this.resume(line) : -1;
      open = from >= 0;
      if (open) this.scanLine(from, line.end);
      else this.scan.others.push(line);
    }
    return this.scan;
  }

  private get nextLine(): SourceLine | undefined {
    return this.lines.at(this.linesBegun);
  }

  private begin(head: Head): number {
    this.alternative = { opener: head.arrow, tokens: [], weight: undefined };
    const { end } = head.arrow;
    this.rule = { head, alternatives: [this.alternative], end, terminated: false, fault: undefined };
    this.scan.rules.push(this.rule);
    this.scan.alternativeCount++;
    const left = this.ownSymbols?.leftSide(head.lhs);
    if (left && 'code' in left) this.rule.fault = left;
    else if (left) this.rule.left = left;
    return end;
  }

  /** Where the rule above goes on in this line, or -1 if it does not. */
  private resume(line: SourceLine): number {
    const { text, alternative } = this;
    if (this.guesses.columns || line.kind === 'directive' || this.rule.terminated) return -1;
    if (this.afterBackslash) return line.start;
    if (line.kind === 'more') {
      const arrow = leadingArrow(text, line.start, this.style);
      return arrow ? this.openAlternative(line.start, line.start + arrow) : line.start;
    }
    if (text.slice(line.start, line.end) === this.options.terminator) return line.start;
    // Some repeat the left side before the bar.
    const name = text.slice(this.rule.head.lhs.start, this.rule.head.lhs.end);
    const bar = text.startsWith(name, line.start)
      ? skipSpaces(text, line.start + name.length, line.end)
      : line.end;
    if (bar < line.end && isBar(text.charCodeAt(bar)) && !this.ownSymbols) return bar;
    const unfinished = alternative.tokens.length === 0 && !alternative.weight;
    if (!this.follows(line) || isHeading(text.slice(line.start, line.end))) return -1;
    const doubt = (message: string): unknown =>
      this.scan.problems.push({ code: 'ambiguous-notation', message, range: rangeOf(line) });
    if (unfinished) {
      if (!/[ \t\u3000]/.test(text[line.start - 1]))
        doubt(t('This line is read as the rest of the rule above. Indent it if that is meant.'));
      return line.start;
    }
    // BNF wraps a long alternative, and indents the rest.
    const { lhs, arrow } = this.rule.head;
    const isWrapped =
      isBnfArrow(text[arrow.end - 1]) && indentAt(text, line.start) > indentAt(text, lhs.start);
    if (!isWrapped || alternative.weight) return -1;
    if (!this.options.terminator && this.listsAlternatives())
      return this.openAlternative(line.start, line.start);
    if (!this.options.terminator)
      doubt(t('This line is read as the rest of the alternative above. If it is another, begin it with |.'));
    return line.start;
  }

  /** As in the C standard: nothing follows the arrow, and below it stands an alternative a line, with no bars. */
  private listsAlternatives(): boolean {
    const { head, alternatives } = this.rule;
    const [first] = alternatives[0].tokens;
    const { opener } = this.alternative;
    const isBelow = first !== undefined && first.start > skipLine(this.text, head.arrow.end);
    return isBelow && (opener === head.arrow || opener.start === opener.end);
  }

  /** Whether the line comes straight after the one being read. */
  private follows(line: SourceLine): boolean {
    return /^[^\r\n]*(?:\r\n?|\n)[^\r\n]*$/.test(this.text.slice(this.lineEnd, line.start));
  }

  private openAlternative(start: number, end: number): number {
    this.alternative = { opener: { start, end }, tokens: [], weight: undefined };
    this.rule.alternatives.push(this.alternative);
    this.scan.alternativeCount++;
    this.rule.end = end;
    return end;
  }

  private scanLine(from: number, end: number): void {
    const { text } = this;
    this.lineEnd = end;
    this.afterBackslash = false;
    for (let at = from; (at = skipSpaces(text, at, this.lineEnd)) < this.lineEnd;) {
      if (this.scan.alternativeCount > LIMITS.rules) return;
      if (this.isComment(at)) {
        this.scan.trailingComments.push({ start: at, end: skipLine(text, at) });
        return;
      }
      at = this.rule.end = this.guesses.columns ? this.scanColumnWord(at) : this.scanItem(at);
    }
  }

  /** Textbooks have `B -> #`, where no comment can be meant. */
  private isComment(at: number): boolean {
    if (!this.startsComment(at)) return false;
    if (this.options.quoted || this.guesses.columns || this.text[at] !== '#') return true;
    const next = skipSpaces(this.text, at + 1, this.lineEnd);
    const alone = next === this.lineEnd || isBar(this.text.charCodeAt(next));
    return !alone || this.alternative.tokens.length > 0;
  }

  private startsComment(at: number): boolean {
    const { text, options } = this;
    if (text[at + 1] === '*') return matchAt(CLOSED_COMMENT, text, at) !== null || startsComment(text, at);
    if (text[at] !== '#' || options.hash === 'comment') return startsComment(text, at);
    return options.hash === 'weight' && (!!this.alternative.weight || !this.weightAt(at));
  }

  private scanColumnWord(start: number): number {
    const at = skipWord(this.text, start, this.lineEnd);
    return this.add('bare', start, at, this.text.slice(start, at));
  }

  private scanItem(at: number): number {
    const { text } = this;
    const code = text.charCodeAt(at);
    if ((code | 32) >= 97 && (code | 32) <= 122 && !this.ownSymbols) return this.scanWord(at);
    if (isBar(code)) return this.scanBar(at);
    if (this.isQuote(at)) return this.scanQuoted(at);
    if (this.isContinuation(at)) {
      this.afterBackslash = this.nextLine !== undefined && this.follows(this.nextLine);
      return at + 1;
    }
    if (this.ownSymbols) return this.scanBesideOwnSymbols(at, this.ownSymbols);
    if (this.isTerminator(at)) {
      this.rule.terminated = true;
      return at + 1;
    }
    const weight = this.weightAt(at);
    if (weight) return this.addWeight(weight);
    const angled = this.guesses.angles && matchAt(ANGLE_NAME, text, at);
    return angled ? this.add('angled', at, at + angled[0].length, angled[1]) : this.scanWord(at);
  }

  /** Among bare terminals `||` is C's operator. Where `|||` parts the fields, the third is the weight. */
  private scanBar(at: number): number {
    if (!this.options.quoted && matchAt(DOUBLE_BAR, this.text, at)) {
      const range = { start: at, end: at + 2 };
      const isOperator =
        isSpace(this.text.charCodeAt(at + 2)) || this.alternative.tokens[0]?.name === this.rule.head.name;
      const message = isOperator
        ? t('|| is read as a terminal. Alternatives have one | between them.')
        : t('|| is read as two bars around an empty alternative. If it is a terminal, put spaces around it.');
      const fixes = [{ title: t('Change to {0}', '|'), edits: [{ range, text: '|' }] }];
      this.scan.problems.push({ code: 'ambiguous-notation', message, range, fixes });
      if (isOperator) return this.add('bare', at, at + 2, '||');
    }
    if (this.style.oddArrow !== '|||' || !this.text.startsWith('|||', at))
      return this.openAlternative(at, at + 1);
    const weight = this.weightAt(at);
    if (weight) return this.addWeight(weight);
    const message = t('A rule is a left side, a right side and one weight, with ||| between them.');
    this.rule.fault ??= { code: 'syntax', message, range: { start: at, end: this.lineEnd } };
    return this.lineEnd;
  }

  private scanBesideOwnSymbols(at: number, symbols: SymbolReader): number {
    const weight = this.text[at] === '[' && weightAt(this.text, at);
    if (weight) return this.addWeight(weight);
    const mark = matchAt(SHORTHAND_MARK, this.text, at)?.[0];
    return mark ? this.add('bare', at, at + 1, mark) : this.scanOwnSymbol(symbols.symbolAt(at));
  }

  private scanOwnSymbol(read: Token | Problem): number {
    const { end } = 'code' in read ? read.range : read;
    while (this.nextLine && this.nextLine.start < end) this.lineEnd = this.lines[this.linesBegun++].end;
    if ('code' in read) {
      this.rule.fault ??= read;
      this.afterBackslash =
        this.text[this.lineEnd - 1] === '\\' && !!this.nextLine && this.follows(this.nextLine);
      return this.lineEnd;
    }
    this.alternative.tokens.push(read);
    return end;
  }

  private scanWord(start: number): number {
    const { text, lineEnd } = this;
    let at = start;
    let alphanumeric = true;
    for (; at < lineEnd; at++) {
      ALPHANUMERIC.lastIndex = at;
      if (ALPHANUMERIC.test(text)) at = ALPHANUMERIC.lastIndex;
      if (at >= lineEnd) break;
      const code = text.charCodeAt(at);
      if (code === 0x7c && text[at + 1] === '<') at = this.endOfBarredName(start, at);
      if (at >= lineEnd) break;
      if (at > start && (isSpace(text.charCodeAt(at)) || isBar(code) || this.interruptsWord(start, at)))
        break;
      alphanumeric = false;
    }
    if (this.style.oddArrow === '=') at = this.endOfSpacedName(start, at);
    return this.add('bare', start, at, text.slice(start, at), alphanumeric);
  }

  /** The longest left side of several words that begins in this word, as in `{digit pair}`. */
  private endOfSpacedName(start: number, end: number): number {
    const from = start + /^[([{,]*/.exec(this.text.slice(start, end))![0].length;
    const words = matchAt(WORDS, this.text, from)?.[0].split(' ') ?? [];
    while (words.length > 1 && !this.leftSides.has(words.join(' '))) words.pop();
    return words.length > 1 ? from + words.join(' ').length : end;
  }

  /** NLTK's conversion to CNF makes names such as `S|<NP-PP>`. */
  private endOfBarredName(start: number, bar: number): number {
    const end = skipWord(this.text, bar, this.lineEnd);
    return this.leftSides.has(this.text.slice(start, end)) ? end : bar;
  }

  private interruptsWord(start: number, at: number): boolean {
    const { text } = this;
    if (this.isQuote(at)) return this.opensTerminal(start, at);
    if (this.isContinuation(at) || this.isTerminator(at)) return true;
    if (this.guesses.angles && matchAt(ANGLE_NAME, text, at)) return true;
    // VP[0.7] and VP:0.7 end in a weight; 12:30, 1,000 and NLTK's VP<1> do not, nor does a left side.
    const weight =
      (/[[({;:,［（【；：]/.test(text[at]) || text.startsWith('->', at)) &&
      !/^\d+[:,]$/.test(text.slice(start, at + 1)) &&
      this.weightAt(at);
    return !!weight && !this.leftSides.has(text.slice(start, weight.end));
  }

  /** A quote straight after a name opens a terminal, as in NLTK, unless it is a prime or an apostrophe. */
  private opensTerminal(start: number, at: number): boolean {
    const { text, lineEnd } = this;
    const after = at + (matchAt(PRIMES, text, at)?.[0].length ?? 0);
    if (this.guesses.primes && after > at) {
      if (endsSymbol(text, after, lineEnd) || this.leftSides.has(text.slice(start, after))) return false;
    }
    return closingQuote(text, at, Math.min(lineEnd, at + 1000)) > at;
  }

  private scanQuoted(start: number): number {
    const { text, lineEnd } = this;
    const close = closingQuote(text, start, lineEnd);
    const isTag =
      this.guesses.primes && close === start + 1 && this.leftSides.has(text.slice(start, close + 1));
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
    this.rule.fault ??= { code: 'syntax', message, range };
    return range.end;
  }

  /** A weight ends its alternative, though NLTK's square brackets may stand anywhere in it. */
  private weightAt(at: number): WeightCandidate | undefined {
    const { text, options } = this;
    const weight = weightAt(text, at);
    if (!weight || options.notWeights.includes(weight.mark)) return undefined;
    if (weight.mark === '#' && options.hash !== 'weight') return undefined;
    if (weight.mark === '[' && options.quoted) return weight;
    const next = skipSpaces(text, weight.end, this.lineEnd);
    const last =
      isBar(text.charCodeAt(next)) ||
      (weight.mark === '#' && text[next] === '#') ||
      this.endsLine(next) ||
      this.isTerminator(next);
    if (!last || this.alternative.weight) return undefined;
    if (/^[;:,@]$/.test(weight.mark) && this.leftSides.has(weight.mark)) return undefined;
    const isSymbol = this.alternative.tokens.length === 0 && /^\d+$/.test(weight.number);
    return weight.mark === '' && (isSymbol || this.leftSides.has(weight.number)) ? undefined : weight;
  }

  private addWeight(weight: WeightCandidate): number {
    if (this.alternative.weight) {
      const message = t('This alternative has two weights, and the last is used. Is a | missing?');
      this.scan.problems.push({ code: 'ambiguous-notation', message, range: rangeOf(weight) });
    }
    this.alternative.weight = weight;
    return weight.end;
  }

  private add(kind: Token['kind'], start: number, end: number, name: string, alphanumeric = false): number {
    const token = { kind, start, end, name, alphanumeric };
    const { tokens } = this.alternative;
    // Pushing reserves room for 17, and most right sides are short.
    if (tokens.length > 1) tokens.push(token);
    else this.alternative.tokens = tokens.length === 0 ? [token] : [tokens[0], token];
    return end;
  }

  private isQuote(at: number): boolean {
    return this.options.quoted && CLOSING_QUOTES[this.text[at]] !== undefined;
  }

  /** In a bare file, a backslash before another rule is a terminal. */
  private isContinuation(at: number): boolean {
    if (at + 1 !== this.lineEnd || this.text[at] !== '\\') return false;
    return this.options.quoted || (this.nextLine !== undefined && !this.nextLine.head);
  }

  private isTerminator(at: number): boolean {
    const { text } = this;
    return text[at] === this.options.terminator && this.endsLine(skipSpaces(text, at + 1, this.lineEnd));
  }

  private endsLine(at: number): boolean {
    return at >= this.lineEnd || this.startsComment(at) || this.isContinuation(at);
  }
}
