export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'gbk' | 'windows-1252';

export interface DecodedText {
  /** Without the byte-order mark. */
  readonly text: string;
  /** A label that TextDecoder and iconv-lite both know. */
  readonly encoding: Encoding;
  readonly bom: boolean;
  /** The bytes are not Unicode and name no code page, so the likeliest was taken. */
  readonly guessed: boolean;
}

export function decodeText(bytes: Uint8Array): DecodedText {
  const marked = markedEncoding(bytes);
  const unicode = marked ?? unmarkedUtf16(bytes);
  if (unicode)
    return { text: new TextDecoder(unicode).decode(bytes), encoding: unicode, bom: !!marked, guessed: false };
  const text = decodeStrictly(bytes, 'utf-8');
  if (text !== undefined) return { text, encoding: 'utf-8', bom: false, guessed: false };
  return {
    text: new TextDecoder('windows-1252').decode(bytes),
    encoding: 'windows-1252',
    bom: false,
    guessed: true,
  };
}

function markedEncoding([first, second, third]: Uint8Array): Encoding | undefined {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  return first === 0xef && second === 0xbb && third === 0xbf ? 'utf-8' : undefined;
}

/** Spaces, arrows and line ends have a zero byte in UTF-16, always on the same side. */
function unmarkedUtf16(bytes: Uint8Array): Encoding | undefined {
  const zeros = [0, 0];
  const length = Math.min(bytes.length, 4096);
  for (let at = 0; at < length; at++) if (bytes[at] === 0) zeros[at % 2]++;
  const [even, odd] = zeros;
  if (Math.max(even, odd) * 20 < length || Math.max(even, odd) <= 2 * Math.min(even, odd)) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
