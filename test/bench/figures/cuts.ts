/**
 * Prints how well an induced grammar cuts unspaced Chinese, for docs/treebanks.md:
 * npx tsx --import ./test/support/kernel.mjs test/bench/figures/cuts.ts
 */
import { readFileSync } from 'node:fs';
import { readGrammar } from '../../../server/src/formalisms';
import { wordsOf } from '../../../server/src/grammar/tree';
import { parserFor } from '../../../server/src/parsing/parser';
import { induceFile } from '../../../server/src/treebank/induce';
import { readBrackets } from '../../../server/src/notation/tests/brackets';
import { sharedPath } from '../../support/shared';

const treesOf = (part) =>
  readBrackets(readFileSync(sharedPath(`corpora/sinica/${part}.mrg`), 'utf8')).trees.map(({ tree }) => tree);

function spansOf(words) {
  let end = 0;
  return words.map((word) => `${end} ${(end += word.length)}`);
}

function score(name, sentences, cut) {
  let [right, found, wanted, whole] = [0, 0, 0, 0];
  for (const words of sentences) {
    const [gold, guessed] = [words, cut(words.join(''))].map(spansOf);
    right += guessed.filter((span) => gold.includes(span)).length;
    found += guessed.length;
    wanted += gold.length;
    whole += Number(gold.join() === guessed.join());
  }
  const f1 = ((200 * right) / (found + wanted)).toFixed(1);
  console.log(`${name}: word F1 ${f1}, and ${whole} of ${sentences.length} sentences wholly right`);
}

const parser = parserFor(readGrammar(induceFile(treesOf('train'), {}).text, 'sinica.pcfg').grammar);
const sentences = treesOf('test').map(wordsOf);
score('The longest known word first', sentences, (text) => parser.tokenise(text).tokens);
score('The best tree', sentences, (text) => parser.best(text).tokens);
