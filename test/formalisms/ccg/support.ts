import fc from 'fast-check';
import { readSwitches } from '../../../server/src/formalisms/ccg/notation/settings';
import { readGrammar } from '../../../server/src/formalisms';
import { parserFor } from '../../../server/src/parsing/parser';

export const grammarOf = (text) => readGrammar(text, 'test.ccg').grammar;

export const parseWith = (grammar, sentence, combinators, options = {}) =>
  parserFor(grammar).parse(sentence, { combinators: combinators && readSwitches(combinators), ...options });

/** A derivation on one line, with its marks but not its words. */
export const spell = ({ label, combinator, children }) =>
  combinator ? `{${combinator} ${label} ${children.map(spell).join(' ')}}` : label;

/**
 * A lexicon and a sentence of it, made by splitting S again and again, so that most have a derivation. Words
 * are few, so each gets several categories.
 */
export function randomCase({ atoms = ['S', 'NP', 'N'], marks = [''], words = 'abcdef' } = {}) {
  const atom = fc.constantFrom(...atoms);
  const slash = fc
    .tuple(fc.constantFrom('/', '\\'), fc.constantFrom(...marks))
    .map((parts) => parts.join(''));
  const argument = fc.oneof(
    { weight: 4, arbitrary: atom },
    fc.tuple(atom, slash, atom).map((parts) => `(${parts.join('')})`),
  );
  const word = fc.record({ name: fc.constantFrom(...words), weight: fc.integer({ min: 1, max: 20 }) });
  return fc
    .record({
      splits: fc.array(fc.tuple(fc.nat(9), slash, argument), { minLength: 1, maxLength: 5 }),
      names: fc.array(word, { minLength: 6, maxLength: 6 }),
      swap: fc.option(fc.nat(9), { freq: 2 }),
    })
    .map(({ splits, names, swap }) => {
      const categories = ['S'];
      for (const [place, slash, argument] of splits) {
        const at = place % categories.length;
        const pair = [`(${categories[at]}${slash}${argument})`, argument];
        categories.splice(at, 1, ...(slash[0] === '/' ? pair : pair.reverse()));
      }
      const entries = categories.map(
        (category, at) => `${names[at].name} => ${category} [${names[at].weight / 20}]`,
      );
      const sentence = categories.map((_, at) => names[at].name);
      if (swap !== null) sentence.push(...sentence.splice(swap % sentence.length, 1));
      return { text: `:- S, NP, N\n${entries.join('\n')}\n`, sentence };
    });
}
