import assert from 'node:assert/strict';
import { readGrammar } from '../../../server/src/formalisms';
import { grammarOf, parseWith } from './support';

describe('the variable slash', () => {
  const lexicon = grammarOf(String.raw`:- S, NP
    we => NP
    ran => S\NP
    hid => S\.,NP
    go => S/NP
    often => (S\_NP)/(S\_NP)`);

  it('has as many derivations as NLTK 3.10 finds', () => {
    const counts = ['all', 'application'].map((on) => parseWith(lexicon, 'we often ran', on).count());
    assert.deepEqual(counts, [3n, 1n]);
  });

  it('passes on the marks of the slash that it meets', () => {
    const parse = parseWith(lexicon, 'we often often hid', 'application');
    assert.equal(parse.tree(0).tree.children[1].label, String.raw`S\.,NP`);
    assert.match(parse.notes[0], /slash with _/);
  });

  it('keeps its direction', () => assert.equal(parseWith(lexicon, 'we often go').accepted, false));

  it('leaves its underscore to a name that is declared with one', () =>
    assert.ok(parseWith(grammarOf(':- S, _X\na => _X\nb => S\\_X'), 'a b').accepted));
});

describe('a doubled backslash', () => {
  it('is named at its place', () => {
    const text = String.raw`:- S, NP
ran => S\\NP`;
    const [{ message, range }] = readGrammar(text, 'a.ccg').problems;
    assert.match(message, /backslash is doubled/);
    assert.equal(text.slice(range.start, range.end), '\\\\');
  });
});
