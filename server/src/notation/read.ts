import { t } from '@vscode/l10n';
import { LIMITS } from '../grammar/limits';
import { NO_SYMBOL, SymbolTable } from '../grammar/symbols';
import { Lines, type TextRange } from '../grammar/text';
import { detectNotation } from './detect';
import type { GrammarFile } from './grammar-file';
import { readOtherLines } from './other-lines';
import { outlineOf } from './outline';
import { buildStatements } from './statements';
import { readTestComments } from './test-comments';

/** Reads a grammar in any notation of docs/notation.md. Never throws: what cannot be read is a problem. */
export function readGrammar(text: string, fileName = ''): GrammarFile {
  const lines = new Lines(text);
  const refuse = (code: string, message: string): GrammarFile => {
    const problems = [{ code, message, range: { start: 0, end: Math.min(lines.end(0), 200) } }];
    return {
      ...readGrammar('', fileName),
      text,
      lines,
      unread: [{ range: { start: 0, end: text.length } }],
      problems,
    };
  };
  if (text.length > LIMITS.grammarBytes) {
    return refuse(
      'limit',
      t('This file is not read: a grammar may have at most {0} characters.', LIMITS.grammarBytes),
    );
  }

  const outline = outlineOf(text, lines, fileName);
  const { notation, scan } = detectNotation(outline);
  if (scan.drafts.reduce((sum, { alternatives }) => sum + alternatives.length, 0) > LIMITS.rules) {
    return refuse('limit', t('This file is not read: a grammar may have at most {0} rules.', LIMITS.rules));
  }
  const symbols = new SymbolTable();
  const { statements, rules, weighted, ...built } = buildStatements(scan.drafts, outline, notation, symbols);
  const others = readOtherLines(scan.others, outline);
  const comments = outline.comments.concat(scan.trailingComments, others.comments).sort(byStart);
  const { tests, sentenceFiles, induced, problems: testProblems } = readTestComments(text, comments);

  const declared = others.start;
  const startDeclaration = declared && {
    start: declared.start,
    end: declared.end,
    symbol: symbols.nonterminal(declared.name),
  };
  const root = outline.columns ? symbols.findNonterminal('ROOT') : undefined;
  // A slip in the first rule must not hand the start to the second.
  const first = [statements[0]?.lhs, built.unread.find(({ lhs }) => lhs)?.lhs]
    .filter((lhs) => lhs !== undefined)
    .sort(byStart);
  const start = rules.length === 0 ? NO_SYMBOL : (startDeclaration?.symbol ?? root ?? first[0].symbol);

  return {
    text,
    fileName,
    lines,
    notation,
    grammar: { symbols, rules, start, weighted, ...(induced && { induced }) },
    statements,
    unread: built.unread.concat(others.unread.map((range) => ({ range }))).sort(byRange),
    startDeclaration,
    startLine: others.startLine,
    headings: others.headings,
    comments,
    tests,
    sentenceFiles,
    problems: scan.problems.concat(built.problems, others.problems, testProblems).sort(byRange),
  };
}

function byStart(a: TextRange, b: TextRange): number {
  return a.start - b.start;
}

function byRange(a: { range: TextRange }, b: { range: TextRange }): number {
  return byStart(a.range, b.range);
}
