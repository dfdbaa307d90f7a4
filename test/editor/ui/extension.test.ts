import iconv from 'iconv-lite';
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { becomes, editor } from '../harness';

const CHINESE = '句子 → 代词 动词\n代词 → 他 | 我们\n动词 → 喜欢 | 读书\n';

async function paletteCommands() {
  await editor.execute('workbench.action.quickOpen', '>CFG: ');
  const labels = await editor.page.locator('.quick-input-list .label-name').allTextContents();
  return labels.filter((label) => label.startsWith('CFG: ')).sort();
}

const languageStatus = () => editor.page.locator('[id="status.languageStatus"] a').getAttribute('aria-label');

describe('the extension', () => {
  it('lists in the palette only what applies', async () => {
    await becomes(paletteCommands, ['CFG: Open a Sample Grammar']);
    await editor.press('Escape');
    await editor.open('l1.cfg');
    await becomes(
      async () => (await paletteCommands()).includes('CFG: Convert to Chomsky Normal Form'),
      true,
    );
    assert.ok(!(await paletteCommands()).some((label) => label.includes('Encoding')));
  });

  it('shows the notation in the language status item, and follows edits', async () => {
    await editor.open('small.cfg', 'S → a\n');
    await becomes(languageStatus, /→/);
    await editor.replace('→', '::=');
    await becomes(languageStatus, /::=/);
  });

  it('says why a conversion changed nothing', async () => {
    await editor.open('done.cfg', "S -> 'a'\n");
    await editor.palette('CFG: Convert to Chomsky Normal Form');
    await editor.notification('already in Chomsky normal form').waitFor();
  });

  it('shows a refusal and leaves the file alone', async () => {
    const broken = "S -> A A A\nA -> 'a' | 'b\n";
    await editor.open('broken.cfg', broken);
    await editor.palette('CFG: Convert to Chomsky Normal Form');
    await editor.notification(/line 2/i).waitFor();
    assert.equal(await editor.text(), broken);
  });

  for (const arrow of ['->', '→']) {
    it(`offers to reopen a GBK file whose arrow is ${arrow === '->' ? 'ASCII' : 'GBK too'}`, async () => {
      const text = CHINESE.replaceAll('→', arrow);
      await editor.open('chinese.cfg', iconv.encode(text, 'gbk'));
      await editor.notification('chinese.cfg').getByRole('button', { name: 'Reopen as GBK' }).click();
      await becomes(() => editor.text(), text);
      await becomes(() => editor.problems('encoding'), []);
      assert.equal(await editor.language(), 'cfg');
    });
  }

  it('keeps unsaved edits rather than reopen', async () => {
    await editor.open('latin.cfg', Buffer.from("S -> 'café' | 'niña'\n", 'latin1'));
    await editor.notification('latin.cfg').waitFor();
    await editor.replace('S', 'T');
    await editor.palette("CFG: Reopen in the File's Own Encoding");
    await editor.notification('unsaved edits').waitFor();
    assert.match(await editor.text(), /^T/);
  });

  it('starts the server again after a crash', async () => {
    await editor.open('l1.cfg');
    await becomes(async () => (await editor.problems('not-cnf')).length, 7);
    const host = await editor.evaluate(() => process.pid);
    const server = execFileSync('pgrep', ['-P', String(host), '-f', 'cfg-workbench.*dist/server.js']);
    process.kill(Number(server), 'SIGKILL');
    await editor.replace('Aux NP VP', 'Aux NP');
    await becomes(async () => (await editor.problems('not-cnf')).length, 6);
  });

  it('keeps a language chosen by hand through a reload', async () => {
    await editor.open('l1.cfg');
    await editor.palette('Change Language Mode');
    await editor.type('Properties');
    await editor.page
      .locator('.quick-input-list .label-name')
      .getByText('Properties', { exact: true })
      .click();
    await becomes(() => editor.language(), 'properties');
    await editor.reload();
    await becomes(() => editor.language(), 'properties');
    await editor.open('other.cfg', 'S -> a\n');
    const languages = await editor.evaluate(
      ({ workspace }, path) =>
        workspace.textDocuments
          .filter(({ fileName }) => fileName === path)
          .map(({ languageId }) => languageId),
      `${editor.folder}/l1.cfg`,
    );
    assert.deepEqual(languages, ['properties']);
  });
});
