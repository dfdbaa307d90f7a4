import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { becomes, openGrammar } from './documents';

const GRAMMAR = 'S -> 😀 名词\n名词->书 | 笔\n# tree: (S 😀 (名词 书))\n';
const ON_NOUN = new vscode.Position(0, 9);

describe('editing', () => {
  let document;
  const ask = (command, ...args) =>
    vscode.commands.executeCommand(`vscode.${command}`, document.uri, ...args);

  beforeEach(async () => {
    document = await openGrammar('editing.cfg', GRAMMAR);
    await becomes(
      async () => (await ask('executeDocumentSymbolProvider'))?.map(({ name }) => name),
      ['S', '名词'],
    );
  });

  it('goes to a definition and hovers', async () => {
    const [{ range }] = await ask('executeDefinitionProvider', ON_NOUN);
    assert.deepEqual([range.start.line, document.getText(range)], [1, '名词']);
    const [{ contents }] = await ask('executeHoverProvider', ON_NOUN);
    assert.match(contents[0].value, /`书`, `笔`/);
  });

  it('colours a bare word as a string and a nonterminal as a type', async () => {
    const { tokenTypes } = await ask('provideDocumentSemanticTokensLegend');
    const { data } = await ask('provideDocumentSemanticTokens');
    assert.deepEqual(
      [0, 1, 2].map((token) => tokenTypes[data[5 * token + 3]]),
      ['type', 'string', 'type'],
    );
  });

  it('completes the words of the lexicon in a test', async () => {
    const { items } = await ask('executeCompletionItemProvider', new vscode.Position(2, 18));
    const words = items.filter(({ kind }) => kind !== vscode.CompletionItemKind.Snippet);
    assert.deepEqual(words.map(({ label }) => label).sort(), ['书', '笔', '😀']);
  });

  it('renames, and refuses a clash', async () => {
    await assert.rejects(ask('executeDocumentRenameProvider', ON_NOUN, 'S'), /already a nonterminal S/);
    await vscode.workspace.applyEdit(await ask('executeDocumentRenameProvider', ON_NOUN, 'Noun'));
    assert.equal(document.getText(), GRAMMAR.replaceAll('名词', 'Noun'));
  });

  it('formats', async () => {
    await vscode.commands.executeCommand('editor.action.formatDocument');
    await becomes(() => document.getText(), 'S    -> 😀 名词\n名词 -> 书 | 笔\n# tree: (S 😀 (名词 书))\n');
  });
});
