import { becomes, editor, scene } from '../harness';

async function openL1() {
  await editor.set('editor.wordWrap', 'on');
  await editor.set('editor.scrollBeyondLastLine', false);
  await editor.open('l1.cfg');
  await becomes(async () => (await editor.problems('not-cnf')).length, 7);
}

scene('cnf-conversion', async () => {
  await editor.page.setViewportSize({ width: 1440, height: 560 });
  await openL1();
  await editor.execute('cfg.showCnfConversion');
  await editor.page.locator('.monaco-diff-editor .line-insert').first().waitFor();
  return editor.page.locator('.part.editor');
});

scene('workbench', async () => {
  await editor.page.setViewportSize({ width: 1360, height: 640 });
  await openL1();
  await editor.lens('Open preview').first().click();
  await (await editor.preview()).locator('.tree').getByText('Houston').waitFor();
  await editor.select('does she\n‸');
  return editor.page.locator('.part.editor');
});
