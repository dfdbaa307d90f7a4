import assert from 'node:assert/strict';
import { findingsIn } from '../../server/src/editing/problems';
import { readGrammar } from '../../server/src/formalisms';
import { parserFor } from '../../server/src/parsing/parser';
import snippets from '../../syntaxes/cfg.snippets.json';

/** The text as the editor inserts it, with `last` typed at the final cursor. */
function inserted(body, last = '') {
  const defaults = { 0: last };
  return [body]
    .flat()
    .join('\n')
    .replace(
      /\$\{(\d)(?::([^}]*)|\|([^,]*)[^}]*)\}/g,
      (_, at, text, choice) => (defaults[at] = text ?? choice),
    )
    .replace(/\$(\d)/g, (_, at) => defaults[at]);
}

describe('the snippets', () => {
  for (const [name, snippet] of Object.entries(snippets)) {
    if ('isFileTemplate' in snippet) {
      it(`${name} is a sound grammar that passes its test`, () => {
        const file = readGrammar(inserted(snippet.body));
        assert.deepEqual(
          findingsIn(file).filter(({ code }) => code !== 'not-cnf'),
          [],
        );
        assert.deepEqual(
          file.tests.map(({ sentence }) => parserFor(file.grammar).parse(sentence).accepted),
          [true],
        );
      });
    } else {
      it(`${name} is read as more than a comment`, () => {
        const file = readGrammar(`S -> a\n${inserted(snippet.body, 'a')}`);
        assert.deepEqual(file.problems, []);
        const { statements, tests, sentenceFiles, startDeclaration } = file;
        assert.equal(statements.length + tests.length + sentenceFiles.length + (startDeclaration ? 1 : 0), 2);
      });
    }
  }
});
