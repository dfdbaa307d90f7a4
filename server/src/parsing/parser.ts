import { t } from '@vscode/l10n';
import { type Control, Refusal, UNWATCHED } from '../base/control';
import { memoize } from '../base/memoize';
import { hasPhrases, isPlain, requirePlain } from '../grammar/formalism';
import type { Grammar } from '../grammar/grammar';
import { shownTree } from '../grammar/shown-tree';
import type { SymbolId } from '../grammar/symbols';
import { type Tree, wordsOf } from '../grammar/tree';
import { ANNOTATION, HELPER, treebankLabelOf } from '../grammar/treebank-labels';
import { wordClasses } from '../grammar/word-classes';
import type { Chart } from './cky/chart';
import { ckyParse } from './cky/cky';
import { Table } from './cky/table';
import type { EarleyChart } from './earley/chart';
import { type EarleyOptions, earleyParse } from './earley/earley';
import { EarleyForest } from './earley/forest';
import type { Engine, ParseOptions, Parsing } from './engine';
import { Parse, type ParsedTree } from './parse';
import { hasWeights, type Lattice } from './tokens/lattice';
import { Lexicon } from './tokens/lexicon';
import { type Sentence, tokenise, type Tokenised } from './tokens/tokenise';
import { BestTrees } from './viterbi/best-trees';
import { WordTags } from './word-tags';

export type { ParseOptions };

/** Has no `tree` if the sentence has no parse. */
export type BestParse = Omit<Tokenised, 'lattice' | 'notesFor'> & Partial<ParsedTree>;

const EVERY_WORD = new Lexicon({ has: () => true, words: () => [] });

/** An induced grammar with names that its trees do not show. */
const isRefined = memoize(
  ({ induced, weighted, symbols }: Grammar) =>
    Boolean(induced && weighted) &&
    symbols.nonterminalNames().some((name) => name.includes(ANNOTATION) || name.includes(HELPER)),
);

/** The grammar is compiled once, however often this is called. */
export const parserFor = memoize((grammar: Grammar) => new Parser(grammar));

export class Parser {
  private readonly lexicon: Lexicon;
  private readonly engine?: Engine;
  private bestTrees?: BestTrees;

  constructor(private readonly grammar: Grammar) {
    const { symbols } = grammar;
    const formalism: Parsing | undefined = grammar.formalism;
    this.engine = formalism?.engine?.(grammar);
    this.lexicon = new Lexicon({
      has: (word) => symbols.findTerminal(word) !== undefined,
      words: () => symbols.words(),
      classesOf: grammar.induced ? wordClasses : undefined,
      tags: hasPhrases(grammar) ? new WordTags(grammar) : undefined,
    });
  }

  tokenise(sentence: Sentence, { exact, anyWord }: ParseOptions = {}): Tokenised {
    return tokenise(sentence, anyWord ? EVERY_WORD : this.lexicon, exact);
  }

  /** Every tree, in a packed forest. */
  parse(sentence: Sentence, options: ParseOptions = {}): Parse {
    const { control = UNWATCHED } = options;
    const tokenised = this.tokenise(sentence, options);
    const goal = this.goalOf(options);
    const settings = {
      weighted: this.grammar.weighted,
      present: (tree: Tree) => this.present(tree),
      control,
      spanScore: options.spanScore,
      shownLabel: isRefined(this.grammar) ? treebankLabelOf : undefined,
      favourite: (watcher: Control) => {
        const best = this.withoutForest(tokenised.lattice, { ...options, control: watcher });
        return best === 'ask a forest' ? undefined : best?.tree;
      },
    };
    if (options.algorithm === 'earley')
      return new Parse(tokenised, new EarleyForest(this.earleyChart(tokenised, options)), settings);
    if (this.engine) {
      const { forest, ...own } = this.engine.parse(tokenised, options);
      return new Parse(tokenised, forest, { ...settings, ...own });
    }
    return new Parse(
      tokenised,
      ckyParse(tokenised.lattice, this.grammar, goal, !options.unfiltered, control),
      settings,
    );
  }

  /** The most probable tree alone, much faster than through a forest. */
  best(sentence: Sentence, options: ParseOptions = {}): BestParse {
    const { lattice, notesFor, ...read } = this.tokenise(sentence, options);
    const best =
      options.algorithm === 'earley'
        ? 'ask a forest'
        : this.withoutForest(lattice, options, read.unknownWords);
    if (!best) return read;
    if (best === 'ask a forest') {
      const parse = this.parse(sentence, options);
      return { ...read, tokens: parse.tokens, notes: parse.notes, ...parse.tree(0) };
    }
    const tokens = wordsOf(best.tree);
    const notes = notesFor?.(tokens) ?? read.notes;
    return { ...read, tokens, notes, tree: this.present(best.tree), logProb: best.logProb };
  }

  private withoutForest(
    lattice: Lattice,
    options: ParseOptions,
    unknownWords: readonly string[] = [],
  ): ReturnType<BestTrees['find']> {
    const { grammar } = this;
    const { spanScore, control = UNWATCHED } = options;
    const goal = this.goalOf(options);
    if (!isPlain(grammar) || !(grammar.weighted || spanScore || hasWeights(lattice))) return 'ask a forest';
    if (unknownWords.length > 0) return undefined;
    return (this.bestTrees ??= new BestTrees(grammar)).find(lattice, goal, control, spanScore);
  }

  /** Every symbol over every span, whether or not a tree of the sentence has it. */
  chart(sentence: Sentence, options: ParseOptions = {}): Chart {
    return this.wholeChart(this.tokenise(sentence, options), options);
  }

  /** The same, as the textbook draws it. */
  table(sentence: Sentence, options: ParseOptions = {}): Table {
    const tokenised = this.tokenise(sentence, options);
    return new Table(this.wholeChart(tokenised, options), tokenised.lattice, options.control ?? UNWATCHED);
  }

  private wholeChart({ lattice }: Tokenised, options: ParseOptions): Chart {
    requirePlain(this.grammar);
    return ckyParse(lattice, this.grammar, this.goalOf(options), false, options.control ?? UNWATCHED);
  }

  /** Earley's states, whether or not the sentence has a tree. */
  earley(sentence: Sentence, options: ParseOptions & EarleyOptions = {}): Tokenised & { chart: EarleyChart } {
    const tokenised = this.tokenise(sentence, options);
    return { ...tokenised, chart: this.earleyChart(tokenised, options) };
  }

  private earleyChart({ lattice }: Tokenised, options: ParseOptions & EarleyOptions): EarleyChart {
    requirePlain(this.grammar);
    return earleyParse(lattice, this.grammar, this.goalOf(options), options.control ?? UNWATCHED, options);
  }

  private present(tree: Tree): Tree {
    return shownTree(this.grammar, tree);
  }

  private goalOf({ start }: ParseOptions): SymbolId {
    const goal = start === undefined ? this.grammar.start : this.grammar.symbols.findNamed(start);
    if (goal !== undefined) return goal;
    throw new Refusal(t('The grammar has no nonterminal {0} to start from.', start ?? ''));
  }
}
