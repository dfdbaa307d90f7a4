import { lastAtMost, startsOf } from '../../base/lists';
import type { Lines, TextEdit } from '../../base/text';
import { isBar, matchAt, trimmedEnd } from './characters';
import { classifyLines, ROW, type SourceLine } from './classify';
import type { LineStyle } from '../reading';

/**
 * Cuts a text into passages of about `size` characters, such that no rule or comment lies in two. Those of an
 * earlier version that the edit leaves alone are given back as they are, and the others as text.
 */
export function cutPassages<Passage extends { readonly text: string }>(
  lines: Lines,
  size: number,
  style: LineStyle,
  earlier?: { passages: readonly Passage[]; edit: TextEdit },
): (Passage | string)[] {
  const { passages = [], edit: { range, text } = { range: { start: 0, end: 0 }, text: '' } } = earlier ?? {};
  const starts = startsOf(passages.map(({ text }) => text.length)).slice(0, Math.max(1, passages.length));
  const growth = text.length - (range.end - range.start);
  const isCut = (offset: number): boolean =>
    lines.start(lines.lineAt(offset)) === offset && canCutAbove(lines, lines.lineAt(offset), style);
  const cutFrom = (offset: number): number => {
    let line = lines.lineAt(offset - 1) + 1;
    while (line < lines.count && !canCutAbove(lines, line, style)) line++;
    return lines.start(line);
  };

  let first = lastAtMost(starts, range.start);
  while (first > 0 && !isCut(starts[first])) first--;
  const cut: (Passage | string)[] = passages.slice(0, first);
  let kept = first + 1;
  const keptStart = (): number => (kept < starts.length ? starts[kept] + growth : lines.length);
  for (let start = starts[first], end = start; start < lines.length; start = end) {
    do {
      while (kept < starts.length && (starts[kept] < range.end || keptStart() <= end)) kept++;
      const step = Math.max(size, end - start);
      end = cutFrom(keptStart() <= end + 2 * step ? keptStart() : end + step);
    } while (end < lines.length && endsInComment(lines.slice({ start, end }), style));
    cut.push(lines.slice({ start, end }));
    if (end === keptStart()) return cut.concat(passages.slice(kept));
  }
  return cut;
}

/** Whatever is guessed, only a backslash joins anything to the first line of a rule, or to a row that follows a row. */
function canCutAbove(lines: Lines, line: number, style: LineStyle): boolean {
  const [above, below] = [lines.content(line - 1), lines.content(line)];
  const lineIn = (text: string): SourceLine | undefined => {
    const found = classifyLines(text, style);
    return found.unclosed || found.comments.length > 0 ? undefined : found.lines[0];
  };
  const isRow = (text: string, found = lineIn(text)): boolean =>
    found?.kind === 'text' && matchAt(ROW, text, found.start) !== null;
  if ([above, below].some((text) => text[trimmedEnd(text, 0, text.length) - 1] === '\\')) return false;
  if (lineIn(below)?.kind === 'rule') return true;
  return (
    !style.syntax &&
    !style.oddArrow &&
    isRow(below) &&
    isRow(above) &&
    ![...above].some((mark) => isBar(mark.charCodeAt(0)))
  );
}

function endsInComment(text: string, style: LineStyle): boolean {
  return (text.includes('/*') || text.includes('(*')) && classifyLines(text, style).unclosed;
}
