import assert from 'node:assert/strict';
import { parserOf } from './support';

describe('the note on unspaced text', () => {
  const RULES = `S -> P V NP [1.0]
    NP -> N '的' N [1.0]
    P -> '他' [1.0]
    V -> '研究' [1.0]
    N -> '生命' [0.25] | '起源' [0.25] | '研究生' [0.25] | '命' [0.25]`;

  it("quotes the first tree's cut", () => {
    for (const parser of [RULES, RULES.replace(/\[.*?]/g, '')].map(parserOf)) {
      for (const { notes } of [parser.parse('他 研究生命的起源'), parser.best('他 研究生命的起源')])
        assert.deepEqual(notes, [
          'Tried every way to cut "研究生命的起源" into words. The first tree has "研究 生命 的 起源".',
        ]);
    }
  });
});

describe('an induced grammar, on unspaced text', () => {
  const parser = parserOf(`# grammar: induced
    TOP -> N V N [0.9] | N [0.1]
    V -> '研究' [0.9] | '<unk>' [0.1]
    N -> '他' [0.3] | '生命' [0.3] | '研究生' [0.1] | '<unk>' [0.3]`);
  const cutOf = (sentence, options) => {
    const { tokens } = parser.best(sentence, options);
    assert.deepEqual(parser.parse(sentence, options).tokens, tokens);
    return tokens.join(' ');
  };

  it('cuts it, and leaves out punctuation that it lacks', () =>
    assert.equal(cutOf('他研究生命。'), '他 研究 生命'));

  it('finds new words, and names those of the tree', () => {
    assert.equal(cutOf('他研究宇宙'), '他 研究 宇宙');
    assert.deepEqual(parser.best('他研究宇宙').notes.slice(1), ['Read the unseen word "宇宙" as "<unk>".']);
  });

  it('keeps a number or a Latin word whole', () => assert.equal(cutOf('Ada研究3.14'), 'Ada 研究 3.14'));
  it('cuts no word of spaced text', () => assert.equal(cutOf('他 研究 生命研究'), '他 研究 生命研究'));
  it('cuts nothing if asked to be exact', () =>
    assert.equal(cutOf('他研究生命', { exact: true }), '他研究生命'));
});
