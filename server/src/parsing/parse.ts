import type { Control } from '../grammar/control';
import { branch, toBrackets, type Tree, wordsOf, wordTree } from '../grammar/tree';
import { containsTree } from './forest/contains';
import { countTrees, type TreeCount } from './forest/count';
import { type Forest, NO_NODE, type NodeId } from './forest/forest';
import { sentenceLogProb } from './forest/inside-outside';
import { kthBestTree } from './forest/k-best';
import { rankedTreeAt } from './forest/ranked-tree-at';
import { treeAt } from './forest/tree-at';
import type { ScoredTree } from './forest/unfold';
import type { Lattice } from './tokens/lattice';
import type { Tokenised } from './tokens/tokenise';

export { RANKED_TREES } from './forest/ranked-tree-at';

export interface ParsedTree {
  readonly tree: Tree;
  /** Only if the grammar has weights. */
  readonly logProb?: number;
}

export interface ParseSettings {
  readonly weighted: boolean;
  /** Turns a tree of the forest into the tree that the author sees. */
  readonly present: (tree: Tree) => Tree;
  /** Watches any work for which the caller gives no other. */
  readonly control: Control;
}

/** A sentence's forest, whichever algorithm made it. Each answer is worked out when first asked for. */
export class Parse {
  readonly lattice: Lattice;
  /** Where the sentence can be read in several ways, the words of its first tree. */
  readonly tokens: readonly string[];
  readonly notes: readonly string[];
  readonly unknownWords: readonly string[];
  readonly accepted: boolean;

  constructor(
    { lattice, tokens, notes, unknownWords }: Tokenised,
    readonly forest: Forest,
    private readonly settings: ParseSettings,
  ) {
    this.lattice = lattice;
    this.notes = notes;
    this.unknownWords = unknownWords;
    this.accepted = forest.root !== NO_NODE;
    const hasChoices = this.accepted && lattice.arcs.length > tokens.length;
    this.tokens = hasChoices ? wordsOf(this.tree(0)!.tree) : tokens;
  }

  count(control = this.settings.control): TreeCount {
    return countTrees(this.forest, control);
  }

  /** Of the sentence, summed over its trees. Undefined without weights or without a tree. */
  logProb(control = this.settings.control): number | undefined {
    return this.settings.weighted && this.accepted ? sentenceLogProb(this.forest, control) : undefined;
  }

  /** Counted from 0; undefined past the last. With weights, the first RANKED_TREES come best first. */
  tree(index: bigint | number, control = this.settings.control): ParsedTree | undefined {
    const find = this.settings.weighted ? rankedTreeAt : treeAt;
    return this.shown(find(this.forest, BigInt(index), control));
  }

  /** Whether the tree, as `toBrackets` would spell its labels, is one of the sentence's. */
  hasTree(tree: Tree, control = this.settings.control): boolean {
    const { forest, settings } = this;
    // A constituent is hidden if presenting it under some parent leaves that parent childless.
    const labelOf = (node: NodeId): string | undefined => {
      const [shown] = settings.present(branch('', [branch(forest.label(node), [])])).children;
      return shown && toBrackets(wordTree(shown.label));
    };
    return containsTree(forest, tree, labelOf, control);
  }

  /** The first trees, up to `limit` of them. With weights, all come best first. */
  *trees(limit = Infinity, control = this.settings.control): Generator<ParsedTree> {
    for (let index = 0; index < limit; index++) {
      control.check();
      const found = this.settings.weighted
        ? this.shown(kthBestTree(this.forest, index, control))
        : this.tree(index, control);
      if (!found) return;
      yield found;
    }
  }

  private shown(found: ScoredTree | undefined): ParsedTree | undefined {
    const { weighted, present } = this.settings;
    return found && { tree: present(found.tree), ...(weighted && { logProb: found.logProb }) };
  }
}
