import type { TextRange } from '../../base/text';
import type { LineStyle, OddArrow, SymbolSyntax } from '../reading';
import { ARROW, arrowLength, isBar, trimmedEnd } from './characters';
import { isLabelled } from './headings';
import type { Head } from './scanned';
import { NUMBER, weightAt } from './weights';

/** One word, a space and `->`. As in NLTK, the word may itself hold `->`. */
const WORD_AND_ARROW = /[A-Za-z_][!-~]*[ \t]+->/y;
/** Compiler textbooks open a grammar with its name and start symbol: `G[E]: E -> E+T`. */
const GRAMMAR_LABEL = String.raw`(?:文法\s*)?G['′\d]?[[(（](?<start>[^\s\])）]+)[\])）]\s*[:：]\s*(?=\k<start>(?![\p{L}\p{N}'′]))`;
const PREFIX = new RegExp(
  String.raw`^(?:${NUMBER}(?:[.):、]?\s+|[)、]|\.(?=\p{L}))|[[(（]\s*${NUMBER}\s*[\])）]\s*|[Rr]\d+[.:)]\s+|[①-⒛]\s*|${GRAMMAR_LABEL})(?=\S)`,
  'u',
);
const ANGLED = /^[<⟨〈〈＜]([^<>⟨⟩\s](?:[^<>⟨⟩]*[^<>⟨⟩\s])?)[>⟩〉〉＞]$/;
/** No left side is longer; the bound keeps the search for an arrow cheap on a huge line. */
const HEAD_LENGTH = 2000;

const ODD_NAME = String.raw`<[^<>]+>|[^\s:=]+?|[:=](?=\s)`;
/** ISO's EBNF has names of several words. */
const ISO_NAME = String.raw`\p{L}+(?: [\p{L}\p{N}]+){1,5}`;
const ODD_HEADS: Record<OddArrow, RegExp> = {
  ':': new RegExp(String.raw`^(${ODD_NAME})\s*(::?(?![:=])|：)`),
  '=': new RegExp(String.raw`^(${ISO_NAME}|${ODD_NAME})\s*([=＝](?![=>]))`, 'u'),
  '>': /^([^\s<>]+?)\s*(>)(?![>=])/,
  '|||': /^(\S+?)\s*(\|\|\|)/,
  none: /^(<[^<>]+>|\S+)(\s+)(?=\S)/,
  weight: new RegExp(String.raw`^(\S+)(\s+(${NUMBER})(?:\s+|$))`),
};

/** The length of the arrow that begins a line, or 0. */
export function leadingArrow(text: string, start: number, { oddArrow }: LineStyle): number {
  const isOdd = (oddArrow === ':' || oddArrow === '=') && text[start] === oddArrow;
  return arrowLength(text, start) || (isOdd && !/^.\s+[:=]\s/.test(text.slice(start, start + 9)) ? 1 : 0);
}

export function oddHeadOn(text: string, start: number, end: number, oddArrow: OddArrow): Head | undefined {
  const line = text.slice(start, Math.min(end, start + HEAD_LENGTH));
  const isGap = oddArrow === 'none' || oddArrow === 'weight';
  const prefix = (!isGap && PREFIX.exec(line)?.[0]) || '';
  const [whole, name, mark, number] = ODD_HEADS[oddArrow].exec(line.slice(prefix.length)) ?? [];
  if (!whole || isLabelled(line) || isBar(name.charCodeAt(0)) || /^['"]./.test(isGap ? '' : name))
    return undefined;
  const arrowEnd = start + prefix.length + whole.length;
  const arrow = { start: arrowEnd - mark.length, end: arrowEnd };
  return {
    ...headOf(name, start + prefix.length, arrow),
    prefix: prefix ? { start, end: start + prefix.trimEnd().length } : undefined,
    hasSpaces: name.includes(' '),
    weight: number ? weightAt(text, arrow.start + mark.indexOf(number)) : undefined,
  };
}

/** Undefined if no rule begins on this line. */
export function headOn(
  text: string,
  start: number,
  end: number,
  { syntax, oddArrow }: LineStyle,
): Head | undefined {
  const usual = usualHeadOn(text, start, end, syntax);
  if (!oddArrow) return usual;
  const odd = oddHeadOn(text, start, end, oddArrow);
  const isGap = oddArrow === 'none' || oddArrow === 'weight';
  const isUsual =
    usual && /^[^\s'"]+$/.test(usual.name) && (isGap || !odd || odd.arrow.start >= usual.arrow.start);
  return isUsual ? usual : odd;
}

function usualHeadOn(text: string, start: number, end: number, syntax?: SymbolSyntax): Head | undefined {
  WORD_AND_ARROW.lastIndex = start;
  if (!syntax && WORD_AND_ARROW.test(text) && WORD_AND_ARROW.lastIndex <= end) {
    const arrow = { start: WORD_AND_ARROW.lastIndex - 2, end: WORD_AND_ARROW.lastIndex };
    const lhs = { start, end: trimmedEnd(text, start, arrow.start) };
    return { prefix: undefined, lhs, name: text.slice(start, lhs.end), angled: false, arrow };
  }
  if (arrowLength(text, start)) return undefined;
  const arrow = syntax ? syntax.findArrow(text, { start, end }) : findArrow(text, start, end);
  if (!arrow) return undefined;
  const before = text.slice(start, trimmedEnd(text, start, arrow.start));
  const prefix = PREFIX.exec(before)?.[0] ?? '';
  const head = headOf(before.slice(prefix.length), start + prefix.length, arrow, syntax);
  return prefix ? { ...head, prefix: { start, end: start + prefix.trimEnd().length } } : head;
}

/** For a left side that is written at `start`. */
export function headOf(written: string, start: number, arrow: TextRange, syntax?: SymbolSyntax): Head {
  const angled = syntax ? undefined : ANGLED.exec(written)?.[1];
  const name = angled ?? syntax?.nameIn(written) ?? written;
  return { prefix: undefined, lhs: { start, end: start + written.length }, name, angled: !!angled, arrow };
}

/** As a bare word would have to be written to mean it. */
export function writtenName({ name, angled }: Head): string {
  return angled ? `<${name}>` : name;
}

function findArrow(text: string, start: number, end: number): TextRange | undefined {
  const line = text.slice(start, Math.min(end, start + HEAD_LENGTH));
  // A name may end in the arrow's first character, as -LRB- and <a-> do.
  const prefix = PREFIX.exec(line)?.[0].length ?? 0;
  const name =
    /^(?:[\p{L}\p{N}_/]\S*(?=\s+->)|-[A-Z]+-(?=\s*[^>\s])|<[^<>]+>)\s*/u.exec(line.slice(prefix))?.[0] ?? '';
  const from = arrowLength(line, prefix + name.length) ? prefix + name.length : 0;
  const found = ARROW.exec(line.slice(from));
  if (!found || /\s(?:#|\/\/)/.test(line.slice(0, from + found.index))) return undefined;
  return { start: start + from + found.index, end: start + from + found.index + found[0].length };
}
