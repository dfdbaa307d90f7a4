import { LIMITS } from '../base/limits';
import type { Problem } from '../base/problem';
import { applyEdits, Lines, type TextRange } from '../base/text';
import { NO_SYMBOL, SymbolTable, type SymbolId } from '../grammar/symbols';
import type { GrammarFile, Reader, Source } from './grammar-file';
import { detectNotation } from './guess/detect';
import { foreignNotation } from './guess/foreign';
import type { Draft } from './lines/draft';
import { outlineOf, type Outline } from './lines/outline';
import { PlainLines } from './plain-lines';
import {
  commaList,
  commentedOutSymbols,
  ellipses,
  mostlyUnquoted,
  slashList,
  strandedArrows,
} from './rules/doubts';
import { readOtherLines } from './rules/other-lines';
import { buildStatements, type Statements } from './rules/statements';
import { misdecodedProblem, nulProblem } from './source/misdecoded';
import { tooManyRules, whyTooLarge } from './source/size';
import { readTestComments } from './tests/test-comments';

/** Reads a grammar in any notation of docs/notation.md. Never throws: what cannot be read is a problem. */
export function readWith(readers: readonly Reader[], text: string, fileName = ''): GrammarFile {
  const lines = new Lines(text);
  const source = { text, fileName, lines, readers };
  const firstLine = { start: 0, end: Math.min(lines.end(0), 200) };
  const unreadable = (problem: Problem): GrammarFile => {
    const unread = [{ range: { start: 0, end: text.length } }];
    return { ...readWith([], ''), ...source, unread, problems: [problem] };
  };
  const excess = whyTooLarge(text, lines);
  if (excess) return unreadable({ code: 'limit', message: excess, range: firstLine });
  const reading = nulProblem(text) ?? readFormalism(source);
  if (reading && 'code' in reading) return unreadable(reading);
  if (reading) return { ...reading, problems: withEncodingProblem(reading, reading.problems).sort(byRange) };
  return unreadable({ code: 'limit', message: tooManyRules(), range: firstLine });
}

/** Chooses the reader, by the file's extension or else by its text. Undefined past the limit on rules. */
function readFormalism(source: Source): GrammarFile | Problem | undefined {
  const { text, lines, fileName, readers } = source;
  const named = readers.find(({ extension }) => fileName.toLowerCase().endsWith(`.${extension}`));
  if (named) return named.read(source, named);
  const outline = outlineOf(text, lines, fileName, new PlainLines(text));
  if (outline.lines.filter(({ head }) => head).length > LIMITS.rules) return undefined;
  const reader = readers.find((each) => each.recognises(outline, fileName));
  return reader ? reader.read(source, reader) : (foreignNotation(outline) ?? readOutline(outline, source));
}

/** The file with all its shorthand expanded to plain rules; the same file if it has none. */
export function expandShorthand(file: GrammarFile): GrammarFile {
  const fix = file.problems.find(({ code }) => code === 'shorthand')?.fixes?.at(-1);
  return fix ? readWith(file.readers, applyEdits(file.text, fix.edits), file.fileName) : file;
}

/** Undefined past the limit on rules. */
function readOutline(outline: Outline, source: Source): GrammarFile | undefined {
  const { text, lines, fileName } = source;
  const detected = detectNotation(outline, lines);
  if (!detected) return undefined;
  const { notation, scan } = detected;
  // Shorthand is expanded with every rule in view.
  if (outline.plain?.count && (!PlainLines.suit(notation) || scan.drafts.some(hasShorthand))) {
    return readOutline(outlineOf(text, lines, fileName), source);
  }
  const symbols = new SymbolTable();
  const built = buildStatements(scan.drafts, outline, notation, symbols);
  if (built.rules.length > LIMITS.rules) return undefined;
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
  const start =
    built.rules.length === 0 ? NO_SYMBOL : (startDeclaration?.symbol ?? root ?? firstLeftSide(built));
  const file = {
    ...source,
    notation,
    grammar: { symbols, rules: built.rules, start, weighted: built.weighted, ...(induced && { induced }) },
    statements: built.statements,
    unread: built.unread.concat(others.unread.map((range) => ({ range }))).sort(byRange),
    startDeclaration,
    startLine: others.startLine,
    headings: others.headings,
    comments,
    tests,
    sentenceFiles,
  };
  const doubts = mostlyUnquoted(file).concat(
    commaList(file),
    slashList(file),
    ellipses(file),
    strandedArrows(file, scan.drafts),
    commentedOutSymbols(text, outline.comments, scan.trailingComments),
  );
  const problems = scan.problems.concat(built.problems, others.problems, testProblems, doubts);
  return { ...file, problems };
}

function hasShorthand({ fault }: Draft): boolean {
  return typeof fault === 'object' && fault.code === 'shorthand';
}

/** That of a broken rule counts too: a slip in the first rule must not hand the start to the second. */
function firstLeftSide({ statements, unread }: Statements): SymbolId {
  const broken = unread.find(({ lhs }) => lhs)?.lhs;
  return (broken && broken.start < statements[0].lhs.start ? broken : statements[0].lhs).symbol;
}

/** A wrong encoding is the one cause of whatever else is wrong with the lines that it garbled. */
function withEncodingProblem(
  { text, lines, comments, tests }: Omit<GrammarFile, 'problems'>,
  problems: readonly Problem[],
): Problem[] {
  const meaningful = new Set(tests.map(({ range }) => range));
  const encoding = misdecodedProblem(
    text,
    comments.filter((comment) => !meaningful.has(comment)),
  );
  if (!encoding) return problems.slice();
  const garbled = new Set<number>();
  for (const { index } of text.matchAll(/[\x80-\uffff][^\r\n]*/g)) garbled.add(lines.lineAt(index));
  return problems.filter(({ range }) => !garbled.has(lines.lineAt(range.start))).concat(encoding);
}

function byStart(a: TextRange, b: TextRange): number {
  return a.start - b.start;
}

function byRange(a: { range: TextRange }, b: { range: TextRange }): number {
  return byStart(a.range, b.range);
}
