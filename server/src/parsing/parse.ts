import type { Control } from '../base/control';
import type { TextRange } from '../base/text';
import { branch, type Tree, wordsOf } from '../grammar/tree';
import { spellInTree } from '../notation/occurrences';
import { containsTree } from './forest/contains';
import { countTrees, type TreeCount } from './forest/count';
import { type Forest, NO_NODE, type NodeId } from './forest/forest';
import { sentenceLogProb } from './forest/inside-outside';
import { kthBestTree } from './forest/k-best';
import { rankedTreeAt } from './forest/ranked-tree-at';
import { type SpanScore, withSpanScores } from './forest/span-scores';
import { treeAt } from './forest/tree-at';
import type { ScoredTree } from './forest/unfold';
import { hasWeights, type Lattice } from './tokens/lattice';
import type { Tokenised } from './tokens/tokenise';

export { RANKED_TREES } from './forest/ranked-tree-at';

export interface ParsedTree {
  readonly tree: Tree;
  /** Only if the grammar or the lattice has weights, or spans have scores. */
  readonly logProb?: number;
}

export interface ParseSettings {
  readonly weighted: boolean;
  readonly spanScore?: SpanScore;
  /** Turns a tree of the forest into the tree that the author sees. */
  readonly present: (tree: Tree) => Tree;
  /** Watches any work for which the caller gives no other. */
  readonly control: Control;
  /** For a grammar whose trees cannot be told by the forest's labels. */
  readonly hasTree?: (tree: Tree, control: Control) => boolean;
  readonly reasons?: (control: Control) => readonly Reason[];
}

/** Why a sentence has no tree, in terms that only its kind of grammar has, such as a clash of features. */
export interface Reason {
  readonly message: string;
  /** The rule concerned. */
  readonly range: TextRange;
}

/** A sentence's forest, whichever algorithm made it. Each answer is worked out when first asked for. */
export class Parse {
  readonly lattice: Lattice;
  readonly forest: Forest;
  /** Where the sentence can be read in several ways, the words of its first tree. */
  readonly tokens: readonly string[];
  readonly notes: readonly string[];
  readonly unknownWords: readonly string[];
  readonly accepted: boolean;
  private readonly weighted: boolean;
  private foundReasons?: readonly Reason[];

  constructor(
    { lattice, tokens, notes, unknownWords }: Tokenised,
    forest: Forest,
    private readonly settings: ParseSettings,
  ) {
    this.lattice = lattice;
    this.forest = settings.spanScore ? withSpanScores(forest, settings.spanScore) : forest;
    this.notes = notes;
    this.unknownWords = unknownWords;
    this.accepted = forest.root !== NO_NODE;
    this.weighted = settings.weighted || hasWeights(lattice) || settings.spanScore !== undefined;
    const hasChoices =
      lattice.arcs.length > tokens.length || lattice.arcs.some(({ from, to }) => to > from + 1);
    this.tokens = this.accepted && hasChoices ? wordsOf(this.tree(0)!.tree) : tokens;
  }

  count(control = this.settings.control): TreeCount {
    return countTrees(this.forest, control);
  }

  /** Of the sentence, summed over its trees. Undefined without weights or without a tree. */
  logProb(control = this.settings.control): number | undefined {
    return this.weighted && this.accepted ? sentenceLogProb(this.forest, control) : undefined;
  }

  /** Counted from 0; undefined past the last. With weights, the first RANKED_TREES come best first. */
  tree(index: bigint | number, control = this.settings.control): ParsedTree | undefined {
    const find = this.weighted ? rankedTreeAt : treeAt;
    return this.shown(find(this.forest, BigInt(index), control));
  }

  /** Whether the tree, as `toBrackets` would spell its labels, is one of the sentence's. */
  hasTree(tree: Tree, control = this.settings.control): boolean {
    const { forest, settings } = this;
    if (settings.hasTree) return this.accepted && settings.hasTree(tree, control);
    // A constituent is hidden if presenting it under some parent leaves that parent childless.
    const labelOf = (node: NodeId): string | undefined => {
      const [shown] = settings.present(branch('', [branch(forest.label(node), [])])).children;
      return shown && spellInTree(shown.label);
    };
    return containsTree(forest, tree, labelOf, control);
  }

  /** Empty for a sentence that parses, and for any plain grammar. */
  reasons(control = this.settings.control): readonly Reason[] {
    return (this.foundReasons ??= this.accepted ? [] : (this.settings.reasons?.(control) ?? []));
  }

  /** The first trees, up to `limit` of them. With weights, all come best first. */
  *trees(limit = Infinity, control = this.settings.control): Generator<ParsedTree> {
    for (let index = 0; index < limit; index++) {
      control.check();
      const found = this.weighted
        ? this.shown(kthBestTree(this.forest, index, control))
        : this.tree(index, control);
      if (!found) return;
      yield found;
    }
  }

  /** The same sentence with only some of its trees. */
  within(forest: Forest): Parse {
    // It is made from this forest, and so has the span scores already.
    return new Parse(this, forest, { ...this.settings, weighted: this.weighted, spanScore: undefined });
  }

  private shown(found: ScoredTree | undefined): ParsedTree | undefined {
    const { present } = this.settings;
    return found && { tree: present(found.tree), ...(this.weighted && { logProb: found.logProb }) };
  }
}
