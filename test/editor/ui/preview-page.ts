import { becomes, editor } from '../harness';

export const ASTRONOMERS = `S -> NP VP [1.0]
VP -> V NP [0.7] | VP PP [0.3]
NP -> NP PP [0.4]
PP -> P NP [1.0]

P -> 'with' [1.0]
V -> 'saw' [1.0]
NP -> 'astronomers' [0.1] | 'ears' [0.18] | 'saw' [0.04]
NP -> 'stars' [0.18] | 'telescopes' [0.1]

# parses 2: astronomers saw stars with ears
`;

/** Opens a grammar, by default the sample of that name, and its preview. */
export async function openPreview(name, text?) {
  await editor.open(name, text);
  await becomes(() => editor.language(), 'cfg');
  await editor.execute('cfg.openPreview');
  return previewPage();
}

/** The preview as a user works it. */
export async function previewPage() {
  const frame = await editor.preview();
  const button = (name) => frame.getByRole('button', { name, exact: true });
  return {
    frame,
    button,
    sentence: frame.getByRole('textbox', { name: 'Sentence' }),
    treeNumber: frame.getByRole('textbox', { name: 'Tree number' }),
    node: (label) => frame.locator('.tree .node').getByText(label, { exact: true }).first(),
    cell: (span) => frame.locator(`[data-span="${span}"]`),
    /** By its heading: a click in its middle may land on an entry. */
    pickCell: (span) => frame.locator(`[data-span="${span}"] .heading`).first().click(),
    /** The tree's labels in preorder. */
    labels: async () => (await frame.locator('.tree text').allTextContents()).join(' '),
    shows: (text) => frame.getByText(text).first().waitFor(),
    tab: (name) => frame.getByRole('tab', { name }).click(),
    async choose(menu, item) {
      await button(menu).click();
      await frame.getByRole('menu').getByText(item).click();
    },
  };
}
