import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { UNWATCHED } from '../../server/src/base/control';
import { spansIn, wholeChart } from '../../server/src/drawing/chart-frame';
import { readGrammar } from '../../server/src/formalisms';
import { toBrackets } from '../../server/src/grammar/tree';
import { decodeText } from '../../server/src/notation/source/decode';
import { parserFor } from '../../server/src/parsing/parser';

export const textOf = (path) => decodeText(readFileSync(path)).text;
export const grammarAt = (path) => readGrammar(textOf(path), path).grammar;
export const parserOf = (text) => parserFor(readGrammar(text).grammar);
export const bracketsOf = (parse, limit = Infinity) =>
  [...parse.trees(limit)].map(({ tree }) => toBrackets(tree));
export const cellsOf = (table) =>
  table.cells(spansIn(wholeChart(table.words.length)), { helpers: true }, UNWATCHED);

export function assertClose(actual, expected, tolerance = 1e-9) {
  const isClose = actual === expected || Math.abs(actual - expected) <= tolerance * Math.abs(expected);
  assert.ok(isClose, `${actual} is not ${expected}`);
}
