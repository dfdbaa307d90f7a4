import assert from 'node:assert/strict';
import fc from 'fast-check';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { seededRandom } from '../../server/src/base/random';
import { applyEdits, Lines } from '../../server/src/base/text';
import { displayWidth } from '../../server/src/base/width';
import { withChanges } from '../../server/src/lsp/documents';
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

  it('follows changes as the protocol library does, and tells the edit between two versions', () => {
    const random = seededRandom(5);
    const below = (count) => Math.floor(random() * count);
    const piece = () => ['a', '书', '\n', '\r', '\r\n', 'long line '.repeat(900)][below(6)];
    const some = (most) => Array.from({ length: below(most) }, piece).join('');
    for (let round = 0; round < 40; round++) {
      let lines = new Lines(some(60));
      for (let step = 0; step < 10; step++) {
        const [before, places] = [lines, Array.from({ length: 6 }, () => below(lines.length + 1))];
        // Half go upwards through the file, as those of a rewrite do.
        if (step % 2) places.sort((a, b) => b - a);
        let text = before.slice({ start: 0, end: before.length });
        const changes = [0, 2, 4].map((at) => {
          const document = TextDocument.create('a.cfg', 'cfg', 1, text);
          const [start, end] = [places[at + 1], places[at]]
            .sort((a, b) => a - b)
            .map((each) => document.positionAt(each));
          const change = {
            range: { start, end },
            text: step % 2 ? some(4).replaceAll('\r', '').replace(/^\n/, '') + 'a' : some(4),
          };
          text = TextDocument.update(document, [change], 2).getText();
          return change;
        });
        lines = withChanges(before, changes);
        assert.ok(before.edited(lines.editFrom(before)).text === text, `round ${round}, step ${step}`);
        const afresh = new Lines(text);
        const extents = (of) => Array.from({ length: of.count }, (_, line) => [of.start(line), of.end(line)]);
        assert.deepEqual(extents(lines), extents(afresh));
      }
    }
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
