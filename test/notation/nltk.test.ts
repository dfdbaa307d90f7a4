import fc from 'fast-check';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { readGrammar } from '../../server/src/formalisms';
import { decodeText } from '../../server/src/notation/source/decode';
import { readSentenceFile } from '../../server/src/notation/tests/sentence-file';
import { NLTK_NOTATION, printGrammar } from '../../server/src/notation/write/print';
import { describeNltk, runNltk } from '../support/nltk';
import { describeShared, sharedPath } from '../support/shared';

const READ = `
from nltk.grammar import read_grammar, standard_nonterm_parser
def read(text):
    weighted = text.rstrip().endswith(']')
    try: start, rules = read_grammar(text, standard_nonterm_parser, weighted)
    except ValueError: return None
    spell = lambda s: '"' + s if isinstance(s, str) else s.symbol()
    found = {}
    for r in rules: found.setdefault(tuple(map(spell, [r.lhs(), *r.rhs()])), r.prob() if weighted else 1)
    return [start.symbol(), [[*sides, weight] for sides, weight in found.items()]]
result = [read(text) for text in data]`;

function ours(text) {
  const { symbols, rules, start } = readGrammar(text).grammar;
  const spell = (symbol) => (symbols.isTerminal(symbol) ? '"' : '') + symbols.name(symbol);
  return [symbols.name(start), rules.map(({ lhs, rhs, weight }) => [...[lhs, ...rhs].map(spell), weight])];
}

const corpus = (path) => decodeText(readFileSync(sharedPath(`corpora/${path}`))).text;

describeNltk("agreement with NLTK's reader", () => {
  it('on random files that it loads', () => {
    const names = [
      'S',
      'A',
      'VP/NP',
      '/x',
      'NP^<S-VP>',
      'A->B',
      'B-',
      'B<1>',
      '1',
      '1e5',
      '2/3',
      'epsilon',
      'ε',
      '名',
      'Lexicon',
    ];
    const words = [
      "'a'",
      '"b"',
      `"it's"`,
      `'"'`,
      "'\\'",
      "'#'",
      "'|'",
      "'->'",
      "' '",
      "'a b'",
      "'[1]'",
      "'//'",
      "'‘'",
      "''",
    ];
    const item = fc.tuple(
      fc.constantFrom(...names, ...words, '|', '|'),
      fc.constantFrom(' ', ' ', ' ', '', '\t', ' \\\n '),
    );
    const rule = fc
      .tuple(
        fc.constantFrom(...names),
        fc.constantFrom(' -> ', ' ->', '\t->  ', ' \\\n -> '),
        fc.array(item, { maxLength: 5 }),
      )
      // Two names with nothing between them would make a third, which has no rule.
      .map(
        ([lhs, arrow, items]) =>
          lhs +
          arrow +
          items
            .map(
              ([written, gap], at) =>
                written + (gap || (names.includes(written) && names.includes(items[at + 1]?.[0]) ? ' ' : '')),
            )
            .join(''),
      );
    const line = fc.oneof(
      { arbitrary: rule, weight: 5 },
      fc.constantFrom('', '# note \\', '%start A', '% start 1'),
    );
    const lexicon = names.map((name) => `${name} -> 'w'`).join('\n');
    const texts = fc
      .sample(fc.array(line, { maxLength: 4 }), { seed: 1959, numRuns: 3000 })
      .map((lines) => `${lines.join('\n')}\n${lexicon}`);
    const loaded = runNltk(READ, texts)
      .map((expected, at) => [texts[at], expected])
      .filter(([, expected]) => expected);
    assert.ok(loaded.length > 2000);
    for (const [text, expected] of loaded) assert.deepEqual([text, ours(text)], [text, expected]);
  });

  it('on the weights that are printed', () => {
    const text = printGrammar(readGrammar('S -> a [1e-12] | b [1/3] | c [1]').grammar, NLTK_NOTATION);
    assert.deepEqual(runNltk(READ, [text]), [
      [
        'S',
        [
          ['S', '"a', 1e-12],
          ['S', '"b', 1 / 3],
          ['S', '"c', 1],
        ],
      ],
    ]);
  });

  describeShared('on the corpora', () => {
    it('grammars', () => {
      const texts = ['atis/atis.cfg', 'commandtalk/commandtalk.cfg', 'masc/speed.pcfg', 'nltk/toy.cfg'].map(
        corpus,
      );
      assert.deepEqual(texts.map(ours), runNltk(READ, texts));
      assert.deepEqual(
        texts.flatMap((text) => readGrammar(text).problems),
        [],
      );
    });

    it('sentence files', () => {
      const texts = ['atis', 'commandtalk', 'alvey'].map((name) => corpus(`${name}/${name}_sentences.txt`));
      const read = (text) =>
        readSentenceFile(text).tests.map(({ sentence, expectation }) => [
          sentence.split(/\s+/),
          Number(expectation.count),
        ]);
      assert.deepEqual(
        texts.map(read),
        runNltk('result = list(map(nltk.parse.util.extract_test_sentences, data))', texts),
      );
    });
  });
});
