import assert from 'node:assert/strict';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { scratchFolder } from '../support/cli';
import { afterEdits } from '../support/editing';
import { startServer } from '../support/lsp';

const GRAMMAR = "Clause -> N V\r\nN -> '他' | '书'\r\nV -> '走'\r\n# sentences: 例 句\\more.txt\r\n";
const SENTENCES = '1: 他 走\r\n2: 书 走\r\n';

const plainUri = (path) => pathToFileURL(path).href;
const withDrive = (spell) => (path) =>
  plainUri(path).replace(/\/([a-z]):/i, (_, drive) => `/${spell(drive)}`);
const SPELLINGS = {
  'c%3A, as VS Code writes it': withDrive((drive) => `${drive.toLowerCase()}%3A`),
  'C:, as Neovim writes it': withDrive((drive) => `${drive.toUpperCase()}:`),
};
const fileOf = (uri) => fileURLToPath(uri).toLowerCase();

for (const [spelling, uriOf] of Object.entries(SPELLINGS)) {
  describe(`the server on Windows, with the drive as ${spelling}`, () => {
    let server, folder, uri, sentences;
    const rename = async () => {
      const params = { textDocument: { uri }, position: { line: 2, character: 6 }, newName: '跑' };
      const { [uri]: own, ...others } = (await server.request('textDocument/rename', params)).changes;
      return { own, others };
    };

    before(async () => {
      folder = scratchFolder({
        'Main.cfg': GRAMMAR,
        '例 句/More.txt': SENTENCES,
        'b.PCFG': 'Closed -> a [1]',
      });
      [uri, sentences] = [uriOf(join(folder, 'Main.cfg')), join(folder, '例 句/More.txt')];
      const capabilities = { textDocument: { publishDiagnostics: { versionSupport: true } } };
      server = await startServer({ capabilities, rootUri: plainUri(folder) });
    });
    beforeEach(() => server.open(uri, GRAMMAR));
    after(() => server.stop());

    it('runs the tests of a sentence file on a worker, and answers under the URI as it was given', async () => {
      const isFailure = ({ code }) => code === 'failing-test';
      const failures = (await server.diagnostics(uri, (all) => all.some(isFailure))).filter(isFailure);
      assert.deepEqual(
        failures.map(({ range, message }) => [range.start, message.split(': ', 2).join(': ')]),
        [[{ line: 3, character: 13 }, '例 句\\more.txt:2: "书 走"']],
      );
    });

    it('links to the sentence file', async () => {
      const [{ target }] = await server.request('textDocument/documentLink', { textDocument: { uri } });
      assert.equal(fileOf(target), sentences.toLowerCase());
    });

    it('renames in the grammar and in its sentence file, and keeps CRLF', async () => {
      const { own, others } = await rename();
      assert.equal(afterEdits(GRAMMAR, own), GRAMMAR.replace('走', '跑'));
      assert.deepEqual(Object.keys(others).map(fileOf), [sentences.toLowerCase()]);
      assert.equal(afterEdits(SENTENCES, Object.values(others)[0]), SENTENCES.replaceAll('走', '跑'));
    });

    it('edits a sentence file once, though it is named in two cases', async () => {
      await server.edit(uri, `${GRAMMAR}# sentences: 例 句/MORE.TXT\r\n`);
      assert.equal(Object.keys((await rename()).others).length, 1);
    });

    it('edits an open sentence file as the editor has it, under the URI that the editor gave', async () => {
      const [open, text] = [uriOf(sentences), `# Not saved yet\r\n${SENTENCES}`];
      await server.open(open, text);
      const { others } = await rename().finally(() => server.close(open));
      assert.deepEqual(Object.keys(others), [open]);
      assert.equal(afterEdits(text, others[open]), text.replaceAll('走', '跑'));
    });

    it('lists a symbol once, however the folder and the open file spell their drive', async () => {
      const found = await server.request('workspace/symbol', { query: 'Cl' });
      assert.deepEqual(found.map(({ name, location }) => [name, fileOf(location.uri)]).sort(), [
        ['Clause', fileOf(uri)],
        ['Closed', join(folder, 'b.pcfg').toLowerCase()],
      ]);
    });
  });
}
