import { editor, scene } from '../harness';
import { ASTRONOMERS, openPreview } from '../ui/preview-page';

scene('preview-tree', async () => {
  const page = await openPreview('l1.cfg');
  await page.shows('tests pass');
  await page.node('PP').hover();
});

scene('preview-chart', async () => {
  await editor.theme('dark');
  const page = await openPreview('astronomers.pcfg', ASTRONOMERS);
  await page.tab('Chart');
  await page.pickCell('[2,5]');
  await page.shows('57.1%');
});
