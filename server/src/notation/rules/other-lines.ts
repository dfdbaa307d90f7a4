import { t } from '@vscode/l10n';
import { excerpt } from '../../base/excerpt';
import type { Problem } from '../../base/problem';
import type { TextRange } from '../../base/text';
import { trimmedEnd } from '../lines/characters';
import { rangeOf } from '../lines/draft';
import { isHeading } from '../lines/headings';
import type { Outline, SourceLine } from '../lines/outline';
import { NUMBER } from '../lines/weights';

interface OtherLines {
  start?: TextRange & { readonly name: string };
  startLine?: TextRange;
  readonly headings: TextRange[];
  readonly comments: TextRange[];
  readonly problems: Problem[];
  readonly unread: TextRange[];
}

const SYMBOL = String.raw`<[^<>]+>|[^\s;]+`;
const START_DIRECTIVE = new RegExp(String.raw`^(%\s*start\s+)(${SYMBOL}|;)\s*;?$`, 'i');
const START_LINE = new RegExp(String.raw`^(${SYMBOL})(?:\s*;\s*${NUMBER})?$`);
const START_LABEL = new RegExp(String.raw`^(start(?:[ _-]symbol)?\s*[:=]\s*)(${SYMBOL})$`, 'i');
const GRAMMAR_LABEL = /^((?:文法\s*)?G['′\d]?[[(（])([^\s\])）]+)[\])）]\s*[:：]?$/;

/** Reads the lines that hold no rule: the start symbol, headings, and what cannot be read. */
export function readOtherLines(lines: readonly SourceLine[], outline: Outline): OtherLines {
  const found: OtherLines = { headings: [], comments: [], problems: [], unread: [] };
  const firstLine = outline.lines.find(({ start, end }) => {
    const written = outline.text.slice(start, end);
    return outline.leftSides.has(written) || !isHeading(written);
  });
  let declared = false;
  for (const line of lines) {
    const range = withoutComment(line, outline.text, found.comments);
    const written = outline.text.slice(range.start, range.end);
    const report = (code: string, message: string): void => {
      found.problems.push({ code, message, range });
      found.unread.push(range);
    };
    const directive =
      line.kind === 'directive'
        ? START_DIRECTIVE.exec(written)
        : (START_LABEL.exec(written) ?? GRAMMAR_LABEL.exec(written));
    const alone = line === firstLine && line.kind === 'text' ? START_LINE.exec(written)?.[1] : undefined;
    if (directive) {
      const start = startSymbol(directive[2], range.start + directive[1].length, outline);
      if (declared && found.start && found.start.name !== start.name) {
        const message = t('A later line names another start symbol, {0}, and that one is used.', start.name);
        found.problems.push({ code: 'ambiguous-notation', message, range: rangeOf(found.start) });
      }
      found.start = start;
      found.startLine = range;
      declared = true;
    } else if (alone && outline.leftSides.has(alone)) {
      found.start = startSymbol(alone, range.start, outline);
      found.startLine = range;
    } else if (isHeading(written)) found.headings.push(range);
    else if (alone && outline.leftSides.size > 0) {
      report(
        'ambiguous-notation',
        t('{0} has no rule, so it is read as a title, not as the start symbol.', excerpt(alone)),
      );
    } else report('syntax', whyUnreadable(line, written, outline));
  }
  return found;
}

function withoutComment({ start, end }: SourceLine, text: string, comments: TextRange[]): TextRange {
  const offset = text.slice(start, end).search(/\s(?:#|\/\/)/);
  if (offset < 0) return { start, end };
  comments.push({ start: start + offset + 1, end });
  return { start, end: trimmedEnd(text, start, start + offset) };
}

function startSymbol(written: string, start: number, { angles }: Outline): TextRange & { name: string } {
  const name = angles && /^<.+>$/.test(written) ? written.slice(1, -1).trim() : written;
  return { start, end: start + written.length, name };
}

function whyUnreadable({ kind }: SourceLine, written: string, { columns }: Outline): string {
  if (kind === 'directive') {
    return /^%\s*start\b/i.test(written)
      ? t('%start takes one symbol, as in %start S.')
      : t(
          '{0} is not a directive. The only one is %start, and a comment begins with #.',
          excerpt(written.split(/\s/)[0]),
        );
  }
  if (columns)
    return t('A rule in this file is a weight, a left side and a right side, with tabs between them.');
  if (kind === 'more') return t('This line has no left side, and there is no rule above for it to continue.');
  const broken = /-\s+>|(?<=\s)(?:>|-|=|:|::|<-)(?=\s)/.exec(written.slice(0, 200));
  if (broken) return t('{0} is not an arrow. Write a rule as in S -> NP VP.', broken[0]);
  return t('This line has no arrow. Write a rule as in S -> NP VP, or begin a comment with #.');
}
