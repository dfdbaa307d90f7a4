import assert from 'node:assert/strict';
import { Refusal } from '../../server/src/base/control';
import { applyEdits } from '../../server/src/base/text';
import { readGrammar } from '../../server/src/formalisms';

/** Checks the text after the edits, with LF and with CRLF; or, given a pattern, the reason for a refusal. */
export function checkEdits(input, expected, editsOf, fileName = 'test.cfg') {
  for (const lineEnd of input.includes('\n') ? ['\n', '\r\n'] : ['\n']) {
    const marked = input.replaceAll('\n', lineEnd);
    const [before, selected = ''] = marked.split('‸').slice(0, -1);
    const range = { start: before?.length, end: before?.length + selected.length };
    const text = marked.replaceAll('‸', '');
    const edit = () => applyEdits(text, editsOf(readGrammar(text, fileName), range));
    if (typeof expected === 'string') assert.equal(edit(), expected.replaceAll('\n', lineEnd));
    else assert.throws(edit, (error) => error instanceof Refusal && expected.test(error.message));
  }
}
