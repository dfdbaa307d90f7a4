import assert from 'node:assert/strict';
import fc from 'fast-check';
import { UNWATCHED } from '../../../server/src/base/control';
import { toBrackets } from '../../../server/src/grammar/tree';
import { ForestTable } from '../../../server/src/parsing/forest/table';
import { runTest } from '../../../server/src/parsing/run-tests';
import { grammarOf, parseWith, randomCase, spell } from './support';

const HEAD = ':- S, NP, N, PP, conj, comma, period\n';

/** Parses a word of each category. */
function parseOf(categories, combinators, settings = '') {
  const entries = categories.split(' ').map((category, at) => `w${at} => ${category}`);
  const grammar = grammarOf(`${HEAD}${settings}\n${entries.join('\n')}`);
  return parseWith(
    grammar,
    entries.map((_, at) => `w${at}`),
    combinators,
  );
}

function check(categories, combinators, goal, expected, settings = '') {
  const parse = parseOf(categories, combinators, `# start: ${goal}\n${settings}`);
  assert.deepEqual([...parse.trees()].map(({ tree }) => spell(tree)).sort(), expected.sort());
}

describe('CCG combinators', () => {
  for (const [name, parts, result, mark] of [
    ['application', 'S/NP NP', 'S', '>'],
    ['application', 'NP S\\NP', 'S', '<'],
    ['composition', 'S/N N/NP', 'S/NP', '>B'],
    ['composition', 'N\\NP S\\N', 'S\\NP', '<B'],
    ['crossed', 'S/N N\\NP', 'S\\NP', '>Bx'],
    ['crossed', 'N/NP S\\N', 'S/NP', '<Bx'],
    ['substitution', '(S/N)/NP N/NP', 'S/NP', '>S'],
    ['substitution', 'N/NP (S\\N)/NP', 'S/NP', '<Sx'],
  ]) {
    it(`${mark} is ${name}, and nothing else is`, () => {
      check(parts, name, result, [`{${mark} ${result} ${parts}}`]);
      const others = ['application', 'composition', 'crossed', 'substitution', 'type-raising'];
      check(parts, others.filter((other) => other !== name).join(), result, []);
    });
  }

  it('raises a phrase for the word beside it, in both directions', () => {
    check('NP (S\\NP)/N', 'composition type-raising', 'S/N', ['{>B S/N {>T S/(S\\NP) NP} (S\\NP)/N}']);
    check('(S/NP)\\N NP', 'composition type-raising', 'S\\N', ['{<B S\\N (S/NP)\\N {<T S\\(S/NP) NP}}']);
    check('NP (S\\NP)/N', 'composition', 'S/N', []);
    check('NP[sg] (S\\NP)/N', 'all', 'S/N', ['{>B S/N {>T S/(S\\NP) NP[sg]} (S\\NP)/N}']);
    check('NP[sg] (S\\NP[pl])/N', 'all', 'S/N', []);
  });

  it('obeys a comma and a full stop after either slash', () => {
    for (const parts of ['S/,N N/NP', 'S/N N/,NP']) check(parts, 'all', 'S/NP S/,NP', []);
    for (const parts of ['S/.N N\\NP', 'S/N N\\.NP']) check(parts, 'all', 'S\\NP S\\.NP', []);
    check('S/.N N/NP', 'all', 'S/NP', ['{>B S/NP S/.N N/NP}']);
  });

  it('takes an argument with more features, but not with fewer, nor with another slash', () => {
    check('S/NP[sg] NP[nom,sg]', 'all', 'S', ['{> S S/NP[sg] NP[nom,sg]}']);
    check('S/NP[sg] NP', 'all', 'S', []);
    check('S/(S/NP) S\\NP', 'application', 'S', []);
    check('S[dep]', 'all', 'S', []);
  });

  it('binds var to one category, and never to one that contains it', () => {
    check('N var\\.,var/.,var N', 'all', 'N', ['{< N N {> N\\.,N (var\\.,var)/.,var N}}']);
    check('NP var\\.,var/.,var N', 'all', 'N NP', []);
    check('S/(var/var) var/(var/N)', 'application', 'S', []);
    assert.throws(
      () => parseOf(`${'var\\var/var '.repeat(12)}N`, 'application'),
      /more than 2000 characters/,
    );
  });

  it('changes types once, so that a cycle of changes is finite', () => {
    check('N S\\NP', 'all', 'S', ['{< S {TC NP N} S\\NP}'], '# change: N => NP\n# change: NP => N');
    assert.equal(parseOf('N (S\\NP)/PP', 'all', '# change: N => NP\n# start: S/PP').count(), 1n);
  });

  it("has CCGbank's rules only on request", () => {
    for (const [parts, goal, expected] of [
      ['NP conj NP[nb]', 'NP', '{< NP[nb] NP {& NP[nb]\\NP[nb] conj NP[nb]}}'],
      ['comma S[dcl]', 'S', '{>P S[dcl] comma S[dcl]}'],
      ['S period', 'S', '{<P S S period}'],
      ['S[dcl]\\NP (S\\NP)\\(S\\NP)', 'S[dcl]\\NP', '{< S[dcl]\\NP S[dcl]\\NP (S\\NP)\\(S\\NP)}'],
    ]) {
      check(parts, 'application ccgbank', goal, [expected]);
      check(parts, 'application', goal, []);
    }
    check('S[b]\\NP (S\\NP)\\(S\\NP)', 'application ccgbank', 'S[dcl]\\NP', []);
  });
});

describe('CCG chart', () => {
  const UNITED = `${HEAD}United => NP\nReno => NP\nthe => NP/N\nflight => N\ndiverted => (S\\NP)/NP
diverted => ((S\\NP)/PP)/NP\nto => (NP\\NP)/NP\nto => (S\\S)/NP\nto => PP/NP`;

  it('gives "United diverted the flight to Reno" three derivations by application', () => {
    const parse = parseWith(grammarOf(UNITED), 'United diverted the flight to Reno', 'application');
    assert.deepEqual(
      [...parse.trees()]
        .map(
          ({ tree }) =>
            spell(tree)
              .match(/\S+ NP\}+$/)[0]
              .split(' ')[0],
        )
        .sort(),
      ['(NP\\NP)/NP', '(S\\S)/NP', 'PP/NP'],
    );
  });

  it('lets the file choose the combinators, and the caller overrule it', () => {
    const grammar = grammarOf(`# combinators: application\n${UNITED}`);
    assert.equal(parseWith(grammar, 'United diverted the flight').count(), 1n);
    assert.equal(parseWith(grammar, 'United diverted the flight', 'all').count(), 7n);
    assert.equal(parseWith(grammar, 'United diverted the flight', 'all normal-form').count(), 1n);
  });

  it('says what the words do make, and which combinators would help', () => {
    const reasons = (...args) =>
      parseOf(...args)
        .reasons()
        .map(({ message }) => message);
    assert.deepEqual(reasons('NP/N N', 'all'), ['The words combine to NP, but a sentence is S.']);
    assert.deepEqual(reasons('S/(S/N) NP (S\\NP)/N', 'application'), [
      'It parses if these combinators are switched on: composition, type-raising.',
    ]);
  });

  it('cuts unspaced Chinese, and passes a test of its own tree', () => {
    const grammar = grammarOf(':- 句, 名\n我 => 名\n书 => 名\n喜欢 => (句\\名)/名');
    const tree = toBrackets(parseWith(grammar, '我喜欢书', 'application').tree(0).tree);
    assert.equal(tree, '(句 (名 我) (句\\名 (-LRB-句\\名-RRB-/名 喜欢) (名 书)))');
    const passes = (tree) =>
      runTest(grammar, { sentence: '我 喜欢 书', expectation: { kind: 'tree', tree } }).passed;
    assert.deepEqual([passes(tree), passes(tree.replace('(句\\名 ', '(句 '))], [true, false]);
  });

  it('shows a category once in a cell, however it was made, with its weights', () => {
    const grammar = grammarOf(`${HEAD}a => S/N [0.2]\na => (S/NP)/(N/NP) [0.6]\nb => N/NP\nc => NP`);
    const { forest } = parseWith(grammar, 'a b c', 'application composition normal-form');
    const [entry, ...others] = new ForestTable(forest, ['a', 'b', 'c'], UNWATCHED, true).cell(0, 2);
    const { best, inside, posterior } = entry.weights;
    assert.deepEqual([entry.symbol, entry.ways, others], ['S/NP', '2', []]);
    assert.deepEqual(
      [Math.exp(best), Math.exp(inside), posterior].map((value) => value.toFixed(6)),
      ['0.600000', '0.800000', '0.750000'],
    );
  });

  it('parses 2,000 words', () => {
    assert.equal(
      parseWith(grammarOf(':- S\na => S/S\nb => S'), `${'a '.repeat(1999)}b`, 'application').count(),
      1n,
    );
  });
});

/** A derivation's meaning, fully applied: words are functions that record their arguments. */
function meaningOf(tree) {
  let position = 0;
  const record = (text) => Object.assign((argument) => record(`${text}(${print(argument)})`), { text });
  const print = (value) => value.text ?? printOpen(value);
  let open = 0;
  const printOpen = (value) => {
    const name = `x${open++}`;
    const body = print(value(record(name)));
    open--;
    const reduced = body.slice(0, -name.length - 2);
    return body === `${reduced}(${name})` && !reduced.includes(name) && !body.startsWith('λ')
      ? reduced
      : `λ${name}.${body}`;
  };
  const evaluate = ({ label, combinator, children }) => {
    if (!combinator) return record(`<${position++} ${label}>`);
    const parts = children.map(evaluate);
    const [f, g] = combinator[0] === '>' ? parts : parts.reverse();
    if (combinator[1] === 'T') return (other) => other(f);
    return combinator[1] === 'B' ? (x) => f(g(x)) : f(g);
  };
  return print(evaluate(tree));
}

describe('CCG normal form', () => {
  const meanings = (grammar, sentence, combinators) =>
    [...parseWith(grammar, sentence, combinators).trees()].map(({ tree }) => meaningOf(tree)).sort();

  it('keeps exactly one derivation of each meaning under application and composition', () => {
    let dropped = 0;
    fc.assert(
      fc.property(randomCase({ atoms: ['S', 'NP'] }), ({ text, sentence }) => {
        const all = meanings(grammarOf(text), sentence, 'application composition');
        const kept = meanings(grammarOf(text), sentence, 'application composition normal-form');
        dropped += all.length - kept.length;
        assert.deepEqual(kept, [...new Set(all)]);
      }),
      { seed: 8, numRuns: 500 },
    );
    assert.ok(dropped > 200, `${dropped}`);
  });

  it('loses no meaning with crossing, raising, features and restricted slashes', () => {
    const on = 'application composition crossed type-raising';
    fc.assert(
      fc.property(
        randomCase({ atoms: ['S', 'NP', 'NP[a]'], marks: ['', '', '', '.', ','] }),
        ({ text, sentence }) => {
          const [all, kept] = [on, `${on} normal-form`].map(
            (list) => new Set(meanings(grammarOf(text), sentence, list)),
          );
          assert.deepEqual(kept, all);
        },
      ),
      { seed: 8, numRuns: 500 },
    );
  });

  it("loses no sentence with substitution, var, type changing and CCGbank's rules", () => {
    const cases = randomCase({ atoms: ['S', 'S[dcl]', 'NP', 'N'], marks: ['', '', '', '.'], words: 'abc' });
    const extra = fc.subarray([
      ':- conj, comma\na => conj\nc => comma',
      '# change: N => NP',
      'b => var\\.,var/.,var',
    ]);
    fc.assert(
      fc.property(cases, extra, fc.constantFrom('all', 'all ccgbank'), ({ text, sentence }, lines, on) => {
        const grammar = grammarOf(text + lines.join('\n'));
        const [all, kept] = [on, `${on} normal-form`].map((list) =>
          parseWith(grammar, sentence, list).tree(0)?.logProb.toFixed(6),
        );
        assert.equal(kept, all);
      }),
      { seed: 8, numRuns: 300 },
    );
  });
});
