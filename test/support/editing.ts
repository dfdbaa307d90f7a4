import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { applyEdits } from '../../server/src/base/text';
import { readGrammar } from '../../server/src/formalisms';
import { decodeText } from '../../server/src/notation/source/decode';
import { sharedPath } from './shared';

/** Reads a grammar in which ‸ marks the cursor. */
export function atCursor(marked, fileName = '') {
  return { file: readGrammar(marked.replace('‸', ''), fileName), offset: marked.indexOf('‸') };
}

/** A text with LF line ends as it is, and with CRLF. */
export const LINE_ENDS = [(text) => text, (text) => text.replaceAll('\n', '\r\n')];

/** The offset of a protocol position, counted without the product's Lines. */
function offsetOf(text, { line, character }) {
  const lines = text.split(/(?<=\n)/);
  return lines.slice(0, line).join('').length + character;
}

/** The text after edits as the protocol gives them. */
export function afterEdits(text, edits) {
  const offsets = ({ start, end }) => ({ start: offsetOf(text, start), end: offsetOf(text, end) });
  return applyEdits(
    text,
    edits.map(({ range, newText }) => ({ range: offsets(range), text: newText })),
  );
}

/** The text with each range in «». */
export function marked(text, ranges) {
  const marks = ranges.flatMap(({ start, end }) => [
    { range: { start, end: start }, newText: '«' },
    { range: { start: end, end }, newText: '»' },
  ]);
  return afterEdits(text, marks);
}

/** Every file of ../shared/notations, read. */
export function notationSamples() {
  return readdirSync(sharedPath('notations'))
    .filter((name) => name !== 'expected.tsv')
    .map((name) => readGrammar(decodeText(readFileSync(sharedPath(`notations/${name}`))).text, name));
}

/** A grammar as plain data, to compare two readings. */
export function reading({ grammar: { symbols, rules, start } }, rename = (name) => name) {
  const spell = (symbol) =>
    symbols.isTerminal(symbol) ? `'${symbols.name(symbol)}'` : rename(symbols.name(symbol));
  return {
    start: start < 0 ? '' : spell(start),
    rules: rules.map(({ lhs, rhs, weight }) => [spell(lhs), rhs.map(spell), weight]),
  };
}

const piece = fc.constantFrom(
  ...`S A 名 a b 'a' "b" 'x|y' | | ε [0.5] 0.5 ; ( ) \\ # // -> ' <A>`.split(' '),
  ' ',
  ' ',
  '  ',
  '\t',
);
const head = fc.constantFrom('S->', 'A -> ', ' 名 →', '<A> ::=', '0.5 S ->', ' |', '', '# ', '%start ');
const line = fc.tuple(head, fc.array(piece, { maxLength: 6 })).map(([first, rest]) => first + rest.join(''));

/** A few lines that mix the notations and their slips. */
export const untidyText = fc.array(line, { maxLength: 5 }).map((lines) => lines.join('\n'));
