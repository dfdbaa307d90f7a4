import assert from 'node:assert/strict';
import { UNWATCHED } from '../../server/src/base/control';
import { applyEdits } from '../../server/src/base/text';
import { grammarCaveats, noParseCaveats, readingCaveats } from '../../server/src/editing/caveats';
import { otherReadings, otherStarts, readingOf } from '../../server/src/editing/reading';
import { readGrammar } from '../../server/src/formalisms';
import { cfgw, scratchFolder } from '../support/cli';

describe('the line that says how a file was read', () => {
  for (const [text, line, fileName] of [
    ["S -> 'a' [1]", 'NLTK notation, 1 rule, starts at S, weighted'],
    ['# empty: $\n<l> ::= x <l> | $', 'BNF, 2 rules, starts at <l>, $ is the empty string'],
    [
      'S → a S (0,5) ｜ b (0,5)\nS b',
      'Bare terminals, 2 rules, starts at S, weights as (0,5), 1 line not read',
    ],
    ['E->E+T|T\nT->(E)|id', 'Bare terminals, 4 rules, starts at E, one-letter symbols'],
    ['NP -> (Det) Adj* N', "Bare terminals, 1 rule, starts at NP, linguists' shorthand"],
    ['l = "x", { "y", l };', 'EBNF, 1 rule, starts at l, = is the arrow, commas between symbols'],
    ['1\tS\tb\n1\tROOT\tS', 'Columns with relative weights, 2 rules, starts at ROOT'],
    ["S[A=b] -> 'a'", 'Feature grammar, 1 rule, starts at S', 'a.fcfg'],
    ['a = 1\nb = 2', 'No rule could be read'],
  ]) {
    it(line, () => assert.equal(readingOf(readGrammar(text, fileName)), line));
  }

  it('is printed by cfgw check, with the encoding', () => {
    const cwd = scratchFolder({ 'a.cfg': Buffer.from('\ufeffS -> a', 'utf16le') });
    assert.match(cfgw(['check', 'a.cfg'], { cwd }).stderr, /^Bare terminals, 1 rule, starts at S, UTF-16/m);
  });
});

describe('other readings', () => {
  const TEXT = 'S -> aSb | $\r\nT -> S';
  const written = (text, fixes) => fixes.map(({ edits }) => applyEdits(text, edits).split('\r\n')[0]);

  it('are those that change the grammar, and each can be taken back', () => {
    const others = otherReadings(readGrammar(TEXT), UNWATCHED);
    assert.deepEqual(written(TEXT, others), ['# empty: $', '# symbols: words', '# terminals: mixed']);
    const changed = applyEdits(TEXT, others[0].edits);
    const [back] = otherReadings(readGrammar(changed), UNWATCHED);
    assert.equal(applyEdits(changed, back.edits), `# empty: none\r\n${TEXT}`);
  });

  it('include each other start symbol', () => {
    assert.deepEqual(written(TEXT, otherStarts(readGrammar(TEXT))), ['%start T']);
    const declared = `%start T\r\n${TEXT}`;
    assert.deepEqual(written(declared, otherStarts(readGrammar(declared))), ['%start S']);
  });
});

describe('what may have decided a result', () => {
  const TEXT = "Det -> 'the'\nS -> NP VP | $\nNP -> Det N\nN 'dog'\nNP -> Det";

  it('is a dropped line, a doubtful guess, the start symbol, and for no parse a symbol with no rule', () => {
    const file = readGrammar(TEXT);
    const found = [readingCaveats, grammarCaveats, noParseCaveats].flatMap((caveats) => caveats(file));
    assert.deepEqual(
      found.map(({ code, range }) => `${code} ${file.lines.slice(range)}`),
      ["syntax N 'dog'", 'ambiguous-notation $', 'wrong-start Det', 'undefined VP'],
    );
  });

  it('is told by cfgw parse, and in its JSON', () => {
    const cwd = scratchFolder({ 'a.cfg': TEXT });
    const run = (...flags) => cfgw(['parse', 'a.cfg', 'the the', ...flags], { cwd });
    const all = /cannot be read|no arrow|empty string|%start S|VP.* no rule/g;
    assert.equal(run().stderr.match(all).length, 4);
    assert.equal(JSON.parse(run('--json').stdout).notes.join('\n').match(all).length, 4);
    assert.doesNotMatch(run('--start', 'NP').stderr, /%start/);
  });
});
