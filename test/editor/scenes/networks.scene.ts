import { editor, scene } from '../harness';
import { openPreview } from '../ui/preview-page';

scene('network', async () => {
  const page = await openPreview('networks.cfg');
  await editor.select('V‸P  →');
  await page.choose('More', 'Network');
  await page.frame.locator('.push .label', { hasText: 'NP' }).hover();
  await page.shows('Click to open it');
});

scene('network-run', async () => {
  await editor.theme('dark');
  const page = await openPreview('networks.cfg');
  await page.sentence.fill('the old man the boat');
  await page.tab('Steps');
  await page.choose(/^Method/, 'Networks');
  await page.button('Substring table').click();
  await page.frame.locator('.results').waitFor();
  await page.frame.getByRole('slider').fill('14');
});

scene('chunks', async () => {
  const page = await openPreview('chunks.cfg');
  await page.choose('More', 'Chunks');
  await page.shows('B-VP');
});
