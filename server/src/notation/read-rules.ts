import { LIMITS } from '../base/limits';
import { startsOf } from '../base/lists';
import { lazy, withLazyFields } from '../base/memoize';
import { movedProblem, type Problem } from '../base/problem';
import { byRange, moved } from '../base/text';
import { grammarFromTable } from '../grammar/rule-table';
import { NO_SYMBOL, SymbolTable } from '../grammar/symbols';
import type { GrammarFile, Source } from './grammar-file';
import { misreadingsIn } from './guess/misreadings';
import { cutPassages } from './lines/cut';
import { type Passage, scanPassage } from './passage';
import type { SymbolSyntax } from './reading';
import { assembleRules } from './rules/assemble';
import { readOtherLines } from './rules/other-lines';
import { shorthandFixes } from './rules/shorthand';
import { PackedStatements } from './rules/statements';
import { settle, settleAfresh, type Settled } from './settle';
import { withEncodingProblem } from './source/misdecoded';

/** A file of rules, with what it takes to read its next version. */
export interface RulesFile extends GrammarFile {
  readonly find: PackedStatements;
  readonly settled: Settled;
  /** The size of the pool after the last reading from scratch. */
  readonly firstPoolSize: number;
}

export interface RuleOptions {
  readonly syntax?: SymbolSyntax;
  /** Another version of the file. Only what differs from it is read. */
  readonly earlier?: GrammarFile & Partial<Pick<RulesFile, 'settled' | 'firstPoolSize'>>;
  readonly passageLength?: number;
}

/** Short enough to be read within a millisecond, and long enough for a large file to have few. */
const PASSAGE_LENGTH = 16_000;
/** What has been typed and rubbed out stays in the pool, until it has doubled and grown by this much. */
const POOL_SLACK = 50_000;

/** Reads a file of rules: text, passages, guesses, rules. Undefined past the limit on rules. */
export function readRules(source: Source, options: RuleOptions = {}): RulesFile | undefined {
  const { lines, fileName } = source;
  const { syntax, passageLength: size = PASSAGE_LENGTH } = options;
  const { settled: before, firstPoolSize = 0, lines: earlierLines } = options.earlier ?? {};
  if (before && before.syntax === syntax && sizeOfPool(before) < 2 * firstPoolSize + POOL_SLACK) {
    const earlier = { passages: before.passages, edit: lines.editFrom(earlierLines!) };
    const settled = settle(cutPassages(lines, { size, syntax }, earlier), fileName, before);
    return settled && assembleFile(source, settled, firstPoolSize);
  }
  const settled = settleAfresh(cutPassages<Passage>(lines, { size, syntax }), fileName, syntax);
  return settled && assembleFile(source, settled, sizeOfPool(settled));
}

function sizeOfPool({ pool }: Settled): number {
  return pool.size + pool.names.names.length;
}

function assembleFile(source: Source, settled: Settled, firstPoolSize: number): RulesFile | undefined {
  const { lines } = source;
  const { passages, pool, notation, guesses, leftSides, syntax, evidence } = settled;
  const offsets = startsOf(passages.map(({ text }) => text.length));
  const gather = <Item>(
    from: (passage: Passage) => readonly Item[],
    move: (item: Item, distance: number) => Item,
  ): Item[] => passages.flatMap((passage, at) => from(passage).map((item) => move(item, offsets[at])));

  const firstRule = evidence.first('rule')?.start ?? Infinity;
  const others = readOtherLines(
    gather(({ others }) => others, moved),
    { lines, guesses, leftSides, syntax, firstRule },
  );
  const packed = passages.map(({ rules }) => rules);
  const declared = others.start && { ...others.start, id: pool.names.idOf(others.start.name, false) };
  const symbols = new SymbolTable(pool.names);
  const rules = assembleRules(packed, pool, symbols, {
    relativeWeights: notation.weights.relative,
    start: declared?.id,
  });
  if (rules.table.count > LIMITS.rules) return undefined;
  const startDeclaration = declared && {
    start: declared.start,
    end: declared.end,
    symbol: symbols.symbolFor(declared.id),
  };
  const root = guesses.columns ? symbols.findNonterminal('ROOT') : undefined;
  // The first symbol is the first left side, that of a broken rule too: a slip must not hand the start to the second.
  const start = rules.table.count === 0 ? NO_SYMBOL : (startDeclaration?.symbol ?? root ?? 0);
  const induced = passages.some(({ tests }) => tests.induced);
  const find = new PackedStatements(packed, offsets, rules, symbols, syntax !== undefined);
  const fields = {
    symbols,
    start,
    weighted: rules.writtenWeights !== undefined,
    ...(induced && { induced }),
  };

  const parts = {
    ...source,
    notation,
    grammar: grammarFromTable(fields, rules.table, (rule) => find.rangeOfRule(rule)),
    find,
    writtenWeights: rules.writtenWeights,
    unread: find
      .unread()
      .concat(others.unread.map((range) => ({ range })))
      .sort(byRange),
    startDeclaration,
    startLine: others.startLine,
    headings: others.headings,
    tests: gather(
      ({ tests }) => tests.tests,
      (test, by) => ({ ...test, range: moved(test.range, by), bodyRange: moved(test.bodyRange, by) }),
    ),
    sentenceFiles: gather(
      ({ tests }) => tests.sentenceFiles,
      ({ path, range }, by) => ({ path, range: moved(range, by) }),
    ),
    problems: [] as Problem[],
    settled,
    firstPoolSize,
  };
  const file = withLazyFields(parts, {
    text: () => lines.text,
    statements: () => [...find.touching({ start: 0, end: lines.length })],
    comments: () => gather(({ comments }) => comments, moved),
  });
  const inPassages = withShorthandFixes(
    gather(({ problems }) => problems, movedProblem),
    file,
  );
  const problems = settled.warnings.concat(
    inPassages,
    others.problems,
    syntax ? [] : misreadingsIn(file, evidence),
  );
  file.problems = withEncodingProblem(problems, lines, evidence).sort(byRange);
  return file;
}

/** They take a scan of the whole file, so they are made when they are asked for. */
function withShorthandFixes(problems: readonly Problem[], file: RulesFile): Problem[] {
  const fixes = lazy(() => {
    const scan = scanPassage(file.text, file.settled);
    return shorthandFixes(scan, scan.reading, file);
  });
  let count = 0;
  return problems.map((problem) => {
    if (problem.code !== 'shorthand') return problem;
    const at = count++;
    return withLazyFields({ ...problem }, { fixes: () => fixes()[at] });
  });
}
