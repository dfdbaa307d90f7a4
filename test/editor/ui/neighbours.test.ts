import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { scratchFolder } from '../../support/cli';
import { becomes, editor } from '../harness';

const GRAMMAR = "S -> NP VP\nNP -> 'dogs'\nVP -> 'bark' | 'bark'\n";
const GAME = '// mouse -> zoom\nbind "MOUSE2" "+zoom"\nsensitivity 2\nfps_max 144\n';
const MODEL = 'SPECIFICATION Spec\nCONSTANTS\n  N = 3\nINVARIANT TypeOK\n';
const GRAPH = 'c a road map\np sp 3 2\na 1 2 10\na 2 3 7\n';
const GRAIN = 'module Main\n\nlet name = n => match (n) {\n  A => "a",\n  B => "b",\n}\n';

const codes = async () => (await editor.problems()).map(({ code }) => code);
const offer = () => editor.lens('Treat as a grammar');
const previewButton = () => editor.page.locator('.editor-actions [aria-label^="Open Preview to the Side"]');
const show = (name, text) =>
  editor.evaluate(
    async ({ Uri, window }, path) => void (await window.showTextDocument(Uri.file(path), { preview: false })),
    editor.write(name, text),
  );

/** Files are judged in turn, so once a grammar opened later has its problem, the other has had its chance. */
async function staysOther(name, text, language) {
  await show(name, text);
  await show(`later-${name}`, GRAMMAR);
  await becomes(codes, ['duplicate-rule']);
  await becomes(() => editor.language(), 'cfg');
  await previewButton().waitFor();
  await editor.execute('workbench.action.closeActiveEditor');
  await becomes(() => editor.language(), language);
  await previewButton().waitFor({ state: 'detached' });
  assert.equal(await editor.lens('').count(), 0);
}

/** Installs, for one suite, an extension that declares the languages of real ones and does nothing. */
function withNeighbour(name, contributes) {
  const id = `stand-in.${name}`;
  const manifest = {
    name,
    publisher: 'stand-in',
    version: '1.0.0',
    engines: { vscode: '^1.91.0' },
    contributes,
  };
  const isInstalled = () => editor.evaluate(({ extensions }, id) => !!extensions.getExtension(id), id);
  before(async () => {
    const cwd = scratchFolder({
      'package.json': JSON.stringify({ ...manifest, files: ['colours.json'] }),
      'colours.json': JSON.stringify({
        scopeName: 'source.cfg',
        patterns: [{ match: '//.*', name: 'comment' }],
      }),
    });
    const packagePath = join(cwd, `${name}.vsix`);
    const flags = ['--no-dependencies', '--allow-missing-repository', '--skip-license', '--out', packagePath];
    execFileSync(process.execPath, [require.resolve('@vscode/vsce/vsce'), 'package', ...flags], { cwd });
    await editor.evaluate(
      ({ commands, Uri }, path) =>
        commands.executeCommand('workbench.extensions.installExtension', Uri.file(path)),
      packagePath,
    );
    await becomes(isInstalled, true);
  });
  after(async () => {
    await editor.reset();
    await editor.execute('workbench.extensions.uninstallExtension', id);
    await becomes(isInstalled, false);
  });
}

describe('beside an extension whose language is also cfg', () => {
  withNeighbour('source-engine', {
    languages: [{ id: 'cfg', aliases: ['Source Engine Configuration'], extensions: ['.cfg'] }],
    grammars: [{ language: 'cfg', scopeName: 'source.cfg', path: 'colours.json' }],
  });

  it("leaves a game's settings to it, and checks a grammar", () => staysOther('autoexec.cfg', GAME, 'cfg'));

  it('takes a new file once a grammar is saved in it, with the [cfg] settings', async () => {
    await editor.set('[cfg]', { 'editor.tabSize': 7, 'editor.detectIndentation': false });
    await show('new.cfg', '');
    await editor.evaluate(async ({ window }, text) => {
      await window.activeTextEditor.edit((edit) =>
        edit.insert(window.activeTextEditor.selection.start, text),
      );
      await window.activeTextEditor.document.save();
    }, GRAMMAR);
    await becomes(codes, ['duplicate-rule']);
    await becomes(() => editor.evaluate(({ window }) => window.activeTextEditor.options.tabSize), 7);
  });

  it('follows an association, and the command', async () => {
    await show('mine.cfg', GAME);
    await editor.set('files.associations', { 'mine.cfg': 'cfg' });
    await previewButton().waitFor();
    await show('other.cfg', GAME);
    await previewButton().waitFor({ state: 'detached' });
    await editor.palette('CFG: Treat This File as a Grammar');
    await becomes(async () => (await codes()).length, 2);
  });
});

describe('beside extensions that claim .cfg and .gr', () => {
  withNeighbour('tla-and-grain', {
    languages: [
      { id: 'tlaplus_cfg', aliases: [], extensions: ['.cfg'] },
      { id: 'grain', aliases: ['Grain'], extensions: ['.gr'] },
    ],
  });

  it('leaves a model to TLA+, and takes a grammar', () => staysOther('Spec.cfg', MODEL, 'tlaplus_cfg'));
  it('leaves a program to Grain, and takes a grammar', () => staysOther('main.gr', GRAIN, 'grain'));
});

describe('a file that no other extension claims', () => {
  it('is plain text if it is a graph named .gr', () => staysOther('roads.gr', GRAPH, 'plaintext'));

  it('has an offer if it plainly is a grammar, and keeps either answer', async () => {
    await show('declined.bnf', '<s> ::= <a> <s> | <a>\n<a> ::= "a"\n');
    await editor.lens('Not this file').click();
    await offer().waitFor({ state: 'detached' });
    await show('homework.txt', GRAMMAR);
    await offer().click();
    await becomes(codes, ['duplicate-rule']);
    assert.equal(await editor.page.locator('.notification-toast').count(), 0);
    // Deleting the file is the one sure way to make the editor drop its document.
    await editor.rename('homework.txt', 'away.txt');
    await becomes(codes, []);
    await show('homework.txt', GRAMMAR);
    await becomes(() => editor.language(), 'cfg');
  });
});
