import { editor, scene } from '../harness';
import { ASTRONOMERS, openPreview, previewPage } from '../ui/preview-page';

scene('language-generate', async () => {
  const page = await openPreview('l1.cfg');
  await editor.execute('cfg.generate');
  await page.button('Sampled').click();
  await page.button('Show more').waitFor();
});

scene('language-ambiguity', async () => {
  await editor.theme('dark');
  const page = await openPreview('astronomers.pcfg', ASTRONOMERS);
  await editor.execute('cfg.findAmbiguity');
  await page.shows('Tree 2');
});

scene('language-compare', async () => {
  await editor.open('astronomers.pcfg', ASTRONOMERS);
  await editor.replace('V NP [0.7] | VP PP [0.3]', 'V NP [0.7] | V [0.3]');
  await editor.execute('cfg.compare');
  await (await previewPage()).shows('Gained');
});

scene('language-tests', async () => {
  await editor.open('astronomers.pcfg', `${ASTRONOMERS}# reject: stars saw\n# parses 2: stars saw ears\n`);
  await editor.execute('workbench.view.testing.focus');
  await editor.page.locator('.testing-run-glyph').first().waitFor();
  await editor.execute('testing.coverageAll');
  await editor.page.getByText(/\d%/).first().waitFor();
  await editor.execute('workbench.action.closePanel');
  await editor.page.locator('.test-explorer .monaco-tl-twistie').first().click();
  await editor.page.locator('.test-explorer').getByText('stars saw ears').first().waitFor();
  await editor.page.mouse.move(800, 600);
});
