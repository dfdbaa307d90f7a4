import { editor, scene } from '../harness';
import { openPreview } from '../ui/preview-page';

scene('features-tree', async () => {
  const page = await openPreview('agreement.fcfg');
  await page.sentence.fill('these cats , she chases');
  await page.node('VP[sg]/NP').hover();
});

scene('features-clash', async () => {
  await editor.theme('dark');
  const page = await openPreview('agreement.fcfg');
  await page.sentence.fill('these dog chases she');
  await page.shows('"these" is NUM=pl');
});
