import type { DocumentLink } from 'vscode-languageserver-types';
import type { GrammarFile } from '../notation/grammar-file';

/** Links to the files of `# sentences:` comments. An untitled grammar has no folder to look in. */
export function documentLinks({ sentenceFiles, lines }: GrammarFile, uri: string): DocumentLink[] {
  return sentenceFiles.flatMap(({ path, range }) => {
    const steps = path
      .split(/[\\/]/)
      .map((step) => encodeURIComponent(step.replace(/\p{Surrogate}/gu, '\ufffd')));
    const reference = (/^[a-z]:[\\/]/i.test(path) ? '/' : '') + steps.join('/');
    if (!/^[^:]+:\//.test(uri) || !URL.canParse(reference, uri)) return [];
    return { range: lines.positionsOf(range), target: new URL(reference, uri).href };
  });
}
