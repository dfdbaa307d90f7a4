import { editor, scene } from '../harness';
import { openPreview } from '../ui/preview-page';

scene('ccg-derivation', async () => {
  const page = await openPreview('flights.ccg');
  await page.shows('tests pass');
  await page.node('S/NP').waitFor();
});

scene('ccg-astar', async () => {
  await editor.theme('dark');
  const page = await openPreview('flights.ccg');
  await page.sentence.fill('United diverted the flight to Reno');
  await page.tab('Steps');
  await page.shows('Agenda (10)');
  for (let step = 0; step < 9; step++) await page.button('Step forward').click();
  await page.shows('10 / ');
});
