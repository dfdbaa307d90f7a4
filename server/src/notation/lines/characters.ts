/** What Python counts as a space, as NLTK does, and the invisible characters that pasting leaves behind. */
export function isSpace(code: number): boolean {
  if (code <= 32) return code === 32 || (code >= 9 && code <= 13) || code >= 28;
  if (code < 0x85) return false;
  return (code >= 0x2000 && code <= 0x200b) || WIDE_SPACES.has(code);
}

const WIDE_SPACES = new Set([0x85, 0xa0, 0x1680, 0x2028, 0x2029, 0x202f, 0x205f, 0x2060, 0x3000, 0xfeff]);

/** The ASCII bar, and its full-width, mathematical and box-drawing doubles. */
export function isBar(code: number): boolean {
  return code === 0x7c || code === 0xff5c || code === 0x2223 || code === 0x2502;
}

/** For each opening quote, those that close it. Word processors curl either end either way. */
export const CLOSING_QUOTES: Readonly<Record<string, string | undefined>> = {
  "'": "'",
  '"': '"',
  '‘': "’‘'",
  '’': '’',
  '“': '”“"',
  '”': '”',
  '„': '“”',
  '«': '»',
  '「': '」',
  '＇': '＇',
  '＂': '＂',
};

/** The last two are what Word's Wingdings and Symbol arrows become when pasted. */
export const ARROW = /[-–—−－]{1,3}[>＞]|[=＝]{1,2}[>＞]|(?:[:：]{1,2}|∷)[=＝]|[→⟶⇒⟹➝➔➜⭢⇾￫⩴\uf0e0\uf0ae]/;

const ARROW_HERE = new RegExp(ARROW.source, 'y');

/** The length of the arrow at the offset, or 0. */
export function arrowLength(text: string, at: number): number {
  ARROW_HERE.lastIndex = at;
  return ARROW_HERE.test(text) ? ARROW_HERE.lastIndex - at : 0;
}

/** Old DOS tools end a file with this. */
export const END_OF_FILE = '\x1a';

export function skipSpaces(text: string, from: number, end: number): number {
  while (from < end && isSpace(text.charCodeAt(from))) from++;
  return from;
}

export function skipWord(text: string, from: number, end: number): number {
  while (from < end && !isSpace(text.charCodeAt(from))) from++;
  return from;
}

const REST_OF_LINE = /[^\r\n]*/y;

export function skipLine(text: string, from: number): number {
  REST_OF_LINE.lastIndex = from;
  return REST_OF_LINE.test(text) ? REST_OF_LINE.lastIndex : text.length;
}

/** Where the stretch ends once its trailing spaces are left out. */
export function trimmedEnd(text: string, start: number, end: number): number {
  while (end > start && isSpace(text.charCodeAt(end - 1))) end--;
  return end;
}

export function startsComment(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  return code === 0x23 || code === 0xff03 || (code === 0x2f && text.charCodeAt(at + 1) === 0x2f);
}

/** What a sticky pattern matches at the offset. */
export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}
