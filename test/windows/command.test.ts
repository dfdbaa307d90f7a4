import iconv from 'iconv-lite';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cfgw, jsonLines, scratchFolder } from '../support/cli';
import { redirected } from '../support/powershell';
import { samplePath } from '../support/shared';

const RULES = 'S → N V N | S 和 S\r\nN → 他 | 书 | 上海\r\nV → 喜欢\r\n';
// In UTF-16, 上 has the byte of a line feed.
const SENTENCES = '他 喜欢 上海\r\n他 喜欢 书 和 他 喜欢 书 和 他 喜欢 书\r\n';
const TREES = ['(S (N 他) (V 走))\r\n', '(S (N 她) (V 走))\r\n'];

function outputOf(args, options) {
  const { status, stdout, stderr } = cfgw(args, options);
  assert.equal(status, 0, stderr);
  return stdout;
}
const counts = (args, options) =>
  jsonLines(outputOf(['parse', ...args, '--json'], options)).map(({ count }) => count);

describe('the command on Windows', () => {
  let cwd;
  before(() => {
    cwd = scratchFolder({
      '第一 课/Grammar.CFG': `${RULES}# sentences: 例 句\\more.txt\r\n`,
      '第一 课/例 句/More.txt': `1: 他 喜欢 书\r\n2: 他 喜欢 他\r\n`,
      'g.cfg': RULES,
      'gbk.cfg': iconv.encode(RULES, 'gbk'),
      'wide.txt': redirected(SENTENCES),
      'device.cfg': `${RULES}# sentences: \\\\.\\NUL\r\n# accept: 他 喜欢 书\r\n`,
      '树 库/a.mrg': TREES[0],
      '树 库/B.MRG': redirected(TREES[1]),
      '树 库/notes.txt': '(S (N 它) (V 飞))',
    });
    assert.match(cwd, /^[A-Z]:\\.*临时 文件/i);
  });

  const spellings = {
    'with backslashes': () => '.\\第一 课\\Grammar.CFG',
    'with a drive and forward slashes': () => join(cwd, '第一 课/Grammar.CFG').replaceAll('\\', '/'),
    'in another case': () => join(cwd, '第一 课/Grammar.CFG').toLowerCase(),
    'from the root of the drive': () => join(cwd, '第一 课/Grammar.CFG').slice(2),
    'as a long path': () => `\\\\?\\${join(cwd, '第一 课/Grammar.CFG')}`,
  };
  for (const [how, path] of Object.entries(spellings)) {
    it(`finds the sentence file of a grammar named ${how}`, () => {
      const { tests } = JSON.parse(cfgw(['test', path(), '--json'], { cwd }).stdout);
      const results = tests.map(({ line, sentence, passed }) => [line, sentence, passed]);
      assert.deepEqual(results, [
        [1, '他 喜欢 书', true],
        [2, '他 喜欢 他', false],
      ]);
      assert.ok(tests[0].file.endsWith('第一 课\\例 句\\more.txt'), tests[0].file);
    });
  }

  it('finds a sentence file named with its drive', () => {
    const input = `${RULES}# sentences: ${join(cwd, 'wide.txt')}\r\n`;
    assert.equal(outputOf(['test', '-'], { input }), '2 passed, 0 failed\n');
  });

  it('does not wait for a sentence file that is a device', () => {
    assert.match(cfgw(['test', 'device.cfg'], { cwd }).stdout, /Cannot read[^]*1 passed, 1 failed/);
  });

  it('places a problem in a file with CRLF', () => {
    const path = join(scratchFolder({ 'g.cfg': "S -> A\r\nA -> 'a' Missing\r\n" }), 'g.cfg');
    assert.ok(cfgw(['check', path]).stdout.includes(`${path}:2:10: `));
  });

  it('keeps CRLF in what it rewrites', () => {
    for (const command of ['cnf', 'format'])
      assert.match(outputOf([command, 'g.cfg'], { cwd }), /^(?:[^\r\n]*\r\n){3,}$/);
  });

  it('reads GBK', () => assert.deepEqual(counts(['gbk.cfg', '他喜欢书'], { cwd }), ['1']));

  it('keeps the order of sentences on two threads', () => {
    const input = SENTENCES.repeat(3000);
    assert.deepEqual(counts(['g.cfg', '--jobs', '2'], { cwd, input }), Array(3000).fill(['1', '2']).flat());
  });

  describe('after PowerShell has redirected', () => {
    it('reads a grammar that it converted', () => {
      const converted = redirected(outputOf(['cnf', 'g.cfg'], { cwd }));
      const path = join(scratchFolder({ 'cnf.cfg': converted }), 'cnf.cfg');
      assert.deepEqual(counts([path, '--input', 'wide.txt'], { cwd }), ['1', '2']);
    });

    it('reads a grammar from standard input', () => {
      assert.deepEqual(counts(['-', '他喜欢上海'], { input: redirected(RULES) }), ['1']);
    });

    it('reads sentences from standard input, in UTF-16 and in UTF-8 with its mark', () => {
      for (const input of [redirected(SENTENCES), `\ufeff${SENTENCES}`])
        assert.deepEqual(counts(['g.cfg'], { cwd, input }), ['1', '2']);
    });

    it('scores trees', () => {
      const gold = samplePath('harbour.mrg');
      const input = redirected(readFileSync(gold, 'utf8'));
      assert.match(outputOf(['eval', gold, '-'], { input }), /Bracketing FMeasure += 100\.00/);
    });
  });

  describe('with wildcards, which no shell there expands', () => {
    const learnt = (pattern, folder) => outputOf(['induce', '--plain', pattern], { cwd: join(cwd, folder) });
    const patterns = [
      ['*.mrg', '树 库'],
      ['.\\?.mrg', '树 库'],
      ['树 库\\*.mrg', '.'],
      ['树*/*.Mrg', '.'],
    ];
    for (const [pattern, folder] of patterns) {
      it(`learns from ${pattern}, in either case`, () => {
        assert.deepEqual(
          learnt(pattern, folder)
            .match(/[他她它]/g)
            .sort(),
          ['他', '她'],
        );
      });
    }

    it('takes one after a drive', () => assert.match(learnt(join(cwd, '树 库\\a*'), '.'), /他/));

    it('names one that matches nothing', () => {
      const { status, stderr } = cfgw(['induce', '*.ptb'], { cwd });
      assert.equal(status, 2);
      assert.match(stderr, /\*\.ptb/);
    });
  });
});
