import assert from 'node:assert/strict';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { startServer } from '../support/lsp';

const uri = 'untitled:grammar.cfg';
const SLIP = "S -> '😀书' | S Pronoun\r\nPron -> 'I'\r\n";
const RENAMED = SLIP.replace('Pron ', 'Pronoun ');
const HALF_TYPED = "S -> A\nA -> 'a'\nA -> 'b";
const WHOLE = 'Convert the whole grammar to CNF';

const applied = (text, edits) => TextDocument.applyEdits(TextDocument.create(uri, 'cfg', 1, text), edits);

async function actionsIn(server, text, character, only) {
  await server.open(uri, text);
  const context = { diagnostics: await server.diagnostics(uri), only };
  const cursor = { line: 0, character };
  const range = { start: cursor, end: cursor };
  return server.request('textDocument/codeAction', { textDocument: { uri }, range, context });
}

describe('the lightbulb and lenses', () => {
  let server;
  const codeAction = {
    dataSupport: true,
    isPreferredSupport: true,
    resolveSupport: { properties: ['edit'] },
  };
  const capabilities = {
    textDocument: { codeAction },
    workspace: { workspaceEdit: { documentChanges: true } },
  };
  before(async () => (server = await startServer({ capabilities })));
  after(() => server.stop());

  async function checkDeclined(action, reason) {
    const shown = server.next('window/showMessage');
    assert.equal((await server.request('codeAction/resolve', action)).edit, undefined);
    assert.match((await shown).message, reason);
  }

  function checkEdit({ edit }, expected) {
    const [{ textDocument, edits }] = edit.documentChanges;
    assert.deepEqual(textDocument, { uri, version: 1 });
    assert.equal(applied(SLIP, edits), expected);
  }

  it('sends a small edit at once, with its version and its problem', async () => {
    const [action] = await actionsIn(server, SLIP, 17);
    assert.deepEqual([action.isPreferred, action.diagnostics[0].code], [true, 'undefined']);
    checkEdit(action, SLIP.replace('Pronoun', 'Pron'));
  });

  it('makes the edits that take work once they are chosen', async () => {
    const [, rename] = await actionsIn(server, SLIP, 17);
    assert.equal(rename.edit, undefined);
    checkEdit(await server.request('codeAction/resolve', rename), RENAMED);
  });

  it('declines an action from an older version', async () => {
    const [, action] = await actionsIn(server, SLIP, 17);
    await server.edit(uri, `# new\r\n${SLIP}`);
    await checkDeclined(action, /has changed/);
  });

  it('shows a refusal as a message', async () => {
    const actions = await actionsIn(server, HALF_TYPED, 5);
    await checkDeclined(
      actions.find(({ title }) => title === WHOLE),
      /Line 3 cannot be read/,
    );
  });

  it('gives only the kinds asked for', async () => {
    const kinds = new Set(
      (await actionsIn(server, "S -> A\nA -> 'a'", 5, ['refactor'])).map(({ kind }) => kind),
    );
    assert.deepEqual([...kinds], ['refactor.inline', 'refactor.rewrite']);
  });
});

describe('the commands of the extension', () => {
  let server;
  const capabilities = { textDocument: { codeAction: { dataSupport: true } } };
  before(
    async () => (server = await startServer({ capabilities, initializationOptions: { isExtension: true } })),
  );
  after(() => server.stop());

  it('offers to reopen a file in the wrong encoding', async () => {
    const [{ command }] = await actionsIn(server, "S -> '\uFFFD\uFFFD'", 7);
    assert.deepEqual([command.command, command.arguments], ['cfg.reopenWithEncoding', [uri]]);
  });

  it('has lenses for the conversion, while one is needed, and for each test', async () => {
    const lenses = async () =>
      (await server.request('textDocument/codeLens', { textDocument: { uri } })).map(({ range, command }) => [
        range.start.line,
        command.command,
        ...command.arguments,
      ]);
    await server.open(uri, 'S -> 他 读\n# accept: 他 读');
    assert.deepEqual(await lenses(), [
      [0, 'cfg.convertToCnf', uri],
      [0, 'cfg.showCnfConversion', uri],
      [0, 'cfg.changeReading', uri],
      [1, 'cfg.openPreview', uri, '他 读'],
    ]);
    await server.edit(uri, 'S -> a');
    assert.deepEqual(await lenses(), [[0, 'cfg.changeReading', uri]]);
  });
});

describe('the lightbulb of a client that cannot resolve', () => {
  let server;
  const capabilities = { textDocument: { codeAction: { disabledSupport: true } } };
  before(async () => (server = await startServer({ capabilities })));
  after(() => server.stop());

  it('has the edits at once', async () => {
    const [, { edit }] = await actionsIn(server, SLIP, 17);
    assert.equal(applied(SLIP, edit.changes[uri]), RENAMED);
  });

  it('disables what is refused, with the reason', async () => {
    const actions = await actionsIn(server, HALF_TYPED, 5);
    assert.match(actions.find(({ title }) => title === WHOLE).disabled.reason, /Line 3/);
  });
});
