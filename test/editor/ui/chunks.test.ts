import { becomes, editor } from '../harness';
import { openPreview } from './preview-page';

describe('chunks in the preview', () => {
  it('tags the chosen categories, copies them, and does without a parse', async () => {
    const page = await openPreview('chunks.cfg');
    const tags = async () => (await page.frame.locator('.bio').allTextContents()).join(' ');
    await page.choose('More', 'Chunks');
    await becomes(tags, 'B-NP I-NP I-NP B-PP B-NP B-VP I-VP');
    await page.button('VP').click();
    await page.button('PP').click();
    await becomes(tags, 'B-NP I-NP I-NP O B-NP O O');
    await page.choose('Export', 'Copy as brackets');
    await becomes(
      () => editor.evaluate(({ env }) => env.clipboard.readText()),
      '[NP The morning flight] from [NP Denver] has arrived',
    );

    await page.sentence.fill('the crew zebra a meal');
    await becomes(tags, 'B-NP I-NP O B-NP I-NP');
    await page.shows('The sentence has no parse');
  });
});
