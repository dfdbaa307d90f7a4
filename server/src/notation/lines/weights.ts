import type { TextRange } from '../../base/text';
import { matchAt } from './characters';

/** As in 0.7, .7, 1., 0,7, 4e-2, 1/3 and 70%. The bounds keep a line of digits from taking quadratic time. */
export const NUMBER = String.raw`-?(?:\d{1,400}(?:[.,]\d{1,400}|\.(?=[\])]))?|\.\d{1,400})(?:[eE][-+−]?\d{1,4})?(?:\/\d{1,20}|%)?`;

/** Something that is a weight, if the rest of the file bears that out. */
export interface WeightCandidate extends TextRange {
  /** The bracket or separator before the number; '' for a bare one. */
  readonly mark: string;
  readonly number: string;
}

export const CLOSING_MARKS: Readonly<Record<string, string | undefined>> = {
  '[': ']',
  '(': ')',
  '{': '}',
  '<': '>',
  '［': '］',
  '（': '）',
  '【': '】',
};

const WEIGHT = new RegExp(
  String.raw`([[({<［（【])[ \t]{0,9}(?:[pP] ?= ?)?(${NUMBER})[ \t]{0,9}([\])}>］）】])|(\|\|\||->|[;:,@#；：]?)[ \t\u3000]{0,80}(${NUMBER})`,
  'y',
);

export function weightAt(text: string, start: number): WeightCandidate | undefined {
  const found = matchAt(WEIGHT, text, start);
  if (!found || (found[1] && CLOSING_MARKS[found[1]] !== found[3])) return undefined;
  return { start, end: start + found[0].length, mark: found[1] ?? found[4], number: found[2] ?? found[5] };
}

export function valueOf(number: string): number {
  const plain = Number(number);
  if (!Number.isNaN(plain)) return plain;
  const [above, below = '1'] = number.replace(',', '.').replace('−', '-').replace('%', '/100').split('/');
  return Number(above) / Number(below);
}

export function isWhole(number: string): boolean {
  return /^-?\d+$/.test(number);
}
