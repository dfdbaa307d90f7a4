/**
 * PowerShell reads a program's output in the console's code page before it redirects it. Unless that is UTF-8, the file
 * that it writes is good UTF-16 of the wrong characters.
 */
import { t } from '@vscode/l10n';
import { decodeAs, encodingCalled } from './code-pages';

/** Bytes 0x80 to 0xFF in the consoles of America (437) and western Europe (850), which TextDecoder does not know. */
const WESTERN_CONSOLES = [
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0',
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0',
];
const SAMPLE_RUNS = 50;

/** Latin, Greek and wide characters of UTF-8, with each byte as the character of that number. */
const UTF_8 = /^(?:[\xc2-\xc5\xce\xcf][\x80-\xbf]|[\xe1-\xef][\x80-\xbf]{2}|\xe0[\xa0-\xbf][\x80-\xbf])+$/;
/** GBK takes two bytes at a time, so it loses the last of three and leaves a `?`. Little after a loss is in step. */
const WIDE_UTF_8 = /^[\xe2-\xe9\xef][\x80-\xbf](?:\?|[\x80-\xbf](?:[\xe2-\xe9\xef][?\x80-\xbf]|[?@-~]))/;

/** Its lost characters cannot be brought back, so the remedy is to write the file again. */
export function consoleRemedy(): string {
  return t(
    'This looks like UTF-8 that PowerShell garbled as it redirected it. Run "{0}" there, and write the file again.',
    '$OutputEncoding = [Console]::OutputEncoding = [Text.UTF8Encoding]::new()',
  );
}

/** For a text that came in UTF-16. In an editor, UTF-8 that is only opened as GBK looks the same. */
export function isGarbledByConsole(text: string): boolean {
  return (
    isGarbledByWesternConsole(text) ||
    (encodingCalled('gbk') !== undefined && mostRuns(text, (run) => WIDE_UTF_8.test(inGbk(run.slice(0, 3)))))
  );
}

export function isGarbledByWesternConsole(text: string): boolean {
  const bytesIn = (page: string, run: string): string =>
    run
      .replace(/\?$/, '')
      .replace(/[^]/g, (character) => String.fromCharCode(0x80 + page.indexOf(character)));
  return WESTERN_CONSOLES.some((page) => mostRuns(text, (run) => UTF_8.test(bytesIn(page, run))));
}

/** Of the first different runs of characters beyond ASCII. */
function mostRuns(text: string, isGarbled: (run: string) => boolean): boolean {
  const runs = new Set<string>();
  for (const [run] of text.matchAll(/[\x80-\uffff]{1,300}\??/g)) if (runs.add(run).size >= SAMPLE_RUNS) break;
  return [...runs].filter(isGarbled).length > 0.7 * runs.size;
}

let gbkBytes: Map<string, string> | undefined;

/** There is no encoder to ask, so every pair of bytes is decoded. */
function inGbk(text: string): string {
  if (!gbkBytes) {
    const pairs: number[][] = [];
    for (let lead = 0x81; lead <= 0xfe; lead++)
      for (let trail = 0x40; trail <= 0xfe; trail++) pairs.push([lead, trail]);
    const characters = decodeAs(Uint8Array.from(pairs.flatMap((pair) => [...pair, 0x0a])), 'gbk').split('\n');
    gbkBytes = new Map(pairs.map((pair, at) => [characters[at], String.fromCharCode(...pair)]));
    gbkBytes.set('€', '\x80');
  }
  return Array.from(text, (character) => gbkBytes!.get(character) ?? character).join('');
}
