import assert from 'node:assert/strict';
import { Cancelled, UNWATCHED } from '../../server/src/base/control';
import { readGrammar } from '../../server/src/formalisms';
import { evaluateGrammar, evaluateTrees } from '../../server/src/treebank/evaluate';
import { COLLINS } from '../../server/src/treebank/parameters';
import { readTreebank } from '../../server/src/treebank/read-treebank';

const [A, B, C] = ['a', 'b', 'c'].map((word) => `(S (N ${word}) (V v))`);
const statuses = (sentences) => sentences.map(({ score }) => score.status).join(' ');

function check(gold, test, expected) {
  assert.equal(statuses(evaluateTrees([readTreebank(gold)], [readTreebank(test)], COLLINS)), expected);
}

describe('pairing gold and test trees', () => {
  it('ignores layout', () => {
    check(`(S (N a)\n   (V v))\n\n${B}\n`, `\n${A}\n\n\n${B}\n\n`, 'scored scored');
    check(`${A} ${B}`, `${A}\n${B}`, 'scored scored');
  });

  it('skips a sentence with no parse, however that is written', () => {
    for (const none of ['', '(())', '()']) {
      check([A, B, C].join('\n\n'), `${A}\n${none}\n${C}\n\n`, 'scored skipped scored');
      check([A, B, C].join('\n'), `${none}\r\n${B}\r\n${none}\r\n`, 'skipped scored skipped');
    }
  });

  it('stays in step after a broken tree', () => {
    check([A, B, C].join('\n'), [A, '(S (N b) (V v)', C].join('\n'), 'scored error scored');
    check([`${A})`, B].join('\n'), [A, B].join('\n'), 'error scored');
  });

  it('refuses files of different lengths', () => {
    assert.throws(() => check([A, B, C].join('\n'), `${A}\n`), /3 gold and 1 to score/);
  });
});

describe('evaluating a grammar', () => {
  const { grammar } = readGrammar("S -> N V [1.0]\nN -> 'a' [1.0]\nV -> 'v' [1.0]", 'g.pcfg');
  const gold = [readTreebank(`( (S (NP (N a)) (-NONE- *) (V v)))`), readTreebank(`${B}\n(S`)];

  it('parses the words without the traces, and says where each tree is', () => {
    const sentences = evaluateGrammar(grammar, gold, COLLINS);
    assert.equal(statuses(sentences), 'scored skipped error');
    assert.deepEqual(sentences[0].score.missing, [{ label: 'NP', start: 0, end: 1, node: 2 }]);
    assert.deepEqual(
      sentences.map(({ file, range, test }) => [file, range.start, test?.label]),
      [
        [0, 0, 'S'],
        [1, 0, undefined],
        [1, B.length + 1, undefined],
      ],
    );
  });

  it('skips a sentence past the limit, with the reason', () => {
    const [{ score }] = evaluateGrammar(grammar, [readTreebank(`(S ${'(N a)'.repeat(2001)})`)], COLLINS);
    assert.equal(score.status, 'skipped');
    assert.match(score.error, /limit/);
  });

  it('can be cancelled', () => {
    const control = { ...UNWATCHED, check: () => assert.fail(new Cancelled()) };
    assert.throws(() => evaluateGrammar(grammar, gold, COLLINS, control), Cancelled);
  });
});
