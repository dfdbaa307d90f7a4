import { becomes, editor } from '../harness';
import { openPreview } from './preview-page';

describe('how a file was read', () => {
  it('is said in a lens and beside the result, and a click changes it', async () => {
    const preview = await openPreview('lists.cfg', '<list> ::= x <list> | $\n# accept: x x\n');
    await preview.shows('$ is read as a terminal, but it may stand for the empty string.');
    await editor.lens('BNF, 2 rules, starts at <list>').waitFor({ state: 'attached' });
    await preview.button('Change…').click();
    await editor.pick('BNF, 2 rules', 'Read $ as the empty string');
    await becomes(() => editor.text(), /^# empty: \$\n<list>/);
    await preview.node('ε').waitFor();
    await preview.frame.locator('.banner').waitFor({ state: 'detached' });
    await editor.lens('$ is the empty string').waitFor({ state: 'attached' });
  });
});
