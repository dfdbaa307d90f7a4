import { decodeAs, encodingCalled } from './code-pages';
import { decodeIfAble, type Encoding } from './decode';
import { GUESSED_CODE_PAGES } from './plausibility';

/**
 * The encodings in which an editor should reopen a file, the likeliest first; none if what it shows may be right.
 * Text that is not plainly garbled is doubted only if it is the reading in a code page that was weighed and rejected.
 */
export function betterEncodings(bytes: Uint8Array, shown: string, isGarbled: boolean): Encoding[] {
  // The editor makes line ends uniform, and that is no matter of encoding.
  const unbroken = (text: string): string => text.replace(/[\r\n]/g, '');
  const seen = unbroken(shown);
  const isShownIn = (encoding: string): boolean =>
    encodingCalled(encoding) !== undefined && unbroken(decodeAs(bytes, encoding)) === seen;
  const decoded = decodeIfAble(bytes);
  if (!decoded) return [];
  const { text, encoding, name, alternatives } = decoded;
  if (unbroken(text) === seen || alternatives.some((other) => isShownIn(other.encoding))) return [];
  return isGarbled || GUESSED_CODE_PAGES.some(isShownIn) ? [{ encoding, name }, ...alternatives] : [];
}
