import { t } from '@vscode/l10n';
import { type Control, withinBudget } from '../../../base/control';
import { excerpt, shorten } from '../../../base/excerpt';
import { type Tree, wordsOf } from '../../../grammar/tree';
import { joinSides } from '../../../notation/write/describe';
import { NLTK_NOTATION, printSymbol } from '../../../notation/write/print';
import { treeAt } from '../../../parsing/forest/tree-at';
import type { Reason } from '../../../parsing/parse';
import type { Lattice } from '../../../parsing/tokens/lattice';
import { Automaton } from '../model/automaton';
import type { FeatureGrammar, FeatureRule } from '../model/feature-grammar';
import { gapOf, nameOf, spellBriefly, spellFeature, spellValue } from '../model/spell';
import { type Clash, Unifier } from '../model/unifier';
import { SLASH, type Structure, type Value } from '../model/values';
import { FeatureChart } from './chart';
import { applyRule, type PlacedClash, replay, type Replayed } from './replay';

const MOST_CLASHES = 4;
const TREES_COMPARED = 50;
/** Steps of the chart and unifications, for all tolerances together. */
const BUDGET = 1_000_000;

interface Search {
  readonly grammar: FeatureGrammar;
  readonly goal: Structure;
}

/** A clash between two phrases says more than one between a phrase and a rule, and so costs less. */
interface Finding extends Reason {
  readonly cost: number;
}

/**
 * Why a sentence has no tree: the clashes in the tree that has fewest. It is parsed again with one clash
 * forgiven, then two, and so on. Empty if the features are not to blame, or the search is too long.
 */
export function findClashes(search: Search, lattice: Lattice, outer: Control): Reason[] {
  const { grammar, goal } = search;
  const find = (control: Control): Reason[] => {
    for (let tolerance = 1; tolerance <= MOST_CLASHES; tolerance++) {
      const automaton = new Automaton(grammar, { tolerance });
      const forest = new FeatureChart(automaton, grammar, lattice, control).forest(
        ({ structure, faults }) =>
          !!structure &&
          nameOf(structure) === nameOf(goal) &&
          faults + goalClashes(goal, structure).length <= tolerance,
      );
      const readings: Finding[][] = [];
      for (let index = 0; index < TREES_COMPARED; index++) {
        const found = treeAt(forest, BigInt(index), outer);
        if (!found) break;
        readings.push(clashesIn(search, found.tree));
      }
      const costOf = (reading: Finding[]): number => reading.reduce((sum, { cost }) => sum + cost, 0);
      const best = readings.sort((a, b) => costOf(a) - costOf(b) || 0).at(0);
      if (best) return costOf(best) < Infinity ? best.map(({ message, range }) => ({ message, range })) : [];
    }
    return [];
  };
  return withinBudget(BUDGET, outer, find) ?? [];
}

function goalClashes(goal: Structure, found: Structure): Clash[] {
  const unifier = new Unifier(Infinity);
  unifier.unify(goal, found);
  return unifier.clashes;
}

function clashesIn({ grammar, goal }: Search, tree: Tree): Finding[] {
  const findings: Finding[] = [];
  const root = replay(grammar, tree, (clash, rule, children) => {
    findings.push({ ...explain(clash, rule, outline(rule, grammar), children), range: rule.range });
  });
  for (const { path, found } of goalClashes(goal, root.structure!)) {
    const message = t(
      '{0} is {1}, but a sentence must be {2}.',
      phraseOf(root),
      stateOf(root, path, found),
      spellValue(goal),
    );
    findings.push({ message, range: grammar.rules[tree.rule!].range, cost: 3 });
  }
  return findings;
}

/** The rule without its features, which the rest of the message gives. */
function outline({ left, right, rhs }: FeatureRule, { symbols }: FeatureGrammar): string {
  const bare = (category: Structure): string => nameOf(category) + gapOf(category);
  const parts = right.map((each, at) => (each ? bare(each) : printSymbol(symbols, rhs[at], NLTK_NOTATION)));
  return shorten(joinSides(bare(left), parts.join(' '), '->'), 100);
}

/** The other party is the rule if the child clashes with it alone, or else the sibling that it clashes with. */
function explain(
  { child, path, wanted, found }: PlacedClash,
  rule: FeatureRule,
  symbols: string,
  children: readonly Replayed[],
): Omit<Finding, 'range'> {
  const [phrase, state] = [phraseOf(children[child]), stateOf(children[child], path, found)];
  const isAlone = applyRule(rule, children, [child]).clashes.some(
    (clash) => clash.path.join() === path.join(),
  );
  for (let sibling = child - 1; sibling >= 0 && !isAlone; sibling--) {
    const other = applyRule(rule, children, [child, sibling]).clashes.find(
      (clash) => clash.child === sibling && sameValue(clash.found, wanted),
    );
    if (!other) continue;
    const [otherPhrase, otherState] = [
      phraseOf(children[sibling]),
      stateOf(children[sibling], other.path, other.found),
    ];
    return {
      message: t('{0} is {1} but {2} is {3}, in {4}.', otherPhrase, otherState, phrase, state, symbols),
      cost: 1,
    };
  }
  const needed = isGap(path) ? spellValue(rule.right[child]!) : spellAt(path, wanted);
  // An empty NP/NP can stand in for any NP that is simply missing, which is no matter of features.
  const isMissing = isGap(path) && wordsOf(children[child].tree).length === 0;
  return {
    message: t('{0} is {1}, but {2} needs {3}.', phrase, state, symbols, needed),
    cost: isMissing ? Infinity : 2,
  };
}

function sameValue(a?: Value, b?: Value): boolean {
  return (a && spellValue(a)) === (b && spellValue(b));
}

function phraseOf({ tree }: Replayed): string {
  const words = wordsOf(tree);
  return words.length > 0 ? `"${excerpt(words.join(' '))}"` : 'ε';
}

function stateOf({ structure }: Replayed, path: readonly string[], value?: Value): string {
  return isGap(path) ? spellBriefly(structure!) : spellAt(path, value);
}

/** A slash that is missing, or names another category, is best shown on the whole category. */
function isGap(path: readonly string[]): boolean {
  return path[0] === SLASH && path.every((step) => step.startsWith('*'));
}

function spellAt(path: readonly string[], value?: Value): string {
  return value ? spellFeature(path, value) : t('{0} with no slash', path.slice(0, -1).join('.'));
}
