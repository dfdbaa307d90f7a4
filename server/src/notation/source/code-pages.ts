import { t } from '@vscode/l10n';
import { Refusal } from '../../base/control';
import { getOrAdd } from '../../base/memoize';

/** Bytes 0x80 to 0x9F of Windows-1252. Node's TextDecoder reads them as Latin-1's control characters. */
export const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Names that Windows and Python use and TextDecoder does not know, without their punctuation. */
const OTHER_LABELS: Partial<Record<string, string>> = {
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  uhc: 'euc-kr',
  euckr: 'euc-kr',
  eucjp: 'euc-jp',
  shiftjis: 'shift_jis',
  koi8r: 'koi8-r',
  gb18030: 'gbk',
};

/** TextDecoder's name for what an author calls `cp949`, `1250` or `latin-1`. */
export function encodingCalled(name: string): string | undefined {
  const bare = name.toLowerCase().replace(/[-_]|^(?:cp|ms|windows)(?=[-_]?\d)/g, '');
  for (const label of [OTHER_LABELS[bare] ?? name, bare, `windows-${bare}`]) {
    try {
      return new TextDecoder(label).encoding;
    } catch {
      continue;
    }
  }
  return undefined;
}

/** For people, as "GBK" or "Korean (949)". */
export function encodingName(encoding: string): string {
  if (encoding === 'euc-kr') return t('Korean (949)');
  if (encoding === 'shift_jis') return t('Japanese (932)');
  return encoding.toUpperCase().replace('WINDOWS', 'Windows').replace('BIG', 'Big');
}

/** A runtime that was built small has few decoders beyond UTF-8. Throws Refusal. */
export function decoderFor(encoding: string, label = encoding): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(label);
  } catch {
    throw new Refusal(
      t(
        'The file is not in UTF-8, and this runtime lacks decoders for other encodings, such as {0}. Save the file as UTF-8.',
        encodingName(encoding),
      ),
    );
  }
}

/** As Windows reads the bytes, which is not always as Node does. What cannot be read becomes U+FFFD. */
export function decodeAs(bytes: Uint8Array, encoding: string): string {
  if (encoding === 'euc-kr') return decodeKorean(bytes);
  const text = decoderFor(encoding, encoding === 'gbk' ? 'gb18030' : encoding).decode(bytes);
  // Node moves the end-of-file mark of DOS to another control character.
  if (encoding === 'shift_jis') return text.replaceAll('\x1c', '\x1a');
  if (encoding !== 'windows-1252') return text;
  return text.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80]);
}

/** Whether a file in this encoding can hold the text. There is no encoder to ask, so every character is decoded. */
export function canEncode(text: string, encoding: string): boolean {
  const wide = text.match(/[^\0-\x7f]/gu);
  if (!wide || encoding.startsWith('utf-')) return true;
  const repertoire = getOrAdd(repertoires, encoding, () => {
    const bytes: number[] = [];
    for (let lead = 0x80; lead <= 0xff; lead++)
      for (let trail = 0x40; trail <= 0xfe; trail++) bytes.push(lead, trail, 0x20, 0x20);
    return new Set(decodeAs(Uint8Array.from(bytes), encoding));
  });
  return wide.every((character) => repertoire.has(character));
}

const repertoires = new Map<string, Set<string>>();

/** The characters in some rows of a two-byte code page. */
export function rowsOf(encoding: string, firstLead: number, lastLead: number, firstTrail = 0xa1): string {
  const bytes: number[] = [];
  for (let lead = firstLead; lead <= lastLead; lead++)
    for (let trail = firstTrail; trail <= 0xfe; trail++) bytes.push(lead, trail, 0x20);
  return decoderFor(encoding)
    .decode(Uint8Array.from(bytes))
    .replace(/[ -\xa0\ufffd]/g, '');
}

let addedSyllables: string[] | undefined;

/** Node knows only EUC-KR. Code page 949 adds the syllables that it lacks, in order, on the pairs that it leaves free. */
function addedSyllable(lead: number, trail: number): string | undefined {
  const column = columnOf(trail);
  if (column < 0 || lead < 0x81 || (lead >= 0xa1 && trail >= 0xa1)) return undefined;
  if (!addedSyllables) {
    const known = new Set(rowsOf('euc-kr', 0xb0, 0xc8));
    const all = Array.from({ length: 11172 }, (_, at) => String.fromCharCode(0xac00 + at));
    addedSyllables = all.filter((syllable) => !known.has(syllable));
  }
  return addedSyllables[(lead < 0xa1 ? (lead - 0x81) * 178 : 32 * 178 + (lead - 0xa1) * 84) + column];
}

function columnOf(trail: number): number {
  if (trail >= 0x41 && trail <= 0x5a) return trail - 0x41;
  if (trail >= 0x61 && trail <= 0x7a) return trail - 0x61 + 26;
  return trail >= 0x81 && trail <= 0xfe ? trail - 0x81 + 52 : -1;
}

function decodeKorean(bytes: Uint8Array): string {
  const decoder = decoderFor('euc-kr');
  let [text, from] = ['', 0];
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] < 0x80) continue;
    const added = addedSyllable(bytes[at], bytes[at + 1]);
    if (added) {
      text += decoder.decode(bytes.subarray(from, at)) + added;
      from = at + 2;
    }
    if (added || bytes[at + 1] >= 0x80) at++;
  }
  return text + decoder.decode(bytes.subarray(from));
}
