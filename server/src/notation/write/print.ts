/** Rules as text that reads back. describe.ts puts them in messages. */
import type { Grammar } from '../../grammar/grammar';
import { rulesFor } from '../../grammar/rule-table';
import { NO_SYMBOL, type SymbolId, type SymbolTable } from '../../grammar/symbols';
import type { Notation } from '../grammar-file';
import { isShortName, shapeOf, splitLetters } from '../rules/letters';

export const NLTK_NOTATION: Notation = {
  columns: false,
  arrow: '->',
  gap: '',
  spacedArrow: true,
  bar: '|',
  spacedBar: true,
  quoted: true,
  mixed: false,
  quotes: "''",
  angles: false,
  letters: false,
  spacedSymbols: true,
  commas: false,
  shorthand: 'none',
  empty: '',
  weights: { place: 'after', open: '[', close: ']', decimalComma: false, logarithms: false, relative: false },
  terminator: '',
  rulePerLine: false,
  lineEnd: '\n',
};

/** A right side, with the weight to write, if any. */
export interface PrintedAlternative {
  readonly rhs: readonly SymbolId[];
  readonly weight?: number;
}

/** In the file's quotes, or in others if the word holds one of those. */
export function printTerminal(word: string, { quoted, quotes }: Notation): string {
  if (!quoted) return word;
  const fits = (pair: string): boolean =>
    pair < '~' ? !word.includes(pair[1]) : !/['"‘’“”«»「」＇＂]/.test(word);
  const [open, close] = [quotes, "''", '""'].find(fits) ?? (word.includes('»') ? '「」' : '«»');
  return open + word + close;
}

export function printNonterminal(name: string, { angles }: Notation): string {
  return angles ? `<${name}>` : name;
}

export function printSymbol(symbols: SymbolTable, symbol: SymbolId, notation: Notation): string {
  if (symbols.isHelper(symbol)) return symbols.name(symbol);
  return (symbols.isTerminal(symbol) ? printTerminal : printNonterminal)(symbols.name(symbol), notation);
}

/** The empty right side is the file's spelling of it, which may be ''. */
export function printRightSide(symbols: SymbolTable, rhs: readonly SymbolId[], notation: Notation): string {
  if (rhs.length === 0) return notation.empty;
  const names = rhs.map((symbol) => printSymbol(symbols, symbol, notation));
  if (notation.commas) return names.join(notation.spacedArrow ? ', ' : ',');
  return names.join(notation.spacedSymbols || !canRunTogether(symbols, names) ? ' ' : '');
}

/** Only where the result could not be taken for a word, a weight, shorthand, an arrow or other symbols. */
function canRunTogether(symbols: SymbolTable, names: readonly string[]): boolean {
  const isNonterminal = (name: string): boolean => symbols.findNonterminal(name) !== undefined;
  // X3X2 would read back, but is hard on the eye.
  if (names.some((name) => /.\d/.test(name))) return false;
  const joined = names.join('');
  if (/[^\p{L}\p{N}'’′_()+*-]|\(-?\d+\)$/u.test(joined)) return false;
  const pieces = splitLetters(joined, isNonterminal);
  return pieces.join(' ') === names.join(' ') && shapeOf(pieces, isNonterminal, true) === 'glued';
}

/** Without an exponent, which NLTK cannot read, and exact but for the last bit's noise, as in 0.1 + 0.2. */
export function printNumber(value: number): string {
  const rounded = Number(value.toPrecision(15));
  const [mantissa, exponent] = (String(rounded).length < 14 ? rounded : value).toExponential().split('e');
  const digits = mantissa.replace('.', '');
  const point = Number(exponent) + 1;
  if (point <= 0) return `0.${'0'.repeat(-point)}${digits}`;
  return `${digits.slice(0, point).padEnd(point, '0')}.${digits.slice(point) || '0'}`;
}

/** With its brackets or separator. */
export function printWeight(value: number, { weights }: Notation): string {
  const number = weights.logarithms
    ? `${value < 1 ? '-' : ''}${printNumber(Math.abs(Math.log(value)))}`
    : weights.relative
      ? printNumber(value).replace(/\.0$/, '')
      : printNumber(value);
  return weights.open + (weights.decimalComma ? number.replace('.', ',') : number) + weights.close;
}

/** What stands before the left side in a file that has its weights there. A count of 1 is written too. */
export function printLeadingWeight(weight: number | undefined, notation: Notation): string {
  const value = weight ?? (notation.weights.relative ? 1 : undefined);
  if (value === undefined || notation.weights.place !== 'before') return '';
  return printWeight(value, notation) + (notation.columns ? '\t' : ' ');
}

/** A right side and its weight, unless weights go before the left side: only `printRules` writes those. */
export function printAlternative(
  symbols: SymbolTable,
  { rhs, weight }: PrintedAlternative,
  notation: Notation,
): string {
  const right = printRightSide(symbols, rhs, notation);
  if (weight === undefined || notation.weights.place === 'before') return right;
  return `${right}${notation.gap || ' '}${printWeight(weight, notation)}`.trimStart();
}

/** What stands between two alternatives on a line. */
export function printBar({ bar, spacedBar }: Notation): string {
  return spacedBar ? ` ${bar} ` : bar;
}

/** The lines, without line ends, that give a left side these alternatives: one, or one each if the file has it so. */
export function printRules(
  symbols: SymbolTable,
  lhs: SymbolId,
  alternatives: readonly PrintedAlternative[],
  notation: Notation,
): string[] {
  const { weights, terminator } = notation;
  const arrow = notation.gap || notation.arrow;
  const name = printSymbol(symbols, lhs, notation);
  // Unspaced, the end of a name such as A- would join the arrow.
  const gap = notation.spacedArrow || (!notation.gap && /[-=:–—−]$/.test(name)) ? ' ' : '';
  const line = (group: readonly PrintedAlternative[]): string => {
    const written = group.map((alternative) => printAlternative(symbols, alternative, notation));
    const spaced = written.map((each, at) =>
      each === '' ? '' : (at === 0 ? gap : notation.spacedBar ? ' ' : '') + each,
    );
    const body = spaced.join(notation.spacedBar ? ` ${notation.bar}` : notation.bar);
    const prefix = printLeadingWeight(group[0].weight, notation);
    return prefix + name + gap + arrow + body + (/^[;.]$/.test(terminator) ? ' ' : '') + terminator;
  };
  if (notation.rulePerLine || weights.place === 'before') return alternatives.map((each) => line([each]));
  return alternatives.length > 0 ? [line(alternatives)] : [];
}

/** Rules with no arrow are a table, often sorted, so the start symbol goes by its name and not by its place. */
export function impliedRoot(symbols: SymbolTable, { gap, columns, arrow }: Notation): SymbolId | undefined {
  const names = columns ? ['ROOT'] : gap || arrow === '|||' ? ['ROOT', 'TOP', 'S'] : [];
  return names.map((name) => symbols.findNonterminal(name)).find((symbol) => symbol !== undefined);
}

/** A whole file, its rules grouped by left side. writable.ts tells whether a name will read back. */
export function printGrammar(grammar: Grammar, wanted: Notation): string {
  const notation = notationFor(grammar, wanted);
  const { symbols, rules, start, weighted } = grammar;
  const leftSides = [...new Set(rules.map(({ lhs }) => lhs))];
  const lines = leftSides.flatMap((lhs) => {
    const own = rulesFor(grammar, lhs);
    return printRules(symbols, lhs, weighted ? own : own.map(({ rhs }) => ({ rhs })), notation);
  });
  const implied = impliedRoot(symbols, notation) ?? leftSides[0];
  if (start !== NO_SYMBOL && start !== implied)
    lines.unshift(`%start ${printSymbol(symbols, start, notation)}`);
  if (grammar.induced) lines.unshift('# grammar: induced');
  return lines.map((line) => line + notation.lineEnd).join('');
}

/** Bare terminals need quotes beside a nonterminal with the same name or no rule, and long names need spaces. */
function notationFor(grammar: Grammar, notation: Notation): Notation {
  if (notation.quoted || notation.angles) return notation;
  const { symbols, rules } = grammar;
  const defined = new Set(rules.map(({ lhs }) => symbols.name(lhs)));
  const misread = (symbol: SymbolId): boolean =>
    symbols.isTerminal(symbol) === defined.has(symbols.name(symbol));
  if (!rules.some(({ rhs }) => rhs.some(misread))) {
    return [...defined].every(isShortName) ? notation : { ...notation, letters: false, spacedSymbols: true };
  }
  if (notation.columns) return { ...NLTK_NOTATION, lineEnd: notation.lineEnd };
  return { ...notation, quoted: true, letters: false, spacedSymbols: true, empty: '' };
}
