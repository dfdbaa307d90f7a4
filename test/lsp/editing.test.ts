import assert from 'node:assert/strict';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { scratchFolder } from '../support/cli';
import { afterEdits, marked } from '../support/editing';
import { startServer } from '../support/lsp';

const TEXT = 'S -> 😀 名词\r\n名词->书\r\n  | 笔\r\n# sentences: more.txt\r\n';
const ON_NOUN = { line: 0, character: 9 };
const SECOND_LINE = { start: { line: 1, character: 0 }, end: { line: 1, character: 5 } };

describe('editing over the protocol', () => {
  let server, folder, uri;
  const uriOf = (name) => pathToFileURL(join(folder, name)).href;
  const ask = (method, params = {}) =>
    server.request(`textDocument/${method}`, { textDocument: { uri }, position: ON_NOUN, ...params });
  const covered = (found) =>
    marked(
      TEXT,
      found.map(({ range }) => range),
    );

  before(async () => {
    folder = scratchFolder({
      'open.cfg': 'Saved -> a\n',
      'deep/closed.pcfg': Buffer.from('\ufeffSubject -> a [1.0]\n', 'utf16le'),
      'setup.cfg': '[metadata]\nname = x\nversion = 1\nSummary -> trees\n',
      'main.gr': 'module Main\nlet f = x => match (x) {\n  Some => 1\n}\n',
      'node_modules/other.cfg': 'Skipped -> a\n',
    });
    uri = uriOf('open.cfg');
    server = await startServer({
      capabilities: { textDocument: { hover: { contentFormat: ['markdown'] } } },
      rootUri: pathToFileURL(folder).href,
    });
    await server.open(uri, TEXT);
  });
  after(() => server.stop());

  it('navigates', async () => {
    assert.equal(covered(await ask('definition')), TEXT.replace('名词-', '«名词»-'));
    assert.equal(covered(await ask('documentHighlight')), TEXT.replaceAll('名词', '«名词»'));
    const uses = await ask('references', { context: { includeDeclaration: false } });
    assert.equal(covered(uses), TEXT.replace('名词', '«名词»'));
    assert.equal(uses[0].uri, uri);
  });

  it('renames, and gives the reason when it refuses', async () => {
    assert.equal((await ask('prepareRename')).placeholder, '名词');
    const { changes } = await ask('rename', { newName: 'N' });
    assert.equal(afterEdits(TEXT, changes[uri]), TEXT.replaceAll('名词', 'N'));
    await assert.rejects(ask('rename', { newName: 'S' }), {
      message: 'There is already a nonterminal S. Choose another name.',
    });
  });

  it('hovers and completes', async () => {
    assert.match((await ask('hover')).contents.value, /Shortest phrases: `书`, `笔`/);
    assert.equal(await ask('hover', { position: { line: 3, character: 3 } }), null);
    assert.deepEqual(
      (await ask('completion')).items.map(({ label }) => label),
      ['名词'],
    );
  });

  it('outlines, folds and links', async () => {
    assert.deepEqual(
      (await ask('documentSymbol')).map(({ name }) => name),
      ['S', '名词'],
    );
    assert.deepEqual(await ask('foldingRange'), [{ startLine: 1, endLine: 2 }]);
    assert.equal((await ask('documentLink'))[0].target, uriOf('more.txt'));
  });

  it('colours the file or a range', async () => {
    assert.deepEqual(server.capabilities.semanticTokensProvider.legend.tokenTypes, [
      'type',
      'string',
      'number',
    ]);
    assert.equal((await ask('semanticTokens/full')).data.length, 6 * 5);
    assert.deepEqual(
      (await ask('semanticTokens/range', { range: SECOND_LINE })).data,
      [1, 0, 2, 0, 1, 0, 4, 1, 1, 0],
    );
  });

  it('formats the file or a range', async () => {
    const options = { tabSize: 4, insertSpaces: true };
    assert.equal(
      afterEdits(TEXT, await ask('formatting', { options })),
      'S    -> 😀 名词\r\n名词 -> 书\r\n      | 笔\r\n# sentences: more.txt\r\n',
    );
    const edits = await ask('rangeFormatting', { options, range: SECOND_LINE });
    assert.equal(afterEdits(TEXT, edits), TEXT.replace('名词->', '名词 -> '));
  });

  it('has nothing to say of a file that is not open', async () => {
    assert.equal(await ask('hover', { textDocument: { uri: uriOf('deep/closed.pcfg') } }), null);
  });

  it('finds symbols in unsaved text and in closed grammars, and follows the disk', async () => {
    const search = async (query) =>
      (await server.request('workspace/symbol', { query })).map(({ name, location }) => [name, location.uri]);
    assert.deepEqual(await search('s'), [
      ['S', uri],
      ['Subject', uriOf('deep/closed.pcfg')],
    ]);
    writeFileSync(join(folder, 'deep/closed.pcfg'), 'Object -> a\n');
    assert.deepEqual(await search('bjt'), [['Object', uriOf('deep/closed.pcfg')]]);
    rmSync(join(folder, 'deep'), { recursive: true });
    assert.deepEqual(await search('bjt'), []);
  });
});
