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

const OWLS = `S -> NP VP | S Conj S
NP -> Det N | Pron | NP PP
VP -> V NP | V | VP PP
PP -> P NP
Det -> the | a
N -> owl | fox | wood
Pron -> I
V -> saw | slept
P -> in
Conj -> and
Adv -> quietly
`;

describe('repairs that a linguist would write', () => {
  it('join like with like, and are not padded', async () => {
    assert.deepEqual(await offered(OWLS, 'I saw the owl and the fox'), ['NP -> NP Conj NP']);
    await check(OWLS, 'I saw the owl and slept', 'VP -> VP Conj VP');
    await check(OWLS.replace(' | S Conj S', ''), 'I slept and the owl slept', 'S -> S Conj S');
  });

  it('give a phrase a head', async () => {
    await check(OWLS, 'the owl quietly slept', 'VP -> Adv VP');
    await check(OWLS, 'the owl slept quietly', 'VP -> VP Adv');
    assert.deepEqual(await offered(OWLS, 'the owl the'), []);
  });

  it('tell categories by their words and rules, if their names say nothing', async () => {
    const text =
      "k1 -> k2 k3\nk2 -> k4 noun\nk3 -> verb | verb k2\nk4 -> 'the'\nnoun -> 'owl'\nverb -> 'saw'\nk5 -> 'and'";
    assert.deepEqual(await offered(text, 'the owl saw the owl and the owl'), ['k2 -> k2 k5 k2']);
  });

  it('give a new word a new class, spelt as the others are, sooner than put it in a phrase', async () => {
    await checkEdit(
      OWLS,
      'I saw the old owl',
      OWLS.replace('NP PP\n', 'NP PP | Det Adj N\n') + 'Adj -> old\n',
    );
    await check(L1, 'book the flight and the meal', 'NP → NP Conj NP, Conj → and');
    const chinese = '句子 → 名词短语 动词短语\n名词短语 → 名词\n动词短语 → 动词\n名词 → 猫 | 狗\n动词 → 睡觉';
    await check(chinese, '猫和狗睡觉', '名词短语 → 名词短语 连词 名词短语, 连词 → 和');
  });

  it('never write a misspelt word into a phrase, or into a closed class that it is not near', async () => {
    assert.deepEqual(await offered(L1, 'book the flihgt'), ['Noun → flihgt']);
    assert.deepEqual(await offered(OWLS, 'I saw the owl adn the fox'), []);
    const text = "S -> NP VP\nNP -> 'the' N\nVP -> V | V 'with' NP\nN -> 'dog'\nV -> 'walked'";
    assert.deepEqual(await offered(text, 'the dog walked wiht the dog'), []);
    await check(text, 'a dog walked', "NP -> 'a' N");
  });

  it('follow a sibling for an operator that was taken for punctuation', async () => {
    await check("E -> E '+' T | T\nT -> T '*' F | F\nF -> 'x'", 'x - x', "E -> E '-' T");
  });

  it('leave no bracket unpaired', async () => {
    const rules = await offered("E -> E '+' F | F\nF -> '(' E ')' | 'x'", 'x + x )');
    assert.deepEqual(rules, []);
  });

  it('take a word whole that was cut up', async () => {
    await check('S → N V\nN → 书 | 猫\nV → 开门', '图书馆 开门', 'N → 图书馆');
  });

  it('have no helper of shorthand, and leave the shorthand as it is written', async () => {
    const text = OWLS.replace('Det N | Pron | NP PP', '(Det) Adj* N PP* | Pron') + 'Adj -> old\n';
    for (const sentence of ['the old old slept', 'the owl old old slept', 'the old quietly old owl slept']) {
      const rules = await offered(text, sentence);
      assert.ok(rules.length > 0 && !rules.some((rule) => /[+*]/.test(rule)), `${sentence}: ${rules}`);
    }
    await checkEdit(
      text,
      'I saw the owl and the fox',
      text.replace('| Pron\n', '| Pron\nNP -> NP Conj NP\n'),
    );
  });

  it('keep the tag of a word', async () => {
    await check(OWLS, 'I saw the owl and the zebra/N', 'NP -> NP Conj NP');
  });
});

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
      { sentence: 'owls fish' },
      contextOf(
        'S -> NP VP\nNP -> N | N N\nVP -> V | V NP\nN -> owls | fish | dive\nV -> dive\n# parses 1: owls fish dive',
      ),
    );
    assert.deepEqual(found.repairs.find(({ add }) => add[0] === 'V -> fish').breaks, ['owls fish dive']);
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
