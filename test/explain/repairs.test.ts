import assert from 'node:assert/strict';
import { Cancelled, UNWATCHED } from '../../server/src/base/control';
import { applyEdits } from '../../server/src/base/text';
import { findRepairs } from '../../server/src/explain/repairs/repairs';
import { SubstringTable } from '../../server/src/explain/repairs/substring-table';
import { readGrammar } from '../../server/src/formalisms';
import { parserFor } from '../../server/src/parsing/parser';
import { repairEdits, repairs } from '../../server/src/queries/explain';
import { memoryFiles } from '../host/memory-files';
import { textOf } from '../parsing/support';
import { languageOf } from '../support/brute-force';
import { allSentences, forAll, nltkText, randomGrammar } from '../support/grammars';
import { samplePath } from '../support/shared';

const L1 = textOf(samplePath('l1.cfg'));

const contextOf = (text, name?) => ({
  file: readGrammar(text, name),
  control: UNWATCHED,
  exact: false,
  files: memoryFiles({ 'more.txt': 'False: book flight' }),
});
const offered = async (text, sentence) =>
  (await repairs({ sentence }, contextOf(text))).repairs.map(({ add }) => add.join(', '));
const check = async (text, sentence, first) => assert.equal((await offered(text, sentence))[0], first);
const edited = (context, repair) => applyEdits(context.file.text, repairEdits(repair, context));

async function checkEdit(text, sentence, expected, name?) {
  const context = contextOf(text, name);
  assert.equal(edited(context, (await repairs({ sentence }, context)).repairs[0]), expected);
}

describe('repairs', () => {
  it('put a new word in the class that fits', async () => {
    await check(L1, 'book the trip', 'Noun → trip');
    await check(L1, 'book a flight to Denver', 'Proper-Noun → Denver');
    await check(L1, 'cancel the trip', 'Verb → cancel, Noun → trip');
    await check(textOf(samplePath('chinese.cfg')), '他 喜欢 写 书', 'V → 写');
  });

  it('do not take a capitalised word among other words for a category', async () => {
    const text =
      'S → NP VP\nNP → I | she | Det N | NP PP | Det NP\nPP → P NP\nVP → V NP\nDet → the\nN → cat\nV → saw\nP → by';
    const rules = await offered(text, 'cat saw the cat');
    assert.ok(rules.includes('NP → N'));
    assert.deepEqual(
      rules.filter((rule) => rule.startsWith('I ')),
      [],
    );
  });

  it('find a rule that the sentence needs twice, side by side or nested', async () => {
    await check(L1.replace(' | Det Nominal', ''), 'the flight include a meal', 'NP → Det Nominal');
    await check(L1, 'the trip include a trip', 'Noun → trip');
    assert.ok((await offered("S -> 'x' | S 'y'\nL -> '('\nR -> ')'", '( ( x ) )')).includes('S -> L S R'));
  });

  it('give a rule to a category that reads as a word for want of one', async () => {
    const text = L1.replace('PP → Preposition NP\n', '');
    await checkEdit(
      text,
      'book a flight to Houston',
      text.replace('| through\n', '| through\nPP → Preposition NP\n'),
    );
  });

  it('do not begin with a catch-all', async () => {
    assert.doesNotMatch((await offered(L1, 'she prefer flight')).join('\n'), /^S → S /m);
  });

  it('never break a reject test, in a comment or a sentence file', async () => {
    assert.ok((await offered(L1, 'she prefer flight')).includes('NP → Nominal'));
    for (const test of ['# reject: book flight', '# parses 0: book flight', '# sentences: more.txt']) {
      const context = contextOf(`${L1}${test}\n`);
      const { repairs: left, notes } = await repairs({ sentence: 'she prefer flight' }, context);
      assert.match(notes[0], /book flight/);
      assert.ok(left.length > 0);
      for (const repair of left)
        assert.ok(!parserFor(readGrammar(edited(context, repair)).grammar).parse('book flight').accepted);
    }
    assert.deepEqual(await offered(L1, 'does she'), []);
  });

  it('say when tests could not be read, and which count they would change', async () => {
    assert.match(
      (await repairs({ sentence: 'book it' }, contextOf(`${L1}# sentences: gone.txt`))).notes.at(-1),
      /No gone.txt/,
    );
    const found = await repairs(
      { sentence: 'b c' },
      contextOf("S -> A 'c' | B 'd' | A 'd'\nA -> 'a'\nB -> 'b'\n# parses 1: b d"),
    );
    assert.deepEqual(found.repairs.find(({ add }) => add[0] === 'A -> B').breaks, ['b d']);
  });

  it('are written beside their siblings, with a share of the weight', async () => {
    await checkEdit(L1, 'book the trip', L1.replace('| money', '| money | trip'));
    await checkEdit(
      "S -> N N [1.0]\nN -> 'a' [0.5] | 'b' [0.5] # two\n",
      'a c',
      "S -> N N [1.0]\nN -> 'a' [0.45] | 'b' [0.45] | 'c' [0.1] # two\n",
    );
    await checkEdit(
      '1\tROOT\tN N\n2\tN\ta\n6\tN\tb\n',
      'a c',
      '1\tROOT\tN N\n2\tN\ta\n6\tN\tb\n2\tN\tc\n',
      'g.gr',
    );
  });

  it('can be cancelled', () => {
    let checks = 0;
    const check = () => {
      if (++checks > 50) throw new Cancelled();
    };
    assert.throws(
      () => findRepairs(readGrammar(L1), 'she prefer flight', { control: { ...UNWATCHED, check } }),
      Cancelled,
    );
  });

  it('make the sentence parse and keep a rejection, by brute force on random grammars', () => {
    let checked = 0;
    forAll(randomGrammar, 25, (grammar) => {
      const language = languageOf(grammar, 3);
      const outside = allSentences(3)
        .map((words) => words.join(' '))
        .filter((words) => words && !language.includes(words));
      if (outside.length < 2 || !nltkText(grammar).includes("'")) return;
      const [rejected, sentence] = [outside[0], outside.at(-1)];
      const context = contextOf(`${nltkText(grammar)}# reject: ${rejected}\n`);
      for (const repair of findRepairs(context.file, sentence, { tests: context.file.tests }).repairs) {
        const repaired = languageOf(readGrammar(edited(context, repair)).grammar, 3);
        assert.deepEqual([repaired.includes(sentence), repaired.includes(rejected)], [true, false]);
        checked++;
      }
    });
    assert.ok(checked > 30, String(checked));
  });

  it('look in exactly the gaps that would complete a tree', () => {
    forAll(randomGrammar, 30, (grammar) => {
      const symbols = grammar.symbols.clone();
      const [words, hole] = [['a', 'b', 'a'], symbols.terminal('_')];
      words.forEach((word) => symbols.terminal(word));
      const parser = parserFor({ ...grammar, symbols });
      const gaps = new SubstringTable(parser.chart(words), parser.tokenise(words).lattice).gaps(UNWATCHED);
      for (const lhs of new Set(grammar.rules.map((rule) => rule.lhs))) {
        const language = languageOf(
          { ...grammar, symbols, rules: [...grammar.rules, { lhs, rhs: [hole] }] },
          4,
        );
        for (let start = 0; start <= 3; start++) {
          for (let end = start; end <= 3; end++) {
            const isGap = gaps.some((gap) => gap.symbol === lhs && gap.start === start && gap.end === end);
            assert.equal(isGap, language.includes(words.toSpliced(start, end - start, '_').join(' ')));
          }
        }
      }
    });
  });
});
