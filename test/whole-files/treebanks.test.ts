import assert from 'node:assert/strict';
import { cfgw, scratchFolder } from '../support/cli';
import { describeNltk, runNltk } from '../support/nltk';

describe("cfgw eval's whole report", () => {
  const GOLD = '(S (NP (D the) (N otter)) (VP (V hid) (NP (D a) (N clam))) (. .))';
  const PAIRS = [
    [GOLD, GOLD],
    // X crosses the subject and the VP, and one tag is wrong.
    [GOLD, '(S (D the) (X (N otter) (N hid)) (NP (D a) (N clam)) (. .))'],
    [GOLD, '(())'],
    [GOLD, GOLD.replace('clam', 'crab')],
    ['(S (NP-SBJ (-NONE- *)) (VP (V dive) (PRT (R in))))', '(TOP (S (VP (V dive) (ADVP (ADVP (R in))))))'],
  ];
  const evaluate = (parameters) => {
    const [gold, test] = [0, 1].map((side) => PAIRS.map((pair) => `${pair[side]}\n`).join(''));
    const cwd = scratchFolder({ gold, test, prm: parameters ?? '' });
    return cfgw(['eval', 'gold', 'test', ...(parameters ? ['-p', 'prm'] : [])], { cwd });
  };
  const summary = (title, figures) => {
    const counts = ['sentence', 'Error sentence', 'Skip  sentence', 'Valid sentence'].map(
      (name) => `Number of ${name}`,
    );
    const scores = ['Recall', 'Precision', 'FMeasure'].map((name) => `Bracketing ${name}`);
    const names = [
      ...counts,
      ...scores,
      'Complete match',
      'Average crossing',
      'No crossing',
      '2 or less crossing',
      'Tagging accuracy',
    ];
    return `\n-- ${title} --\n${figures
      .split(' ')
      .map((figure, at) => `${names[at].padEnd(26)}= ${figure.padStart(6)}\n`)
      .join('')}`;
  };

  it("has evalb's layout, and the figures worked out by hand", () => {
    const table = `  Sent.                        Matched  Bracket   Cross        Correct Tag
 ID  Len.  Stat. Recal  Prec.  Bracket gold test Bracket Words  Tags Accracy
============================================================================
   1    6    0  100.00 100.00     4      4    4      0      5     5   100.00
   2    6    0   50.00  66.67     2      4    3      1      5     4    80.00
   3    6    2    0.00   0.00     0      0    0      0      0     0     0.00
   4    6    1    0.00   0.00     0      0    0      0      0     0     0.00
   5    2    0  100.00  75.00     3      3    4      0      2     2   100.00
============================================================================
                 81.82  81.82      9    11    11      1     12    11    91.67
=== Summary ===
`;
    const figures = '5 1 1 3 81.82 81.82 81.82 33.33 0.33 66.67 100.00 91.67';
    const { status, stdout } = evaluate();
    assert.deepEqual([status, stdout], [0, table + summary('All', figures) + summary('len<=40', figures)]);
  });

  it('follows a parameter file: a cut-off, and pairs that are equal both ways', () => {
    const deleted = 'DELETE_LABEL TOP\nDELETE_LABEL -NONE-\nDELETE_LABEL .\nDELETE_LABEL_FOR_LENGTH -NONE-\n';
    const all = summary('All', '5 0 1 4 86.67 86.67 86.67 50.00 0.25 75.00 100.00 94.12');
    const short = summary('len<=5', '1 0 0 1 100.00 75.00 85.71 0.00 0.00 100.00 100.00 100.00');
    for (const pairs of ['EQ_WORD clam crab\nEQ_LABEL PRT ADVP', 'EQ_WORD crab clam\nEQ_LABEL ADVP PRT'])
      assert.equal(
        evaluate(`${deleted}CUTOFF_LEN 5\n${pairs}`).stdout.split('=== Summary ===\n')[1],
        all + short,
      );
  });
});

describe('a grammar induced from hundreds of trees', () => {
  /** "of" joins the noun and "at" the verb, which only a grammar that looks at those words can tell. */
  function tree(number, noun) {
    const phrase = (at) => `(NP (DT the) (NN ${noun(at)}))`;
    const withNoun = `(NP ${phrase(1)} (PP (IN of) ${phrase(2)}))`;
    const withVerb = `${phrase(1)} (PP-LOC (IN at) ${phrase(2)})`;
    const objects = [withNoun, withVerb, withVerb, phrase(1), '(NP (-NONE- *-1))'][number % 5];
    const subject = number % 3 === 0 ? '(NP-SBJ-1 (PRP$ her) (NNS pups))' : phrase(0).replace('NP', 'NP-SBJ');
    return `( (S ${subject} (VP (VBD ${number % 2 ? 'found' : 'hid'}) ${objects}) (. .)) )\n`;
  }
  const trees = (count, noun) =>
    Array.from({ length: count }, (_, number) => tree(number, (at) => noun(number + at))).join('');
  const nounFrom = (letters) => (at) =>
    `${letters[at % letters.length]}${'aeiou'[at % 5]}${'bdgmnpt'[at % 7]}ling`;
  const cwd = scratchFolder({
    'train.mrg': trees(300, nounFrom('bcdfghjklmn')),
    'seen.mrg': trees(30, nounFrom('bcdfghjklmn')),
    'unseen.mrg': trees(30, nounFrom('rsw')),
  });
  const induce = (...flags) => cfgw(['induce', 'train.mrg', ...flags], { cwd });
  const figures = (gold, input) => {
    const { stdout } = cfgw(['eval', gold, '--grammar', '-'], { cwd, input });
    return [/Valid sentence += +(\S+)/, /FMeasure += +(\S+)/].map((pattern) =>
      Number(pattern.exec(stdout)[1]),
    );
  };

  it('gives held-out sentences with unseen nouns their right trees', () =>
    assert.deepEqual(figures('unseen.mrg', induce().stdout), [30, 100]));

  it('when plain, takes no unseen noun and joins every PP to the verb', () => {
    const plain = induce('--plain').stdout;
    // Two sentences have no singular noun. The 30 have 156 brackets, and each of six with "of" loses one.
    assert.deepEqual(figures('unseen.mrg', plain), [2, 100]);
    assert.deepEqual(figures('seen.mrg', plain), [30, +((200 * 150) / (150 + 156)).toFixed(2)]);
  });

  it('splits a final stop from its word, unless a mark stands alone', () => {
    const input = induce().stdout;
    const tokens = (sentence) =>
      JSON.parse(cfgw(['parse', '-', sentence, '--best', '--json'], { input }).stdout).tokens;
    assert.deepEqual(tokens('her pups hid.'), ['her', 'pups', 'hid', '.']);
    assert.deepEqual(tokens('her pups . hid.'), ['her', 'pups', '.', 'hid.']);
  });

  describeNltk('in NLTK', () => {
    it('loads whole', () => {
      const { stdout } = induce();
      const written = stdout.split('\n').filter((line) => line.includes(' -> ')).length;
      assert.equal(runNltk('result = len(nltk.PCFG.fromstring(data).productions())', stdout), written);
    });
  });
});
