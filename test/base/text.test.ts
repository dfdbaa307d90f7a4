import assert from 'node:assert/strict';
import fc from 'fast-check';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { applyEdits, Lines } from '../../server/src/base/text';
import { displayWidth } from '../../server/src/base/width';
import { forAll } from '../support/grammars';

describe('text', () => {
  it('finds positions as the protocol library does, with any line ends', () => {
    const text = fc
      .array(fc.constantFrom('a', '书', '😀', '\n', '\r', '\r\n'))
      .map((parts) => parts.join(''));
    forAll(text, 500, (content) => {
      const lines = new Lines(content);
      const document = TextDocument.create('a.cfg', 'cfg', 1, content);
      for (let offset = 0; offset <= content.length; offset++) {
        if (content[offset] === '\n' && content[offset - 1] === '\r') continue;
        assert.deepEqual(lines.positionAt(offset), document.positionAt(offset));
        assert.equal(lines.offsetAt(document.positionAt(offset)), offset);
      }
    });
  });

  const edit = (start, end, text) => ({ range: { start, end }, text });

  it('applies edits given in any order, keeping the order of insertions at one place', () => {
    assert.equal(
      applyEdits('abc', [edit(1, 2, 'X'), edit(1, 1, '1'), edit(1, 1, '2'), edit(0, 1, '')]),
      '12Xc',
    );
  });

  it('refuses edits that overlap', () => {
    assert.throws(() => applyEdits('abc', [edit(0, 2, ''), edit(1, 3, '')]), /overlap/);
  });

  it('measures wide, combining and joined characters', () => {
    assert.deepEqual(['NP', '名词P', 'e\u0301', '👩‍💻', '→'].map(displayWidth), [2, 5, 1, 2, 1]);
  });
});
