import assert from 'node:assert/strict';
import { applyEdits } from '../../server/src/base/text';
import { readGrammar } from '../../server/src/formalisms';

/** Each rule as in `S > NP "word" 0.5`, written without the product's printer. */
export function rulesOf({ symbols, rules, weighted }) {
  const spell = (symbol) => (symbols.isTerminal(symbol) ? `"${symbols.name(symbol)}"` : symbols.name(symbol));
  return rules.map(({ lhs, rhs, weight }) =>
    [spell(lhs), '>', ...rhs.map(spell), ...(weighted ? [+weight.toPrecision(12)] : [])].join(' '),
  );
}

export const startOf = ({ symbols, start }) => symbols.name(start);

export const textAt = ({ text }, { start, end }) => text.slice(start, end);

/** Each problem as its code and the text that it marks. */
export const problemsOf = (file) => file.problems.map(({ code, range }) => `${code} ${textAt(file, range)}`);

export const afterFix = (file, fix = 0) => applyEdits(file.text, file.problems[0].fixes[fix].edits);

/** A test of how a text is read. `rules` has ` ; ` between rules. */
export function check(text, rules, ...problems) {
  it(JSON.stringify(text), () => {
    const file = readGrammar(text);
    assert.deepEqual([rulesOf(file.grammar).join(' ; '), ...problemsOf(file)], [rules, ...problems]);
  });
}

export const guess = (marked) => `ambiguous-notation ${marked}`;
