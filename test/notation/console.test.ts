import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { readGrammar } from '../../server/src/formalisms';
import { isGarbledByConsole } from '../../server/src/notation/source/console';
import { cfgw } from '../support/cli';
import { redirected } from '../support/powershell';
import { samplePath } from '../support/shared';

const samples = readdirSync(samplePath('')).map((name) => readFileSync(samplePath(name), 'utf8'));
const TEXTS = [
  ...samples.filter((text) => /[→\p{sc=Han}]/u.test(text)),
  "S -> '他' '喜欢' '研究生'",
  '(S (NP 我们) (VP 学习 语法))',
];
const WESTERN = "S -> 'café' | 'über' | 'niño'";

describe('a file that PowerShell redirected', () => {
  const isDoubted = (text, codePage) => isGarbledByConsole(redirected(text, codePage).toString('utf16le', 2));

  for (const codePage of ['cp437', 'cp850', 'cp936']) {
    it(`is doubted if it went through ${codePage}`, () => {
      for (const text of TEXTS) assert.ok(isDoubted(text, codePage), text);
    });
  }

  it('is doubted if a western console garbled its accents', () => {
    for (const codePage of ['cp437', 'cp850']) assert.ok(isDoubted(WESTERN, codePage));
  });

  it('is not doubted if it is whole', () => {
    for (const text of [
      ...samples,
      ...TEXTS,
      WESTERN,
      'S -> α β | ε',
      '你好吗?',
      'Íñigo',
      'S -> 饕餮 | 魑魅',
      '',
    ])
      assert.ok(!isDoubted(text, 'utf8'), text);
  });

  it('has one problem as a grammar, which is the cause', () => {
    const text = redirected(readFileSync(samplePath('l1.cfg')), 'cp437').toString('utf16le', 2);
    const problems = readGrammar(text).problems.map(({ code, message }) => [
      code,
      /PowerShell/.test(message),
    ]);
    assert.deepEqual(problems, [['encoding', true]]);
  });

  it('gets the remedy from the command', () => {
    const input = redirected('(S (N 我们) (V 学习))\n', 'cp936');
    assert.match(cfgw(['induce', '-'], { input }).stderr, /PowerShell garbled.*\[Console\]::OutputEncoding/);
  });
});
