import { editor, scene } from '../harness';
import { openPreview } from '../ui/preview-page';

scene('why-no-parse', async () => {
  const page = await openPreview('l1.cfg');
  await page.shows('tests pass');
  await page.sentence.fill('she prefer flight to Houston');
  await page.frame.locator('.repair').first().hover();
});

scene('why-so-many', async () => {
  await editor.theme('dark');
  const page = await openPreview('l1.cfg');
  await page.shows('tests pass');
  await page.sentence.fill('book a meal on the flight through Houston');
  await page.button('Why so many?').click();
  await page.frame
    .getByTitle('Keep only the trees with PP “through Houston” in Nominal → Nominal PP')
    .click();
  await page.shows('trees left');
});

scene('two-trees', async () => {
  const page = await openPreview('l1.cfg');
  await page.shows('tests pass');
  await page.button('Compare two trees').click();
  await page.frame.locator('.tree-pair .tree .accent').first().waitFor();
});
