import iconv from 'iconv-lite';
import assert from 'node:assert/strict';
import { readGrammar } from '../../server/src/formalisms';
import { looksLikeGrammar } from '../../server/src/notation/guess/sniff';
import { decodeAs } from '../../server/src/notation/source/code-pages';
import { decodeText } from '../../server/src/notation/source/decode';
import { betterEncodings } from '../../server/src/notation/source/reopening';

const CHINESE = '句子 → 代词 动词\n代词 → 他｜她\n动词 → 喜欢 | 读\n';
const KOREAN = 'S → NP VP\nNP → 고양이가 | 개가\nVP → 달린다 | 잔다\n';
const JAPANESE = '文 → 名詞 動詞\n名詞 → 猫が | 犬が\n動詞 → 走る | 寝る\n';
const RUSSIAN = 'S -> N V\nN -> кошка | собака\nV -> спит\n';
const POLISH = 'S -> N V\nN -> żółw | słoń\nV -> śpi\n';
const FRENCH = "P -> 'été' | 'garçon' | 'œuf'\n";

function check(text, encoding, bom = false) {
  it(`${encoding}${bom ? ' with a mark' : ''}: ${JSON.stringify(text)}`, () => {
    const guessed = !encoding.startsWith('utf');
    const decoded = decodeText(iconv.encode(text, encoding, { addBOM: bom }));
    assert.deepEqual(
      [decoded.text, decoded.encoding, decoded.bom, decoded.guessed],
      [text, encoding, bom, guessed],
    );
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

  check('S → NP VP\nNP → 고양이가 | 개가\nVP → 달린다 | 잔다', 'euc-kr');
  check('N -> 猫 | 犬\nV -> 走る', 'shift_jis');
  check('N -> 貓 | 老鼠\nV -> 追', 'big5');
  check('N -> кот | пёс', 'windows-1251');
  check('N -> kočka | pes | dítě', 'windows-1250');
  check("N -> 'żółw' | 'książkę'", 'windows-1250');
  check('N -> mère | frère | garçon', 'windows-1252');
  check('N -> çocuk | kız | öğrenci | kuş', 'windows-1254');
  check('N -> γάτα | σκύλος', 'windows-1253');

  it('reads every syllable of code page 949, as iconv does', () => {
    const all = Array.from({ length: 11172 }, (_, at) => String.fromCharCode(0xac00 + at)).join('');
    assert.equal(decodeAs(iconv.encode(`a${all}→b`, 'cp949'), 'euc-kr'), `a${all}→b`);
  });

  it('names the other code pages only where the words leave a doubt', () => {
    const names = (text) => {
      const { name, alternatives } = decodeText(iconv.encode(text, 'cp949'));
      return [name, ...alternatives.map((other) => other.name)];
    };
    assert.deepEqual(names('S → 고양이가 잔다 | 개가 달린다'), ['Korean (949)']);
    assert.deepEqual(names('S -> 물').slice(0, 2).sort(), ['GBK', 'Korean (949)']);
  });

  for (const [comment, encoding] of [
    ['# encoding: cp949', 'euc-kr'],
    ['# -*- coding: Shift_JIS -*-', 'shift_jis'],
    ['# A title\r\n\r\n// Encoding = 950', 'big5'],
    ['# vim: set fileencoding=cp1251 :', 'windows-1251'],
    ['#coding:latin-1', 'windows-1252'],
    ['# encoding: iso8859_2', 'iso-8859-2'],
  ]) {
    it(`obeys ${JSON.stringify(comment)}`, () => {
      const bytes = iconv.encode(`${comment}\nN -> 老师`, 'gbk');
      const decoded = decodeText(bytes);
      assert.deepEqual(
        [decoded.text, decoded.encoding, decoded.guessed],
        [iconv.decode(bytes, encoding), encoding, false],
      );
    });
  }

  it('passes over a comment that the bytes have outlived', () => {
    assert.equal(decodeText(Buffer.from(`# encoding: gbk\n${CHINESE}`)).encoding, 'utf-8');
    assert.equal(decodeText(iconv.encode(`# coding: utf-8\n${CHINESE}`, 'gbk')).encoding, 'gbk');
  });

  it('guesses, and says so, where the comment names no encoding', () => {
    const { encoding, unknownName } = decodeText(iconv.encode(`# encoding: gkb\n${CHINESE}`, 'gbk'));
    assert.deepEqual([encoding, unknownName], ['gbk', 'gkb']);
  });

  it('is not swayed by repetition', () => {
    assert.equal(decodeText(iconv.encode('他喜欢读书。\r\n'.repeat(4000), 'gbk')).encoding, 'gbk');
  });

  it('keeps to UTF-8 where lines were added in a code page', () => {
    const { text } = decodeText(
      Buffer.concat([Buffer.from('他 喜欢 书\n'), iconv.encode('我们 读 报纸\n', 'gbk')]),
    );
    assert.match(text, /^他 喜欢 书\n.*\ufffd/);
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
    [KOREAN, 'cp949', 'windows-1252'],
    [JAPANESE, 'cp932', 'utf-8'],
    [RUSSIAN, 'windows-1251', 'windows-1252'],
    [POLISH, 'windows-1250', 'windows-1252'],
    ['S -> a\n# accept: café', 'windows-1252', 'utf-8'],
  ]) {
    it(`has one problem: ${saved} as ${opened}`, () =>
      assert.deepEqual(codes(text, saved, opened), ['encoding']));
  }

  for (const [text, saved, opened, offered] of [
    [KOREAN, 'cp949', 'utf-8', 'Korean (949)'],
    [KOREAN.replaceAll('→', '->'), 'cp949', 'gbk', 'Korean (949)'],
    [JAPANESE, 'cp932', 'utf-8', 'Japanese (932)'],
    ['句子 → 名詞 動詞\n名詞 → 貓 | 老師\n', 'cp950', 'utf-8', 'Big5'],
    [RUSSIAN, 'cp1251', 'utf-8', 'Windows-1251'],
    [POLISH, 'cp1250', 'utf-8', 'Windows-1250'],
    ['S → NP VP\nNP → she\n', 'utf-16le', 'utf-8', 'UTF-16LE'],
    [CHINESE, 'utf-16be', 'utf-8', 'UTF-16BE'],
    [KOREAN, 'cp949', 'cp949', undefined],
    [POLISH, 'iso-8859-2', 'iso-8859-2', undefined],
  ]) {
    it(`is still a grammar, and is offered ${offered ?? 'nothing'}: ${saved} as ${opened}`, () => {
      const bytes = iconv.encode(text, saved);
      const shown = iconv.decode(bytes, opened);
      assert.ok(looksLikeGrammar(shown));
      assert.equal(
        betterEncodings(bytes, shown, codes(text, saved, opened).includes('encoding'))[0]?.name,
        offered,
      );
    });
  }

  it('has none if only a comment suffered', () =>
    assert.deepEqual(codes('# Ljunglöf\nS -> a # é', 'latin1', 'utf-8'), []));
  it('has none if it is right', () =>
    assert.deepEqual(codes('S -> ÄÖ | ¿qué | ação | à | sœur | jäääär', 'utf-8', 'utf-8'), []));
});
