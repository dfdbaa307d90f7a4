import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { normalize } from 'node:path';
import { cfgw, scratchFolder } from '../support/cli';
import { describeShared, samplePath, sharedPath } from '../support/shared';

describe('cfgw test', () => {
  const cwd = scratchFolder({
    'g/g.cfg':
      "S -> S S | 'a'\n# parses 3: a a a\n# reject: b\n# sentences: more.txt\n# sentences: gone.txt\n",
    'g/more.txt': '2: a a a\nFalse: a\n',
  });

  it('reports each failure at its place, in the grammar and in its sentence files', () => {
    assert.deepEqual(cfgw(['test', 'g/g.cfg'], { cwd }), {
      status: 1,
      stderr: '',
      stdout: [
        `g/g.cfg:5:14: Cannot read ${normalize('g/gone.txt')}: there is no such file.`,
        'g/g.cfg:2:1: a a a',
        '  Expected 3 trees. It has 2 trees.',
        `${normalize('g/more.txt')}:2:1: a`,
        '  Expected no parse. It has 1 tree.',
        '2 passed, 3 failed\n',
      ].join('\n'),
    });
  });

  it('gives every test as JSON', () => {
    const { status, stdout } = cfgw(['test', 'g/g.cfg', '--json', '--coverage'], { cwd });
    const { tests, ...totals } = JSON.parse(stdout);
    assert.deepEqual([status, totals], [1, { passed: 2, failed: 3, unusedRules: [] }]);
    assert.deepEqual(
      tests.map(({ file, line, sentence, passed, count }) => [file, line, sentence, passed, count]),
      [
        ['g/g.cfg', 5, undefined, false, undefined],
        ['g/g.cfg', 2, 'a a a', false, '2'],
        ['g/g.cfg', 3, 'b', true, '0'],
        [normalize('g/more.txt'), 1, 'a a a', true, '2'],
        [normalize('g/more.txt'), 2, 'a', false, '1'],
      ],
    );
    assert.equal(tests[1].message, 'Expected 3 trees. It has 2 trees.');
  });

  it('runs only the sentence file that it is given', () => {
    const { status, stdout } = cfgw(['test', 'g/g.cfg', '-'], { cwd, input: 'a a\n' });
    assert.deepEqual([status, stdout], [0, '1 passed, 0 failed\n']);
  });

  it('says when there is nothing to run', () => {
    assert.match(cfgw(['test', '-'], { input: "S -> 'a'" }).stderr, /There are no tests/);
  });

  for (const sample of readdirSync(samplePath('')).filter((name) => /\.(\w?cfg|ccg)$/.test(name))) {
    it(`passes the tests of the sample ${sample}`, () => {
      const { status, stdout } = cfgw(['test', samplePath(sample)]);
      assert.match(stdout, /^[1-9]\d* passed, 0 failed\n$/);
      assert.equal(status, 0);
    });
  }
});

describeShared('cfgw test on the corpora', () => {
  for (const [name, sentences] of Object.entries({ atis: 98, commandtalk: 162 })) {
    it(`reproduces the ${sentences} published counts of ${name}`, () => {
      const base = sharedPath(`corpora/${name}/${name}`);
      const result = cfgw(['test', `${base}.cfg`, `${base}_sentences.txt`]);
      assert.deepEqual(result, { status: 0, stdout: `${sentences} passed, 0 failed\n`, stderr: '' });
    });
  }
});
