import assert from 'node:assert/strict';
import { isPlainlyGrammar } from '../../server/src/editing/plainly-grammar';
import { readGrammar } from '../../server/src/formalisms';

const GRAMMARS = [
  'E -> E + T | T\nT -> id',
  'Homework 2\n\n句子 → 名词 动词\n名词 → 他\n动词 → 读',
  '<list> ::= <item> | <item> "," <list>\n<item> ::= "x"',
  'sum = term, { "+", term } ;\nterm = "1" | "2" ;',
];

const OTHERS = [
  '',
  'S -> a',
  'colour -> color\ncentre -> center\ngrey -> gray',
  'Notes on the move\nWe met on Monday.\nThe plan is below.\nIt may change.\nAsk first.\nhome -> station\nstation -> office\noffice -> home',
  'numpy>=1.20\nnltk==3.8\nscipy',
  'name = demo\nversion = 1\nmode = fast | slow',
];

describe('a text of any name', () => {
  it('is plainly a grammar only if it is mostly rules that use one another', () =>
    assert.deepEqual(
      GRAMMARS.concat(OTHERS).filter((text) => isPlainlyGrammar(readGrammar(text, 'a.txt'))),
      GRAMMARS,
    ));
});
