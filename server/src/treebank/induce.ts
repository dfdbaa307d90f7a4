import { t } from '@vscode/l10n';
import { type Control, Refusal, UNWATCHED } from '../base/control';
import { CountTable } from '../base/counts';
import type { Grammar } from '../grammar/grammar';
import type { Tree } from '../grammar/tree';
import { escapeLabel, HELPER } from '../grammar/treebank-labels';
import { NLTK_NOTATION, printGrammar } from '../notation/write/print';
import { annotate, type Annotated } from './annotate';
import { type Constituent, constituentsOf, placedNodes, TOP } from './constituents';
import { addPhraseRules } from './phrase-rules';
import { grammarOf, type RuleCounts, terminal } from './rule-counts';
import { addWordRules } from './word-rules';

interface InductionOptions {
  /** The textbook's relative frequencies: no annotation, no helpers and no unseen words. */
  readonly plain?: boolean;
  readonly control?: Control;
}

const PIECES = `${HELPER}pieces`;
const PIECE = `${HELPER}piece`;
/** Low enough that any ordinary tree wins. */
const FALLBACK_WEIGHT = 1e-20;

/** A weighted grammar that starts at TOP. Throws Refusal if no tree has a word. */
export function induce(
  trees: readonly Tree[],
  { plain, control = UNWATCHED }: InductionOptions = {},
): Grammar {
  const cleaned = trees.flatMap((tree, at) => {
    control.check();
    control.progress(at, trees.length, t('Reading trees'));
    return constituentsOf(tree) ?? [];
  });
  if (cleaned.length === 0) {
    throw new Refusal(t('There is no tree with words to learn from. A tree looks like (S (NP I) (VP run)).'));
  }
  return grammarOf(plain ? relativeFrequencyRules(cleaned, control) : refinedRules(cleaned, control), TOP);
}

/** The file of an induced grammar, which NLTK loads too. */
export function printInduced(grammar: Grammar): string {
  return printGrammar(grammar, { ...NLTK_NOTATION, rulePerLine: true });
}

/** The text of the grammar that the trees give, and what to tell the user of it. */
export function induceFile(
  trees: readonly Tree[],
  options: InductionOptions,
): { text: string; notes: string[] } {
  const grammar = induce(trees, options);
  const notes = [t('Trees read: {0}. Rules written: {1}.', trees.length, grammar.rules.length)];
  const unquotable = grammar.symbols.words().find((word) => word.includes('"') && word.includes("'"));
  if (unquotable)
    notes.unshift(
      t('NLTK cannot load this grammar: the word {0} has both kinds of quotation mark.', unquotable),
    );
  return { text: printInduced(grammar), notes };
}

function relativeFrequencyRules(trees: readonly Constituent[], control: Control): RuleCounts {
  const rules = new CountTable();
  const itemOf = ({ label, word }: Constituent): string =>
    label === '' ? terminal(word!) : escapeLabel(label);
  for (const tree of trees) {
    control.check();
    for (const { node } of placedNodes(tree)) {
      if (node.label === '') continue;
      const rhs = node.word === undefined ? node.children.map(itemOf).join(' ') : terminal(node.word);
      rules.row(escapeLabel(node.label)).add(rhs);
    }
  }
  return rules;
}

function refinedRules(trees: readonly Constituent[], control: Control): RuleCounts {
  const rules = new CountTable();
  control.progress(0, 3, t('Choosing annotations'));
  const nodes = annotate(trees, control);
  control.progress(1, 3, t('Counting phrases'));
  addPhraseRules(rules, nodes, control);
  control.progress(2, 3, t('Counting words'));
  addWordRules(rules, nodes, control);
  addFallback(rules, nodes);
  return rules;
}

/** As a last resort a sentence is any row of phrases and tags, so every sentence has a tree. */
function addFallback(rules: RuleCounts, nodes: readonly Annotated[]): void {
  rules.row(TOP).add(PIECES, FALLBACK_WEIGHT * rules.row(TOP).total);
  rules.row(PIECES).add(`${PIECE} ${PIECES}`);
  rules.row(PIECES).add(PIECE);
  const parents = new CountTable();
  for (const { names, word } of nodes) {
    if (names[0] !== TOP) parents.row(`${word === undefined ? 'phrase' : 'tag'} ${names[1]}`).add(names[0]);
  }
  for (const names of parents.values()) {
    const [commonest] = [...names].reduce((a, b) => (b[1] > a[1] ? b : a));
    rules.row(PIECE).add(commonest, names.total);
  }
}
