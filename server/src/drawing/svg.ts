import { displayWidth } from '../base/width';

/** The width of a text in pixels, at a font size of one pixel. */
export type Measure = (text: string) => number;

/** Fixed colours on a white ground, so that a picture is legible wherever it is put. */
export const INK = { text: '#1f2328', category: '#0550ae', line: '#6e7781', faint: '#d0d7de' } as const;

const FONTS = "Helvetica, Arial, 'PingFang SC', 'Microsoft YaHei', 'Noto Sans CJK SC', sans-serif";

/** For a picture whose font is not known yet. It errs on the wide side, so labels stay apart. */
export const estimateWidth: Measure = (text) => {
  let width = 0;
  for (const character of text) {
    if (/[ijlI.,:;'|! ]/.test(character)) width += 0.38;
    else if (/[mwMW%@]/.test(character)) width += 1.05;
    else if (/[a-z0-9]/.test(character)) width += 0.66;
    else width += [0, 0.8, 1.2][Math.min(2, displayWidth(character))];
  }
  return width;
};

/** XML has no way to write a control character or half a surrogate pair. */
function escapeXml(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD')
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;');
}

export function svgText(text: string, x: number, y: number, attributes: string): string {
  return `<text x="${x}" y="${y}" ${attributes}>${escapeXml(text)}</text>`;
}

/** Text is centred on its x unless it says otherwise. */
export function svgDocument(
  { width, height }: { readonly width: number; readonly height: number },
  fontSize: number,
  elements: readonly string[],
): string {
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"` +
      ` font-family="${FONTS}" font-size="${fontSize}" text-anchor="middle">`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    ...elements,
    '</svg>',
  ].join('\n');
}
