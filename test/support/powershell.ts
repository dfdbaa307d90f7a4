import iconv from 'iconv-lite';

/** What `>` writes in Windows PowerShell 5.1, which first reads a program's output in the console's code page. */
export function redirected(output, codePage = 'utf8') {
  const text = iconv.decode(Buffer.from(output), codePage).replaceAll('\ufffd', '?');
  return Buffer.from(`\ufeff${text.replace(/\r?\n/g, '\r\n')}`, 'utf16le');
}
