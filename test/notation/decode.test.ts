import iconv from 'iconv-lite';
import assert from 'node:assert/strict';
import { readGrammar } from '../../server/src/formalisms';
import { decodeText } from '../../server/src/notation/source/decode';

const CHINESE = '句子 → 代词 动词\n代词 → 他｜她\n动词 → 喜欢 | 读\n';
const FRENCH = "P -> 'été' | 'garçon' | 'œuf'\n";

function check(text, encoding, bom = false) {
  it(`${encoding}${bom ? ' with a mark' : ''}: ${JSON.stringify(text)}`, () => {
    const guessed = !encoding.startsWith('utf');
    assert.deepEqual(decodeText(iconv.encode(text, encoding, { addBOM: bom })), {
      text,
      encoding,
      bom,
      guessed,
    });
  });
}

describe('decodeText', () => {
  for (const encoding of ['utf-8', 'utf-16le', 'utf-16be']) {
    check(CHINESE, encoding);
    check(`${FRENCH}# 😀`, encoding, true);
  }
  check('', 'utf-8');
  check('# \ufffd is a character too', 'utf-8');
  for (const text of [CHINESE, "N -> '书'", 'S→aSb|ε', 'N -> 書 | 報紙 | 我們 | 喜歡']) check(text, 'gbk');
  for (const text of [
    FRENCH,
    '# Ljunglöf\nS -> a',
    'N -> ação | Größe',
    'P -> ‘with’ | “él”',
    'N -> hää',
    'P -> à',
  ]) {
    check(text, 'windows-1252');
  }
  check('名詞 -> 我們 | 他們 | 這個 | 學生 | 老師 | 中國 | 時間\n動詞 -> 喜歡 | 可以 | 是 | 有 | 說', 'big5');
  check('名詞 -> わたし | ねこ | これ | それ\n助詞 -> は | が | を | に | の | で', 'shift_jis');
  check('S -> N V\nN -> кошка | собака | человек\nV -> видит | читает | понимает', 'windows-1251');

  it('is not swayed by repetition', () => {
    assert.equal(decodeText(iconv.encode('他喜欢读书。\r\n'.repeat(4000), 'gbk')).encoding, 'gbk');
  });

  it('keeps to UTF-8 despite one stray byte', () => {
    assert.equal(
      decodeText(Buffer.concat([Buffer.from(CHINESE), Buffer.from([0xe9])])).text,
      `${CHINESE}\ufffd`,
    );
  });
});

describe('a grammar opened in the wrong encoding', () => {
  const codes = (text, saved, opened) =>
    readGrammar(iconv.decode(iconv.encode(text, saved), opened)).problems.map(({ code }) => code);
  for (const [text, saved, opened] of [
    [CHINESE, 'gbk', 'utf-8'],
    [CHINESE, 'gbk', 'windows-1252'],
    [CHINESE, 'utf-8', 'gbk'],
    [CHINESE, 'utf-8', 'latin1'],
    [FRENCH, 'utf-8', 'windows-1252'],
    [FRENCH, 'windows-1252', 'utf-8'],
    [FRENCH, 'utf-16le', 'utf-8'],
    ['S -> a\n# accept: café', 'windows-1252', 'utf-8'],
  ]) {
    it(`has one problem: ${saved} as ${opened}`, () =>
      assert.deepEqual(codes(text, saved, opened), ['encoding']));
  }

  it('has none if only a comment suffered', () =>
    assert.deepEqual(codes('# Ljunglöf\nS -> a # é', 'latin1', 'utf-8'), []));
  it('has none if it is right', () =>
    assert.deepEqual(codes('S -> ÄÖ | ¿qué | ação | à', 'utf-8', 'utf-8'), []));
});
