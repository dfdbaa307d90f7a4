import assert from 'node:assert/strict';
import { wordClasses } from '../../server/src/grammar/word-classes';

describe('the classes of unknown words, which saved files rely on', () => {
  it('go from most to least specific', () => {
    assert.deepEqual(wordClasses('walking', 3), [
      '<unk:lower:ing>',
      '<unk:lower:ng>',
      '<unk:lower:g>',
      '<unk:lower>',
      '<unk>',
    ]);
  });

  for (const [word, position, expected] of [
    ['Walking', 0, '<unk:first:ing>'],
    ['Walking', 1, '<unk:capital:ing>'],
    ['iPhone', 1, '<unk:capital:one>'],
    ['NATO', 0, '<unk:upper:ato>'],
    ['well-read', 1, '<unk:lower-hyphen:ead>'],
    ['3,000.5', 1, '<unk:number>'],
    ['１２', 1, '<unk:number>'],
    ['1-2', 1, '<unk:number-hyphen>'],
    ['1990s', 1, '<unk:digit:s>'],
    ['--', 1, '<unk:symbol>'],
    ['😀', 1, '<unk:symbol>'],
    ["dog's", 1, '<unk:lower:s>'],
    ['ox', 1, '<unk:lower:x>'],
    ['cafe\u0301', 1, '<unk:lower:afé>'],
    ['Москва', 1, '<unk:capital:ква>'],
    ['学生们', 0, '<unk:han:生们>'],
    ['书', 1, '<unk:han>'],
    ['大𠮷', 1, '<unk:han:𠮷>'],
    ['लड़कों', 1, '<unk:caseless:कों>'],
    ['', 0, '<unk:symbol>'],
  ]) {
    it(`${word} at ${position} is ${expected}`, () => assert.equal(wordClasses(word, position)[0], expected));
  }
});
