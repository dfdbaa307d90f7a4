import { type FoldingRange, FoldingRangeKind } from 'vscode-languageserver-types';
import { runs } from '../base/lists';
import type { TextRange } from '../base/text';
import type { GrammarFile } from '../notation/grammar-file';
import { skipSpaces } from '../notation/lines/characters';
import { sectionsOf } from './document-symbols';

/** A symbol's adjacent rules, a heading's section, a block of comments, and `# region` to `# endregion`. */
export function foldingRanges(file: GrammarFile): FoldingRange[] {
  const { text, lines } = file;
  const fold = (start: number, end: number, kind?: FoldingRangeKind): FoldingRange => ({
    startLine: lines.lineAt(start),
    endLine: lines.lineAt(end),
    ...(kind && { kind }),
  });
  const folds: FoldingRange[] = [];
  for (const { heading, groups } of sectionsOf(file)) {
    if (heading) folds.push(fold(heading.start, groups.at(-1)!.end));
    for (const { start, end } of groups) folds.push(fold(start, end));
  }

  const prose: TextRange[] = [];
  const openRegions: number[] = [];
  for (const { start, end } of file.comments) {
    if (skipSpaces(text, lines.start(lines.lineAt(start)), start) < start) continue;
    const marker = /^(?:#|\/\/)\s*(end)?region\b/.exec(text.slice(start, end));
    if (!marker) prose.push({ start, end });
    else if (!marker[1]) openRegions.push(start);
    else if (openRegions.length > 0) folds.push(fold(openRegions.pop()!, end, FoldingRangeKind.Region));
  }
  for (const block of runs(prose, (a, b) => lines.lineAt(a.start) + 1 === lines.lineAt(b.start))) {
    folds.push(fold(block[0].start, block.at(-1)!.end, FoldingRangeKind.Comment));
  }
  return folds
    .filter(({ startLine, endLine }) => startLine < endLine)
    .sort((a, b) => a.startLine - b.startLine);
}
