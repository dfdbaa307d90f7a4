import { t } from '@vscode/l10n';
import type { Control } from '../../base/control';
import { isFull, MAX_STEPS, type Step, type Trace } from './trace';

/** What a step does to the picture's tree. */
export type Action =
  /** Gives the leftmost open node a rule's right side. */
  | { readonly kind: 'expand'; readonly rule: number }
  /** Finds the word for the leftmost open node, or puts it on the stack. */
  | { readonly kind: 'read'; readonly word: string; readonly tag?: string }
  /** Joins the top of the stack under a new node. */
  | { readonly kind: 'reduce'; readonly label: string; readonly count: number };

interface SearchStep extends Step {
  /** The step that this one goes on from, which after backtracking is not the one before it. -1 for the first. */
  readonly parent: number;
  readonly action?: Action;
  /** The fencepost up to which the words have been read. */
  readonly position: number;
  /** The earlier step that did the same work. */
  readonly repeats?: number;
}

export interface SearchTrace extends Trace<SearchStep> {
  readonly words: readonly string[];
  readonly start: string;
  /** By rule: sent once, since a search may try a long rule very often. */
  readonly rightSides?: Record<number, readonly { readonly label: string; readonly isWord: boolean }[]>;
}

export interface Move<State> extends Pick<Step, 'range'> {
  readonly state: State;
  readonly action: Action;
  /** `from` is the number of the step that the search has had to go back to, if any. */
  readonly say: (from?: number) => string;
  /** Equal for moves that do the same work. */
  readonly work?: string;
}

export interface Strategy<State extends { readonly position: number }> {
  readonly initial: State;
  readonly opening: string;
  moves(state: State): Iterator<Move<State>>;
  isGoal(state: State): boolean;
  /** Why the state has no move. */
  deadEnd(state: State): string;
  /** The state on one line. */
  describe(state: State): string;
  /** Why the search can never end, if the state shows that. At the step limit a suspicion is enough. */
  trap?(state: State, atLimit: boolean): Step | undefined;
  /** Said when every choice has failed. */
  exhausted(): string;
}

/** Depth first with backtracking, up to the first parse. It remembers nothing; only its narrator does. */
export function search<State extends { readonly position: number }>(
  strategy: Strategy<State>,
  control: Control,
): SearchStep[] {
  const steps: SearchStep[] = [];
  const firstDone = new Map<string, number>();
  const path: { state: State; step: number; moves: Iterator<Move<State>> }[] = [];
  const enter = (state: State, step: Omit<SearchStep, 'position'>): void => {
    path.push({ state, step: steps.length, moves: strategy.moves(state) });
    steps.push({ ...step, position: state.position, details: [strategy.describe(state)] });
  };
  const repeated = (): number => steps.filter(({ repeats }) => repeats !== undefined).length;

  enter(strategy.initial, { text: strategy.opening, parent: -1 });
  while (path.length > 0) {
    const { state, step: parent, moves } = path[path.length - 1];
    const here = { parent, position: state.position };
    const isFresh = parent === steps.length - 1;
    if (strategy.isGoal(state)) return [...steps, { ...here, text: success(repeated()), mark: 'good' }];
    const atLimit = isFull(steps, control);
    const ending = strategy.trap?.(state, atLimit) ?? (atLimit ? { text: givingUp(repeated()) } : undefined);
    if (ending) return [...steps, { ...here, ...ending, mark: 'bad' }];

    const next = moves.next();
    if (next.done) {
      if (isFresh) steps.push({ ...here, text: strategy.deadEnd(state), mark: 'bad' });
      path.pop();
      continue;
    }
    const { action, range, say, work } = next.value;
    const repeats = work === undefined ? undefined : firstDone.get(work);
    if (work !== undefined && repeats === undefined) firstDone.set(work, steps.length);
    const text = say(isFresh ? undefined : parent + 1);
    enter(next.value.state, {
      text: repeats === undefined ? text : t('{0} (Step {1} did this already.)', text, repeats + 1),
      mark: repeats === undefined ? undefined : 'accent',
      ...{ parent, action, range, repeats },
    });
  }
  return [...steps, { text: strategy.exhausted(), parent: 0, position: 0, mark: 'bad' }];
}

function success(repeated: number): string {
  return repeated === 0
    ? t('Every word is read and the tree is whole: the sentence parses.')
    : t(
        'The sentence parses; a chart would have saved the steps that repeated earlier work, {0} in all.',
        repeated,
      );
}

function givingUp(repeated: number): string {
  return t(
    'The search is stopped at {0} steps with no parse yet; {1} of them repeated earlier work.',
    MAX_STEPS,
    repeated,
  );
}
