// The README for the .vsix. VS Code shows it apart from the project's files, so a relative link there is dead.

const HOSTED =
  /^(?:[a-z+]+:\/\/)?(?:[^@/]+@)?(?:www\.)?(github\.com|gitlab\.com)(?::\d+(?=\/))?[:/](.+?)(?:\.git)?\/?$/i;

/**
 * Where a repository's pages and pictures are served, as vsce's options. Any other host's layout would be a guess,
 * and a folder has no address. A name or password in the remote is left out.
 */
export function publicAddresses(repository = '') {
  const spelt = repository.replace(/^(github|gitlab):/, '$1.com:').replace(/#.*/, '');
  const [, host, project] = (spelt.includes(':') && HOSTED.exec(spelt)) || [];
  if (!host) return undefined;
  const base = `https://${host}/${project}${/^gitlab/i.test(host) ? '/-' : ''}`;
  return { baseContentUrl: `${base}/blob/HEAD`, baseImagesUrl: `${base}/raw/HEAD` };
}

/** Without pictures and the table of pages. A link becomes its words, and the name of its file. */
export function withoutRelativeLinks(markdown) {
  return markdown
    .replace(/^!\[[^\]]*\]\((?!https:)[^)]*\)\n+/gm, '')
    .replace(/^## Documentation\n\n(?:\|.*\n)+\n*/m, '')
    .replace(/\[([^\]]*)\]\((?!https?:|#)([^)#]*)[^)]*\)/g, '$1 (`$2` in the source)');
}
