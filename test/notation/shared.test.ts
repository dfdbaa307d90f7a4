import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { readGrammar } from '../../server/src/formalisms';
import { looksLikeGrammar } from '../../server/src/notation/guess/sniff';
import { decodeText } from '../../server/src/notation/source/decode';
import { printGrammar } from '../../server/src/notation/write/print';
import { describeShared, sharedPath } from '../support/shared';
import { problemsOf, rulesOf, startOf } from './summary';

const ASTRONOMERS =
  'S > NP VP 1 ; PP > P NP 1 ; VP > V NP 0.7 ; VP > VP PP 0.3 ; P > "with" 1 ; V > "saw" 1 ; NP > NP PP 0.4 ; ' +
  'NP > "astronomers" 0.1 ; NP > "ears" 0.18 ; NP > "saw" 0.04 ; NP > "stars" 0.18 ; NP > "telescopes" 0.1';

/** The first left side is the start. The other samples are the astronomers' grammar. */
const EXPECTED = {
  'relative-weights.gr': `ROOT > S 1 ; ${ASTRONOMERS}`,
  'apostrophes.cfg': `S > NP VP ; NP > "I" ; NP > NP "'s" N ; NP > "John" ; N > "dog" ; VP > "don't" V' ; V' > "bark"`,
  'chinese-gbk.cfg':
    '句子 > 代词 动词短语 ; 动词短语 > 动词 动词 ; 动词短语 > 动词短语 名词 ; 代词 > "他" ; 代词 > "她" ; 代词 > "我们" ; ' +
    '动词 > "喜欢" ; 动词 > "读" ; 动词 > "写" ; 名词 > "书" ; 名词 > "报纸"',
  'epsilon.cfg': 'S > A B C D "dogs" ; A > "all" ; A > ; B > "the" ; B > ; C > "big" ; C > ; D > "old" ; D >',
  'latin1.cfg': 'O > SN SV ; SN > "José" ; SN > "la" "niña" ; SV > "bebió" "café" ; SV > "murió"',
  'one-letter-symbols.cfg': 'E > E "+" T ; E > T ; T > T "*" F ; T > F ; F > "(" E ")" ; F > "a"',
  'penn-tags.cfg':
    'S > NP VP . ; NP > PRP$ NN ; VP > VBZ ; PRP$ > "my" ; NN > "dog" ; VBZ > "barks" ; . > "." ; . > "#"',
};

describeShared('the notation samples', () => {
  const rows = readFileSync(sharedPath('notations/expected.tsv'), 'utf8').trim().split('\n').slice(1);
  for (const [name, , , probability] of rows.map((row) => row.split('\t'))) {
    const bytes = readFileSync(sharedPath(`notations/${name}`));
    const { text } = decodeText(bytes);
    const rules = (EXPECTED[name] ?? (probability ? ASTRONOMERS : ASTRONOMERS.replace(/ [\d.]+/g, ''))).split(
      ' ; ',
    );
    const expected = [rules[0].split(' ')[0], ...rules.toSorted()];
    const summary = (file) => [startOf(file.grammar), ...rulesOf(file.grammar).sort(), ...problemsOf(file)];

    it(`${name} reads, and reads back from its own notation`, () => {
      const file = readGrammar(text, name);
      assert.deepEqual(summary(file), expected);
      assert.deepEqual(summary(readGrammar(printGrammar(file.grammar, file.notation), name)), expected);
    });

    it(`${name} is taken for a grammar, also when opened as UTF-8`, () => {
      assert.deepEqual([looksLikeGrammar(text), looksLikeGrammar(bytes.toString())], [true, true]);
    });

    it(`${name}, cut short anywhere, accounts for each line`, () => {
      for (let length = 0; length < text.length; length++) {
        const file = readGrammar(text.slice(0, length), name);
        assert.ok(file.unread.length === 0 || file.problems.length > 0);
      }
    });

    it(`${name} keeps its rules while any of its lines is typed again below`, () => {
      const whole = readGrammar(text, name);
      const sides = ({ grammar }) => rulesOf({ ...grammar, weighted: false });
      for (const line of text.split(/\r?\n/)) {
        for (let length = 1; length < line.length; length++) {
          const typed = sides(readGrammar(`${text}\n${line.slice(0, length)}`, name));
          assert.deepEqual(typed.slice(0, whole.grammar.rules.length), sides(whole), line.slice(0, length));
        }
      }
    });
  }
});
