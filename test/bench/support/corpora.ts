import { textOf } from '../../parsing/support';
import { readSentenceFile } from '../../../server/src/notation/tests/sentence-file';
import { sharedPath } from '../../support/shared';

const TITLES = { atis: 'ATIS', commandtalk: 'CommandTalk' };

/** A grammar's text, and its sentences with their published counts. */
export function corpus(name) {
  const { tests } = readSentenceFile(textOf(sharedPath(`corpora/${name}/${name}_sentences.txt`)));
  return {
    title: TITLES[name],
    text: textOf(sharedPath(`corpora/${name}/${name}.cfg`)),
    sentences: tests.map(({ sentence }) => sentence),
    counts: tests.map(({ expectation }) => expectation.count),
  };
}

export const MASC = {
  grammar: sharedPath('corpora/masc/speed.pcfg'),
  sentences: sharedPath('corpora/masc/speed.txt'),
  logProbs: sharedPath('corpora/masc/speed.logprobs'),
};
