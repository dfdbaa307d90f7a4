import { textOf } from '../../parsing/support';
import { readSentenceFile } from '../../../server/src/notation/tests/sentence-file';
import { sharedPath } from '../../support/shared';

const TITLES = { atis: 'ATIS', commandtalk: 'CommandTalk', alvey: 'Alvey' };

/** A grammar's text, and its sentences with their published counts. */
export function corpus(name) {
  const { tests } = readSentenceFile(textOf(sharedPath(`corpora/${name}/${name}_sentences.txt`)));
  const fileName = name === 'alvey' ? 'alvey.fcfg' : `${name}.cfg`;
  return {
    fileName,
    title: TITLES[name],
    text: textOf(sharedPath(`corpora/${name}/${fileName}`)),
    sentences: tests.map(({ sentence }) => sentence),
    counts: tests.map(({ expectation }) => expectation.count),
  };
}

/** CommandTalk's file and renamed copies of it under one start symbol. Only the first has the sentences' words. */
export function commandTalkTimes(copies) {
  const original = corpus('commandtalk');
  const rules = original.text.replace(/^%start.*/m, '');
  const suffixes = Array.from({ length: copies }, (_, copy) => (copy === 0 ? '' : `_${copy}`));
  const renamed = (suffix) =>
    rules.replace(/#.*|->|"([^"]*)"|\S+/g, (token, word) => {
      if (word !== undefined) return `"${word}${suffix}"`;
      return token === '->' || token.startsWith('#') ? token : token + suffix;
    });
  const text = [...suffixes.map((suffix) => `TOP -> SIGMA${suffix}`), ...suffixes.map(renamed)].join('\n');
  return { ...original, text };
}

export const MASC = {
  treebank: sharedPath('corpora/masc/train.mrg'),
  grammar: sharedPath('corpora/masc/speed.pcfg'),
  sentences: sharedPath('corpora/masc/speed.txt'),
  logProbs: sharedPath('corpora/masc/speed.logprobs'),
};
