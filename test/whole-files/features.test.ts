import assert from 'node:assert/strict';
import { cfgw, jsonLines, scratchFolder } from '../support/cli';
import { describeNltk, runNltk } from '../support/nltk';

const CASES = String.raw`% start S
S -> NP[CASE=nom, AGR=?a] VP[AGR=?a]
NP[CASE=?c, AGR=?a] -> Art[CASE=?c, AGR=?a] N[AGR=?a]
VP[AGR=?a] -> V[AGR=?a, TAKES=?c] NP[CASE=?c]
Art[CASE=nom, AGR=[GEN=m, NUM=sg]] -> 'der'
Art[CASE=acc, AGR=[GEN=m, NUM=sg]] -> 'den'
Art[CASE=dat, AGR=[GEN=m, NUM=sg]] -> 'dem'
Art[CASE=dat, AGR=[NUM=pl]] -> 'den'
N[AGR=[GEN=m, NUM=sg]] -> 'Otter' | 'Bär'
N[AGR=[GEN=m, NUM=pl]] -> 'Bibern'
V[AGR=[NUM=sg], TAKES=dat] -> 'hilft'
V[AGR=[NUM=sg], TAKES=acc] -> 'ruft'
`;

const GAPS = `% start Q
Q -> Wh Cl[+ASKS]/NP | Cl[+ASKS]
Cl[+ASKS] -> Aux NP VP
Cl[+ASKS]/?g -> Aux NP VP/?g
Cl[-ASKS] -> NP VP
Cl[-ASKS]/?g -> NP VP/?g
VP -> V[FRAME=np] NP | V[FRAME=cl] Cl[-ASKS]
VP/?g -> V[FRAME=np] NP/?g | V[FRAME=cl] Cl[-ASKS]/?g
NP/NP ->
NP -> 'otters' | 'clams'
Wh -> 'what'
Aux -> 'do'
V[FRAME=np] -> 'crack'
V[FRAME=cl] -> 'think'
`;

const LOGIC = String.raw`% start S
S[SEM=<?np(?vp)>] -> NP[SEM=?np, NUM=?n] VP[SEM=?vp, NUM=?n]
NP[SEM=<?det(?n)>, NUM=?u] -> Det[SEM=?det, NUM=?u] N[SEM=?n, NUM=?u]
NP[SEM=<\P.P(olga)>, NUM=sg] -> 'Olga'
N[SEM=<\x.(?n(x) & ?pp(x))>, NUM=?u] -> N[SEM=?n, NUM=?u] PP[SEM=?pp]
VP[SEM=<\x.(?vp(x) & ?pp(x))>, NUM=?u] -> VP[SEM=?vp, NUM=?u] PP[SEM=?pp]
VP[SEM=<\x.?np(\y.crack(x,y))>, NUM=sg] -> 'cracks' NP[SEM=?np]
PP[SEM=<\x.?np(\y.near(x,y))>] -> 'near' NP[SEM=?np]
Det[SEM=<\P Q.all x.(P(x) -> Q(x))>, NUM=sg] -> 'each'
N[SEM=<clam>, NUM=sg] -> 'clam'
N[SEM=<clam>, NUM=pl] -> 'clams'
`;

/** MEANS is a record that rules take apart and none tests; WORDS is a tuple that they join. */
const RECORDS = `% start S
S[MEANS=[CORE=<?v(?n)>, WORDS=(?a + ?b)]] -> NP[MEANS=[CORE=?n, WORDS=?a]] VP[MEANS=[CORE=?v, WORDS=?b]]
NP[MEANS=[CORE=<both(?l,?r)>, WORDS=(?a + ?b)]] -> NP[MEANS=[CORE=?l, WORDS=?a]] 'and' NP[MEANS=[CORE=?r, WORDS=?b]]
VP[MEANS=?m] -> V[MEANS=?m]
NP[MEANS=[CORE=<olga>, WORDS=(olga)]] -> 'Olga'
NP[MEANS=[CORE=<ivo>, WORDS=(ivo)]] -> 'Ivo'
V[MEANS=[CORE=<dive>, WORDS=(dive)]] -> 'dive'
`;

/** Each sentence after its number of trees, which was worked out by hand. */
const GRAMMARS = {
  'cases.fcfg': [
    CASES,
    [
      '1 der Otter hilft dem Bär',
      '1 der Bär hilft den Bibern',
      '1 der Otter ruft den Bär',
      '0 der Otter hilft den Bär',
      '0 den Otter ruft den Bär',
      '0 der Bibern ruft den Bär',
    ],
  ],
  'gaps.fcfg': [
    GAPS,
    [
      '1 do otters crack clams',
      '1 what do otters crack',
      '1 what do clams think otters think otters crack',
      '0 do otters crack',
      '0 what do otters crack clams',
      '0 what otters crack',
    ],
  ],
  'logic.fcfg': [
    LOGIC,
    [
      '1 Olga cracks each clam',
      '2 Olga cracks each clam near Olga',
      '5 Olga cracks each clam near each clam near Olga',
      '0 each clams cracks Olga',
    ],
  ],
  'records.fcfg': [
    RECORDS,
    [
      '1 Olga dive',
      '2 Olga and Ivo and Olga dive',
      '5 Olga and Ivo and Olga and Ivo dive',
      '0 Olga and dive',
    ],
  ],
};

const cwd = scratchFolder(Object.fromEntries(Object.entries(GRAMMARS).map(([name, [text]]) => [name, text])));
const sentencesOf = (rows) => rows.map((row) => row.slice(2));

describe('whole grammars with features', () => {
  for (const [name, [, rows]] of Object.entries(GRAMMARS)) {
    it(`${name} has its counts, and as many different trees`, () => {
      const { stdout, stderr } = cfgw(['parse', name, '--json', '--exact'], {
        cwd,
        input: sentencesOf(rows).join('\n'),
      });
      const results = jsonLines(stdout);
      assert.deepEqual(
        results.map(({ count, tokens }) => [count, ...tokens].join(' ')),
        rows,
      );
      for (const { count, trees } of results)
        assert.equal(new Set(trees.map(({ tree }) => tree)).size, Number(count));
      assert.equal(stderr, '');
    });
  }

  it('fill in a record that is built from its parts', () => {
    const [{ category }] = JSON.parse(
      cfgw(['parse', 'records.fcfg', 'Olga and Ivo dive', '--json'], { cwd }).stdout,
    ).trees;
    assert.equal(
      category.replaceAll(' ', ''),
      'S[MEANS=[CORE=<dive(both(olga,ivo))>,WORDS=(olga,ivo,dive)]]',
    );
  });

  for (const [name, sentence, clash] of [
    ['cases.fcfg', 'der Otter ruft dem Bär', '"ruft" is TAKES=acc but "dem Bär" is CASE=dat, in VP -> V NP.'],
    ['logic.fcfg', 'Olga cracks each clams', '"each" is NUM=sg but "clams" is NUM=pl, in NP -> Det N.'],
    [
      'gaps.fcfg',
      'what do otters crack clams',
      '"do otters crack clams" is Cl[+ASKS], but Q -> Wh Cl/NP needs Cl[+ASKS]/NP.',
    ],
  ]) {
    it(`name the clash in "${sentence}"`, () =>
      assert.deepEqual(JSON.parse(cfgw(['explain', name, sentence, '--json'], { cwd }).stdout).clashes, [
        clash,
      ]));
  }

  describeNltk('against NLTK', () => {
    it('have the same counts there', () => {
      const script = `
def rows(text, sentences):
    parser = nltk.parse.FeatureChartParser(nltk.grammar.FeatureGrammar.fromstring(text))
    return [f"{len(list(parser.parse(each.split())))} {each}" for each in sentences]
result = [rows(*case) for case in data]`;
      const cases = Object.values(GRAMMARS);
      assert.deepEqual(
        runNltk(
          script,
          cases.map(([text, rows]) => [text, sentencesOf(rows)]),
        ),
        cases.map(([, rows]) => rows),
      );
    });
  });
});
