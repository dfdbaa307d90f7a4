import iconv from 'iconv-lite';
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { cfgw, CLI, scratchFolder } from '../support/cli';
import { samplePath } from '../support/shared';
import { startServer } from '../support/lsp';

describe('a sentence file', () => {
  const GRAMMAR = "S -> 'a'\n# sentences: pipe\n# sentences: link\n# sentences: sub\\more.txt\n";
  let cwd;
  before(() => {
    cwd = scratchFolder({ 'g.cfg': GRAMMAR, 'sub/more.txt': 'a\n' });
    execFileSync('mkfifo', [join(cwd, 'pipe')]);
    symlinkSync('/dev/zero', join(cwd, 'link'));
  });

  it('may be named with a backslash, and may not be a pipe or a device', () => {
    const { tests } = JSON.parse(cfgw(['test', 'g.cfg', '--json'], { cwd }).stdout);
    assert.deepEqual(
      tests.map(({ file, passed, message }) => [file, passed || message]),
      [
        ['g.cfg', 'Cannot read pipe: it is a pipe or a device, not a file.'],
        ['g.cfg', 'Cannot read link: it is a pipe or a device, not a file.'],
        ['sub/more.txt', true],
      ],
    );
  });

  it('that is a pipe or a device holds up neither the tests nor a rename in the server', async () => {
    const server = await startServer();
    const [uri, more] = ['g.cfg', 'sub/more.txt'].map((name) => pathToFileURL(join(cwd, name)).href);
    await server.open(uri, GRAMMAR);
    const problems = await server.diagnostics(uri, (all) => all.length > 0);
    const params = { textDocument: { uri }, position: { line: 0, character: 6 }, newName: 'b' };
    const { changes } = await server.request('textDocument/rename', params);
    await server.stop();
    assert.deepEqual(
      problems.map(({ range, message }) => [range.start.line, /pipe or a device/.test(message)]),
      [
        [1, true],
        [2, true],
      ],
    );
    assert.deepEqual(Object.keys(changes).sort(), [uri, more]);
  });
});

describe('a pipe that a command names', () => {
  const calls = {
    'test <(echo "S -> a") <(echo a)': /1 passed/,
    'parse <(echo "S -> a") --input <(echo a) --format brackets': /\(S a\)/,
    'check <(echo "S -> a") --json': /^\[/,
    'format <(echo "S->a")': /S -> a/,
    'induce --plain <(echo "(S a)")': /S -> 'a'/,
    'eval <(cat "$TREES") <(cat "$TREES")': /FMeasure += 100/,
    'diff <(echo "S -> a") <(echo "S -> a") --json': /"gained":\[\]/,
  };
  for (const [call, output] of Object.entries(calls)) {
    it(`is read by ${call}`, () => {
      const env = { ...process.env, NODE: process.execPath, CLI, TREES: samplePath('harbour.mrg') };
      const { stdout, stderr } = spawnSync('bash', ['-c', `"$NODE" "$CLI" ${call}`], {
        env,
        encoding: 'utf8',
      });
      assert.match(stdout, output, stderr);
    });
  }

  it('is refused if it has no end', () => {
    const { status, stderr } = cfgw(['check', '/dev/zero']);
    assert.equal(status, 2);
    assert.match(stderr, /larger than the limit/);
  });
});

describe('a runtime with decoders for Unicode only', () => {
  const SMALL_RUNTIME = `globalThis.TextDecoder = class extends TextDecoder {
    constructor(label = 'utf-8', options) {
      if (!label.startsWith('utf-')) throw new RangeError('The "' + label + '" encoding is not supported');
      super(label, options);
    }
  };`;
  const RULES = "S -> '我们' '喜欢' '学习'\n";
  const LACK = /old\.txt: The file is not in UTF-8, and this runtime lacks .* GBK\. Save the file as UTF-8\./;
  let options;
  before(() => {
    const cwd = scratchFolder({
      'small.cjs': SMALL_RUNTIME,
      'g.cfg': `${RULES}# sentences: old.txt\n`,
      'old.txt': iconv.encode('我们 喜欢 学习\n', 'gbk'),
    });
    options = { cwd, nodeFlags: ['--require', join(cwd, 'small.cjs')] };
  });

  it('reads UTF-8', () => assert.equal(cfgw(['parse', 'g.cfg', '我们喜欢学习'], options).status, 0));

  for (const call of ['check old.txt', 'parse g.cfg --input old.txt', 'test g.cfg']) {
    it(`says what it lacks in ${call}`, () => {
      const { stdout, stderr } = cfgw(call.split(' '), options);
      assert.match(stdout + stderr, LACK);
      assert.doesNotMatch(stderr, /\n +at /);
    });
  }

  it('says so in the editor, and goes on checking a grammar that looks garbled', async () => {
    const server = await startServer({ nodeFlags: options.nodeFlags });
    const uri = pathToFileURL(join(options.cwd, 'g.cfg')).href;
    await server.open(uri, `${iconv.encode(RULES, 'gbk').toString('latin1')}# sentences: old.txt\n`);
    const isFailure = ({ code }) => code === 'failing-test';
    const problems = await server.diagnostics(uri, (all) => all.some(isFailure));
    await server.stop();
    assert.match(problems.find(isFailure).message, LACK);
  });
});
