import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { append, becomes, open, openGrammar, problems, withSetting } from './documents';

const GRAMMAR = "S -> NP VP\nNP -> 'dogs'\nVP -> 'bark'\n";
const CONFIGURATION = '[metadata]\nname = demo\ndescription = text -> trees\n';

/** Files are judged in turn, so once a later one has been switched, this one has had its chance. */
async function staysProperties(document) {
  await openGrammar('later/grammar.cfg', GRAMMAR);
  assert.equal(document.languageId, 'properties');
  assert.deepEqual(problems(document), []);
}

describe('the language of a file', () => {
  it('is ours for a .cfg that holds a grammar or nothing', async () => {
    await openGrammar('english.cfg', GRAMMAR);
    await openGrammar('CHINESE.CFG', 'S → 他 读\n');
    await openGrammar('new.cfg', '');
  });

  it('is ours for .pcfg and .gr', async () => {
    await openGrammar('weighted.pcfg', "S -> 'a' [1.0]\n");
    await openGrammar('tabs.gr', '1\tROOT\ta\n');
  });

  it('stays Properties for configuration', async () => {
    await staysProperties(await open('tool.cfg', CONFIGURATION));
    await staysProperties(await open('setup.cfg', ''));
    await staysProperties(await open('arrows.conf', GRAMMAR));
  });

  it('goes back to Properties when configuration is saved in a new file', async () => {
    const document = await openGrammar('new.cfg', '');
    await append(document, CONFIGURATION);
    await document.save();
    await becomes(() => document.languageId, 'properties');
    await becomes(() => problems(document), []);
  });

  it('stays ours when a new file is saved with only a comment', async () => {
    const document = await openGrammar('new.cfg', '');
    await append(document, '# homework\n');
    await document.save();
    await openGrammar('later/grammar.cfg', GRAMMAR);
    assert.equal(document.languageId, 'cfg');
  });

  it('becomes ours when a grammar is saved in a Properties file', async () => {
    const document = await open('draft.cfg', 'draft = yes\n');
    await staysProperties(document);
    await append(document, GRAMMAR.repeat(3));
    await document.save();
    await becomes(() => document.languageId, 'cfg');
  });

  it('follows a choice made by hand, and writes no setting', async () => {
    const document = await openGrammar('english.cfg', GRAMMAR);
    await vscode.languages.setTextDocumentLanguage(document, 'properties');
    await append(document, "NP -> 'cats'\n");
    await document.save();
    await staysProperties(document);
    const { globalValue, workspaceValue } = vscode.workspace.getConfiguration().inspect('files.associations');
    assert.deepEqual([globalValue, workspaceValue], [undefined, undefined]);
  });

  for (const pattern of ['mine.cfg', 'M*.CFG', '**/own/*.cfg']) {
    it(`follows files.associations for ${pattern}`, () =>
      withSetting('files.associations', { [pattern]: 'properties' }, async () => {
        await staysProperties(await open('own/mine.cfg', GRAMMAR));
      }));
  }

  it('stays ours when an association for other files is added', async () => {
    const document = await openGrammar('english.cfg', GRAMMAR);
    const other = await open('other.xyz', '');
    await vscode.window.showTextDocument(document, { viewColumn: 2 });
    await withSetting('files.associations', { '*.xyz': 'ini' }, async () => {
      await becomes(() => other.languageId, 'ini');
      await becomes(() => document.languageId, 'cfg');
    });
    await becomes(() => [other.languageId, document.languageId], ['plaintext', 'cfg']);
  });
});
