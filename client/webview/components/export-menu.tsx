import { t } from '@vscode/l10n';
import type { JSX } from 'preact';
import { isDerivation } from '../../../server/src/drawing/derivation-layout';
import { treeToLatex } from '../../../server/src/drawing/tree-latex';
import { nodesToBrackets, type TreeNode, treeOfNodes } from '../../../server/src/drawing/tree-nodes';
import { treeToSvg } from '../../../server/src/drawing/tree-picture';
import { treeToText } from '../../../server/src/drawing/tree-text';
import { call } from '../host/connection';
import { Menu, type MenuItem } from './menu';

const PNG_SCALE = 2;
/** Chromium's canvas holds no more pixels than this squared. */
const MAX_PNG_SIDE = 16_384;

interface ExportMenuProps {
  /** A standalone picture; undefined if it could not be made and the user has been told why. */
  readonly svg: () => string | Promise<string | undefined>;
  readonly copies?: readonly { readonly label: string; readonly text: () => string }[];
}

export function ExportMenu({ svg, copies = [] }: ExportMenuProps): JSX.Element {
  const save = (write: (picture: string) => Promise<void>) => async () => {
    const picture = await svg();
    if (picture !== undefined) await write(picture);
  };
  const items: MenuItem[] = [
    { label: t('Save as SVG…'), run: save(saveSvg) },
    { label: t('Save as PNG…'), run: save(savePng) },
    ...copies.map(({ label, text }, at) => ({
      label,
      separated: at === 0,
      run: () => call('copy', { text: text() }),
    })),
  ];
  return <Menu label={t('Export')} icon="export" items={items} />;
}

export function TreeExportMenu({ nodes }: { nodes: readonly TreeNode[] }): JSX.Element {
  const copies = [
    { label: t('Copy as Penn brackets'), text: () => nodesToBrackets(nodes) },
    {
      label: isDerivation(nodes[0]) ? t('Copy as LaTeX') : t('Copy as LaTeX (forest)'),
      text: () => treeToLatex(treeOfNodes(nodes)),
    },
    { label: t('Copy as text'), text: () => treeToText(treeOfNodes(nodes)) },
  ];
  return <ExportMenu svg={() => treeToSvg(treeOfNodes(nodes))} copies={copies} />;
}

function saveSvg(content: string): Promise<void> {
  return call('saveFile', { extension: 'svg', content, encoding: 'utf8' });
}

async function savePng(svg: string): Promise<void> {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg], { type: 'image/svg+xml' }));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const scale = Math.min(PNG_SCALE, MAX_PNG_SIDE / Math.max(image.width, image.height));
  if (scale < 1)
    return call('showError', { message: t('This picture is too large for PNG. Save it as SVG.') });
  const canvas = document.createElement('canvas');
  [canvas.width, canvas.height] = [image.width * scale, image.height * scale];
  canvas.getContext('2d')!.drawImage(image, 0, 0, canvas.width, canvas.height);
  const [, content] = canvas.toDataURL().split(',');
  return call('saveFile', { extension: 'png', content, encoding: 'base64' });
}
