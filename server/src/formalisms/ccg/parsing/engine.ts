import { t } from '@vscode/l10n';
import { type Control, UNWATCHED, withinBudget } from '../../../base/control';
import { rulesUsing } from '../../../grammar/rule-table';
import { foldTree, type Tree } from '../../../grammar/tree';
import type { Engine, ParseOptions } from '../../../parsing/engine';
import { NO_NODE } from '../../../parsing/forest/forest';
import type { Reason } from '../../../parsing/parse';
import type { Lattice } from '../../../parsing/tokens/lattice';
import type { Tokenised } from '../../../parsing/tokens/tokenise';
import { hasVariableSlash, primitive } from '../model/category';
import { type CcgLexicon, STANDARD_COMBINATORS, type Supertagged, type Switch } from '../model/lexicon';
import { AStar, forestOf } from './astar';
import { type Chart, fillChart } from './chart';
import { Signs } from './signs';
import { taggingsLogProb } from './taggings';
import { type Leaf, Task } from './task';

/** Past so many remembered pairs the signs are begun afresh, so that a long run does not fill the memory. */
const KEPT_PAIRS = 2_000_000;
const NAMED_CATEGORIES = 5;
const STEPS_FOR_A_REASON = 20_000;

/** With the algorithm `astar`, the forest has the best tree alone. */
export interface CcgOptions extends ParseOptions {
  /** In place of those that the file chooses. */
  readonly combinators?: readonly Switch[];
  /** The categories of each token, in place of its entries. */
  readonly supertags?: Supertagged['categories'];
}

export class CcgEngine implements Engine {
  private readonly signs = new Map<string, Signs>();

  constructor(private readonly lexicon: CcgLexicon) {}

  parse({ lattice, unknownWords }: Tokenised, options: CcgOptions): ReturnType<Engine['parse']> {
    const { control = UNWATCHED } = options;
    const task = this.taskFor(lattice, options);
    const settings = {
      weighted: this.lexicon.weighted || options.supertags !== undefined,
      present: (tree: Tree) => marked(tree, task.signs),
      // NLTK calls it a variable direction, so an author may expect it to look both ways.
      notes: task.leaves.some(({ category }) => hasVariableSlash(category))
        ? [t('A slash with _ keeps its direction, and takes on the . and , of the slash that it meets.')]
        : [],
    };
    if (options.algorithm === 'astar')
      return { forest: forestOf(new AStar(task).run(control).goal), ...settings };
    const chart = fillChart(task, control);
    const reasons = (watcher: Control): Reason[] =>
      unknownWords.length > 0 ? [] : this.whyNot(task, chart, watcher);
    const logProb = (watcher: Control): number | undefined => taggingsLogProb(chart.forest, watcher).logProb;
    return { forest: chart.forest, reasons, logProb, ...settings };
  }

  taskFor(lattice: Lattice, { combinators, start, supertags }: CcgOptions = {}): Task {
    const { lexicon } = this;
    const leaves = lattice.arcs.flatMap((arc): Leaf[] => {
      if (supertags)
        return supertags[arc.from].map(({ category, weight }) => ({
          arc,
          category,
          logWeight: Math.log(weight),
        }));
      return [...rulesUsing(lexicon, lexicon.symbols.findTerminal(arc.terminal)!)].map((rule) => {
        const { category, weight } = lexicon.rules[rule];
        return { arc, category, rule, logWeight: Math.log(weight) };
      });
    });
    const goals = start === undefined ? lexicon.goals : [lexicon.families.get(start) ?? primitive(start)];
    return new Task(this.signsFor(combinators ?? lexicon.switches), leaves, lattice.pieces.length, goals);
  }

  private signsFor(switches: readonly Switch[]): Signs {
    const key = switches.join();
    if ((this.signs.get(key)?.size ?? Infinity) > KEPT_PAIRS)
      this.signs.set(key, new Signs(new Set(switches), this.lexicon.changes));
    return this.signs.get(key)!;
  }

  /** What the words do add up to, and whether a combinator that is switched off would help. */
  private whyNot({ signs, leaves, length, goals }: Task, { spanning }: Chart, control: Control): Reason[] {
    const listed = (texts: string[]): string => [...new Set(texts)].slice(0, NAMED_CATEGORIES).join(', ');
    const messages: string[] = [];
    if (spanning.length > 0) {
      const found = listed(spanning.map(({ category }) => category.text).sort((a, b) => a.length - b.length));
      const wanted = listed(goals.map(({ text }) => text));
      messages.push(t('The words combine to {0}, but a sentence is {1}.', found, wanted));
    }
    const parsesWith = (added: readonly Switch[]): boolean | undefined =>
      withinBudget(STEPS_FOR_A_REASON, control, (budget) => {
        const task = new Task(this.signsFor([...signs.on, ...added]), leaves, length, goals);
        return fillChart(task, budget).forest.root !== NO_NODE;
      });
    let needed = STANDARD_COMBINATORS.filter((name) => !signs.on.has(name));
    if (needed.length > 0 && parsesWith(needed)) {
      for (const name of needed.toReversed()) {
        const fewer = needed.filter((other) => other !== name);
        if (fewer.length > 0 && parsesWith(fewer)) needed = fewer;
      }
      messages.push(t('It parses if these combinators are switched on: {0}.', needed.join(', ')));
    }
    return messages.map((message) => ({ message, range: this.lexicon.settingsRange }));
  }
}

/** Gives each step its combinator, and a word's category an empty one. */
function marked(tree: Tree, signs: Signs): Tree {
  return foldTree<Tree>(tree, (node, children) => {
    if (node.isWord) return node;
    const isStep = children.length > 0 && !children[0].isWord;
    const parts = children.map(({ label }) => label);
    return { ...node, children, combinator: isStep ? signs.markOf(node.label, parts) : '' };
  });
}
