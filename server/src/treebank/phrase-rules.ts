import type { Control } from '../base/control';
import { Counts, CountTable } from '../base/counts';
import { ANNOTATION, HELPER } from '../grammar/treebank-labels';
import type { Annotated } from './annotate';
import type { RuleCounts } from './rule-counts';

/** What is remembered part of the way through a phrase. */
interface State {
  /** The last one, two or three of the phrase's names. */
  readonly names: readonly string[];
  /** The labels of the last children, two at most. */
  readonly siblings: readonly string[];
}

/** A step is the next child's name, followed by this unless it is the last child. */
const GOES_ON = ' ';
/** The cases that a state needs to be a helper of its own, by the number of siblings that it remembers. */
const FEWEST_CASES = [0, 10, 40];
/** A state leans on the next more general one as if this many cases were seen for each kind of step it has. */
const SMOOTHING = 2;
const LEAST_UNSEEN_SHARE = 0.003;

/**
 * Markovisation of variable order. A phrase gives its children left to right, `A -> X A/X`, `A/X -> Y A/X^Y | Y`,
 * and each helper remembers as much as the counts support. The steps from a state are interpolated with those
 * from the more general ones (Witten and Bell 1991), so sequences that were never seen whole can be parsed.
 */
export function addPhraseRules(rules: RuleCounts, nodes: readonly Annotated[], control: Control): void {
  const steps = countSteps(nodes, control);
  const labels = new Map<string, string>();
  for (const { names } of nodes) labels.set(names[0], names[2]);
  const isSupported = (state: State): boolean =>
    steps.row(nameOf(state)).total >= FEWEST_CASES[state.siblings.length];

  const agenda = new Map<string, State>();
  for (const { names, word } of nodes) if (word === undefined) agenda.set(names[0], { names, siblings: [] });
  for (const [lhs, state] of agenda) {
    control.check();
    const seen = steps.row(nameOf(state));
    for (const [step, share] of smoothedSteps(state, steps)) {
      if (share < LEAST_UNSEEN_SHARE && !seen.has(step)) continue;
      let rhs = step;
      if (step.endsWith(GOES_ON)) {
        const candidates = generalisations(after(state, labels.get(step.trimEnd())!));
        const next = candidates.find(isSupported) ?? candidates.at(-1)!;
        agenda.set(nameOf(next), next);
        rhs += nameOf(next);
      }
      // Counts, not shares, since a label may be a tag as well.
      rules.row(lhs).add(rhs, share * seen.total);
    }
  }
}

function countSteps(nodes: readonly Annotated[], control: Control): CountTable {
  const states = new Map<string, State>();
  const observed = new CountTable();
  for (const { names, children } of nodes) {
    control.check();
    let state: State = { names, siblings: [] };
    children.forEach((child, at) => {
      const name = nameOf(state);
      states.set(name, state);
      observed.row(name).add(child.names[0] + (at < children.length - 1 ? GOES_ON : ''));
      state = after(state, child.names[2]);
    });
  }
  const steps = new CountTable();
  for (const [name, state] of states) {
    for (const general of new Set(generalisations(state).map(nameOf)))
      steps.row(general).addAll(observed.row(name));
  }
  return steps;
}

function smoothedSteps(state: State, steps: CountTable): Counts {
  return generalisations(state)
    .map((general) => steps.row(nameOf(general)))
    .reduceRight((prior, seen) => seen.smoothed(prior, SMOOTHING * seen.size), new Counts());
}

/** The state itself, then without its older sibling, its parent and, past the first child, its marks. */
function generalisations(state: State): State[] {
  const { names, siblings } = state;
  const general = names.map((_, from) => ({ names: names.slice(from), siblings: siblings.slice(-1) }));
  return siblings.length === 0 ? general.slice(0, 2) : siblings.length === 1 ? general : [state, ...general];
}

function after({ names, siblings }: State, label: string): State {
  return { names, siblings: [...siblings.slice(-1), label] };
}

function nameOf({ names, siblings }: State): string {
  return names[0] + HELPER + siblings.join(ANNOTATION);
}
