import { lastAtMost, startsOf } from '../../base/lists';
import { meet, moved, type TextRange } from '../../base/text';
import type { NameId, SymbolId, SymbolTable } from '../../grammar/symbols';
import type { Alternative, Statement, StatementFinder, SymbolToken, UnreadLine } from '../grammar-file';
import type { RuleDetail } from '../reading';
import type { AssembledRules } from './assemble';
import type { PackedRules, ShorthandAlternative } from './pack';

/** Makes the statements of one version of a file from its packed passages, each once, as they are asked for. */
export class PackedStatements implements StatementFinder {
  private readonly firstAlternatives: number[];
  private readonly made: { statements: Statement[]; ranges: TextRange[] }[] = [];

  constructor(
    private readonly passages: readonly PackedRules[],
    private readonly offsets: readonly number[],
    private readonly rules: AssembledRules,
    private readonly symbols: SymbolTable,
    /** A nonterminal is written with more than its name. */
    private readonly complex: boolean,
  ) {
    this.firstAlternatives = startsOf(passages.map(({ alternatives }) => alternatives.rule.length));
  }

  *touching(range: TextRange): Iterable<Statement> {
    const { passages, offsets } = this;
    for (let passage = lastAtMost(offsets, range.start - 1); passage < passages.length; passage++) {
      if (offsets[passage] > range.end) return;
      const ranges = passages[passage].statements.range;
      for (let at = 0; 2 * at < ranges.length; at++)
        if (meet(this.range(passage, ranges, at), range)) yield this.statement(passage, at);
    }
  }

  writing(rules: Iterable<number>): Statement[] {
    const { firstWriting, repeats } = this.rules;
    return this.holding([...rules].flatMap((rule) => [firstWriting(rule), ...(repeats.get(rule) ?? [])]));
  }

  mentioning(symbols: readonly SymbolId[]): Statement[] {
    const { table } = this.rules;
    const own = symbols.flatMap((symbol) => [...table.rulesOf(symbol)]);
    return this.writing(own.concat(table.using(symbols)));
  }

  repeating(): Statement[] {
    return this.holding([...this.rules.repeats.values()].flat());
  }

  shorthand(): Statement[] {
    return this.passages.flatMap(({ shorthand }, passage) =>
      [...shorthand.keys()].map((at) => this.statement(passage, at)),
    );
  }

  /** The very object that is its first alternative's range. */
  rangeOfRule(rule: number): TextRange {
    return this.alternativeRange(...this.locate(this.rules.firstWriting(rule)));
  }

  detailOfRule(rule: number): RuleDetail {
    const [passage, at] = this.locate(this.rules.firstWriting(rule));
    return this.passages[passage].details[at];
  }

  unread(): UnreadLine[] {
    return this.passages.flatMap(({ unread }, passage) =>
      unread.map(({ range, lhs }) => ({
        range: moved(range, this.offsets[passage]),
        lhs: lhs && this.token(lhs.name, moved(lhs, this.offsets[passage])),
      })),
    );
  }

  private holding(alternatives: number[]): Statement[] {
    const statements = alternatives
      .sort((a, b) => a - b)
      .map((alternative) => {
        const [passage, at] = this.locate(alternative);
        return this.statement(passage, lastAtMost(this.passages[passage].statements.firstAlternative, at));
      });
    return [...new Set(statements)];
  }

  private locate(alternative: number): [passage: number, at: number] {
    const passage = lastAtMost(this.firstAlternatives, alternative);
    return [passage, alternative - this.firstAlternatives[passage]];
  }

  private statement(passage: number, at: number): Statement {
    const { statements, alternatives, shorthand } = this.passages[passage];
    const { firstAlternative, range, lhsRange, arrow } = statements;
    const written = shorthand.get(at);
    return (this.madeIn(passage).statements[at] ??= {
      range: this.range(passage, range, at),
      lhs: this.token(alternatives.lhs[firstAlternative[at]], this.range(passage, lhsRange, at)),
      arrow: this.range(passage, arrow, at),
      alternatives: written
        ? written.map((each) => this.withShorthand(passage, each, firstAlternative[at]))
        : mapRow(firstAlternative, at, (each) => this.alternative(passage, each)),
      ...(written && { shorthand: true }),
    });
  }

  /** One whose rules are all given by an earlier one too goes by the statement's first. */
  private withShorthand(passage: number, written: ShorthandAlternative, firstRow: number): Alternative {
    const offset = this.offsets[passage];
    const ruleOf = (row: number): number => this.rules.ruleOf(this.firstAlternatives[passage] + row);
    const { range, tokens, weight, rows } = written;
    return {
      range: moved(range, offset),
      symbols: tokens.map((token) => this.token(token.name, moved(token, offset))),
      ...(weight && { weight: moved(weight, offset) }),
      rule: ruleOf(rows[0] ?? firstRow),
      rules: rows.map(ruleOf),
    };
  }

  private alternative(passage: number, at: number): Alternative {
    const { tokens, alternatives, weights } = this.passages[passage];
    const range = this.alternativeRange(passage, at);
    const symbols = mapRow(alternatives.firstToken, at, (each) =>
      this.token(tokens.name[each], this.range(passage, tokens.range, each)),
    );
    const rule = this.rules.ruleOf(this.firstAlternatives[passage] + at);
    if (weights.length === 0 || Number.isNaN(weights[at])) return { range, symbols, rule };
    const { start, end } = this.range(passage, alternatives.weightRange, at);
    return { range, symbols, weight: { start, end, value: weights[at] }, rule };
  }

  private alternativeRange(passage: number, at: number): TextRange {
    return (this.madeIn(passage).ranges[at] ??= this.range(
      passage,
      this.passages[passage].alternatives.range,
      at,
    ));
  }

  private token(name: NameId, { start, end }: TextRange): SymbolToken {
    const symbol = this.symbols.symbolFor(name);
    if (!this.complex || this.symbols.isTerminal(symbol)) return { start, end, symbol };
    return { start, end: start + this.symbols.name(symbol).length, featuresEnd: end, symbol };
  }

  private range(passage: number, column: Int32Array, at: number): TextRange {
    const offset = this.offsets[passage];
    return { start: offset + column[2 * at], end: offset + column[2 * at + 1] };
  }

  private madeIn(passage: number): (typeof this.made)[number] {
    const { statements, alternatives } = this.passages[passage];
    return (this.made[passage] ??= {
      statements: new Array<Statement>(statements.firstAlternative.length),
      ranges: new Array<TextRange>(alternatives.rule.length),
    });
  }
}

/** Maps the indices from one row of a `first` column up to the next. */
function mapRow<Item>(first: Int32Array, row: number, make: (index: number) => Item): Item[] {
  const items = new Array<Item>(first[row + 1] - first[row]);
  for (let at = 0; at < items.length; at++) items[at] = make(first[row] + at);
  return items;
}

/** For a reader that makes all its statements at once. */
export function finderAmong(statements: readonly Statement[]): StatementFinder {
  const having = (test: (alternative: Alternative, statement: Statement) => boolean): Statement[] =>
    statements.filter((statement) => statement.alternatives.some((each) => test(each, statement)));
  return {
    touching: (range) => statements.filter((statement) => meet(statement.range, range)),
    writing: (rules, wanted = new Set(rules)) => having(({ rule }) => wanted.has(rule)),
    mentioning: (symbols) =>
      having((alternative, { lhs }) =>
        [lhs, ...alternative.symbols].some(({ symbol }) => symbols.includes(symbol)),
      ),
    shorthand: () => [],
    repeating: (seen = new Set<number>()) => having(({ rule }) => seen.size === seen.add(rule).size),
  };
}
