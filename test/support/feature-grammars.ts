import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { readGrammar } from '../../server/src/formalisms';
import { decodeText } from '../../server/src/notation/source/decode';
import { parserFor } from '../../server/src/parsing/parser';
import { sharedPath } from './shared';

export const readFeatures = (text) => readGrammar(text, 'test.fcfg');
export const sharedText = (path) => decodeText(readFileSync(sharedPath(`corpora/${path}`))).text;
export const parseWith = ({ grammar }, sentence, options = {}) => parserFor(grammar).parse(sentence, options);
export const countWith = (file, sentence) => String(parseWith(file, sentence, { exact: true }).count());

/** aⁿbⁿcⁿ, which no plain grammar has. */
export const COUNTING = `S -> A[N=?n] B[N=?n] C[N=?n]
${['A', 'B', 'C'].map((name) => `${name}[N=[S=?n]] -> '${name.toLowerCase()}' ${name}[N=?n]\n${name}[N=0] -> '${name.toLowerCase()}'`).join('\n')}`;

/** Every sentence over a and b of up to so many words. */
export function sentencesUpTo(length) {
  const sentences = [[]];
  for (const words of sentences) if (words.length < length) sentences.push([...words, 'a'], [...words, 'b']);
  return sentences.map((words) => words.join(' '));
}

const NAMES = ['S', 'A', 'B'];
const optional = (arbitrary) => fc.oneof(fc.constant(''), arbitrary);
const atom = fc.constantFrom('p', 'q', '?x', '?x', '?y');
const features = fc
  .tuple(
    optional(atom.map((value) => `F=${value}`)),
    optional(
      fc.oneof(
        fc.constant('G=?g'),
        atom.map((value) => `G=[H=${value}]`),
        fc.constantFrom('G=[+K]', 'G=[-K]'),
      ),
    ),
    fc.constantFrom('', '', '', '', '', '', '/A', '/?s'),
  )
  .map(([f, g, slash]) => (f || g ? `[${[f, g].filter(Boolean).join(', ')}]` : '') + slash);
const category = (names) => fc.tuple(fc.constantFrom(...names), features).map((parts) => parts.join(''));
const word = fc.constantFrom("'a'", "'b'");

/** A right side has a word, or else only later names, so there is no cycle, which NLTK would not count. */
const ruleFor = (at) => {
  const later = NAMES.slice(at + 1);
  const part = fc.oneof(word, category(NAMES));
  const right = fc.oneof(
    { weight: 2, arbitrary: word.map((each) => [each]) },
    {
      weight: 2,
      arbitrary: fc.tuple(word, part, fc.boolean()).map(([a, b, swap]) => (swap ? [a, b] : [b, a])),
    },
    {
      weight: 3,
      arbitrary: later.length > 0 ? fc.array(category(later), { maxLength: 3 }) : fc.constant([]),
    },
  );
  return fc.tuple(category([NAMES[at]]), right).map(([left, parts]) => `${left} -> ${parts.join(' ')}`);
};

/** Small grammars with atoms, variables, nested structures, slashes and empty rules. Their values are finite. */
export const featureGrammars = fc
  .tuple(...NAMES.map((_, at) => fc.array(ruleFor(at), { minLength: 2, maxLength: 5 })))
  .map((rules) => ['%start S', ...rules.flat(), "B -> 'a' | 'b'"].join('\n'));
