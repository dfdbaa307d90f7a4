import { analyse } from 'chardet';

export interface DecodedText {
  /** Without the byte-order mark. */
  readonly text: string;
  /** As TextDecoder names it: utf-8, utf-16le, utf-16be, gbk, windows-1252, or one of OTHER_CODE_PAGES. */
  readonly encoding: string;
  readonly bom: boolean;
  /** The bytes are not Unicode and name no code page, so the likeliest was taken. */
  readonly guessed: boolean;
}

const OTHER_CODE_PAGES = ['big5', 'shift_jis', 'euc-jp', 'euc-kr', 'windows-1251', 'koi8-r'];

/** Bytes 0x80 to 0x9F of Windows-1252. Node's TextDecoder reads them as Latin-1's control characters. */
export const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export function decodeText(bytes: Uint8Array): DecodedText {
  const marked = markedEncoding(bytes);
  const unicode = marked ?? unmarkedUtf16(bytes) ?? 'utf-8';
  const text = new TextDecoder(unicode).decode(bytes);
  if (marked || unicode !== 'utf-8' || isUtf8(bytes, text))
    return { text, encoding: unicode, bom: !!marked, guessed: false };
  const encoding = guessCodePage(bytes);
  const decoded = new TextDecoder(encoding === 'gbk' ? 'gb18030' : encoding).decode(bytes);
  const repaired =
    encoding === 'windows-1252'
      ? decoded.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80])
      : decoded;
  return { text: repaired, encoding, bom: false, guessed: true };
}

function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  return first === 0xef && second === 0xbb && third === 0xbf ? 'utf-8' : undefined;
}

/** Spaces, arrows and line ends have a zero byte in UTF-16, always on the same side. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const zeros = [0, 0];
  const length = Math.min(bytes.length, 4096);
  for (let at = 0; at < length; at++) if (bytes[at] === 0) zeros[at % 2]++;
  const [even, odd] = zeros;
  if (Math.max(even, odd) * 50 < length || Math.max(even, odd) <= 2 * Math.min(even, odd)) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** A stray byte, or a character cut short, does not make a file of good UTF-8 something else. */
function isUtf8(bytes: Uint8Array, text: string): boolean {
  if (!text.includes('\ufffd') || decodes(bytes, 'utf-8')) return true;
  let balance = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= 0x80) balance += code === 0xfffd ? -4 : 1;
  }
  return balance > 0;
}

/**
 * Statistics say little about a short grammar, so the shape of the bytes comes first: an accented letter
 * stands among plain ones, while a Chinese character is two high bytes, mostly from GB 2312's common rows.
 */
function guessCodePage(bytes: Uint8Array): string {
  const { lone, common, rare, distinct } = countHighBytes(bytes);
  const gbk = decodes(bytes, 'gb18030');
  if (lone > (gbk ? common : 0) && lone >= (gbk ? 1 : 0.75) * (common + rare)) return 'windows-1252';
  // Hangul shares the first of those rows, but twenty different Chinese characters would not keep to them.
  const hangul = distinct.size >= 20 && [...distinct].every((pair) => pair < 0xc900);
  if (gbk && common >= 2 * rare && !hangul) return 'gbk';
  const matches = analyse(bytes.subarray(0, 65536));
  const toBeat = gbk ? Math.max(20, matches.find(({ name }) => name === 'GB18030')?.confidence ?? 0) : 0;
  const other = matches.find(({ name }) => OTHER_CODE_PAGES.includes(name.toLowerCase()));
  if (other && other.confidence > toBeat && decodes(bytes, other.name)) return other.name.toLowerCase();
  return gbk || common > 2 * (lone + rare) ? 'gbk' : 'windows-1252';
}

function countHighBytes(
  bytes: Uint8Array,
): Record<'lone' | 'common' | 'rare', number> & { distinct: Set<number> } {
  const counts = { lone: 0, common: 0, rare: 0, distinct: new Set<number>() };
  const isSmallLetter = (byte: number): boolean => byte >= 0x61 && byte <= 0x7a;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] < 0x80) continue;
    const [lead, trail] = [bytes[at], bytes[at + 1] ?? 0];
    const inWord = lead >= 0xc0 && (isSmallLetter(bytes[at - 1]) || isSmallLetter(bytes[at + 2]));
    const quoted = lead >= 0x91 && lead <= 0x94 && trail >= 0xc0 && isSmallLetter(bytes[at + 2]);
    const commonRow = (lead >= 0xb0 && lead <= 0xd7) || [0xa1, 0xa3, 0xa6].includes(lead);
    counts[trail < 0x80 || inWord || quoted ? 'lone' : commonRow && trail >= 0xa1 ? 'common' : 'rare']++;
    if (trail < 0x80) continue;
    counts.distinct.add(lead * 256 + trail);
    at++;
  }
  return counts;
}

function decodes(bytes: Uint8Array, encoding: string): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}
