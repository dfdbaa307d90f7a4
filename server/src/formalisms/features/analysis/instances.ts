import { t } from '@vscode/l10n';
import { type Control, Refusal } from '../../../base/control';
import { Heap } from '../../../base/heap';
import { LIMITS } from '../../../base/limits';
import { append } from '../../../base/lists';
import type { SymbolId, SymbolTable } from '../../../grammar/symbols';
import type { Automaton, Category, State } from '../model/automaton';

/** Every category that the rules can build from the words, and how. */
export interface Instances {
  readonly categories: ReadonlyMap<SymbolId, readonly Category[]>;
  /** For each state, the ways into it; none for the initial state. */
  readonly ways: ReadonlyMap<State, readonly Way[]>;
  /** False if something was left out for having too many words. */
  readonly isComplete: boolean;
}

export interface Way {
  readonly from: State;
  readonly by: Category;
}

interface Reached {
  readonly what: State | Category;
  readonly words: number;
}

const MOST_TRIES = 1_000_000;
const MOST_CHARACTERS = 20_000_000;

/**
 * Runs the automaton on all input at once, shortest first (Knuth, 1977), so that it finds everything with a phrase
 * of at most `maxWords` words even where there is no end to the categories. Throws Refusal if there are too many.
 */
export function findInstances(
  automaton: Automaton,
  symbols: SymbolTable,
  maxWords: number,
  control: Control,
): Instances {
  // With no bound any order will do, and a stack takes a value that grows without end to its limit soonest.
  const agenda =
    maxWords === Infinity ? new Array<Reached>() : new Heap<Reached>((a, b) => a.words < b.words);
  const lengths = new Map<State | Category, number>();
  const categories = new Map<SymbolId, Category[]>();
  const waiting = new Map<SymbolId, State[]>();
  const ways = new Map<State, Way[]>([[automaton.initial, []]]);
  let isComplete = true;
  let [tries, found] = [0, 0];

  const combine = (from: State, by: Category): void => {
    if (++tries > MOST_TRIES || found > LIMITS.rules || automaton.size > MOST_CHARACTERS) throw tooMany();
    const words = lengths.get(from)! + lengths.get(by)!;
    if (words > maxWords) return void (isComplete = false);
    const what = automaton.step(from, by, control);
    if (!what) return;
    found++;
    append(ways, what, { from, by });
    agenda.push({ what, words });
  };

  agenda.push({ what: automaton.initial, words: 0 });
  for (const word of symbols.words())
    agenda.push({ what: automaton.word(symbols.findTerminal(word)!), words: 1 });
  for (let next = agenda.pop(); next; next = agenda.pop()) {
    const { what, words } = next;
    if (lengths.has(what)) continue;
    control.check();
    lengths.set(what, words);
    if ('symbol' in what) {
      append(categories, what.symbol, what);
      for (const state of waiting.get(what.symbol) ?? []) combine(state, what);
      continue;
    }
    for (const { category } of what.results) agenda.push({ what: category, words });
    for (const symbol of what.waiting.keys()) {
      append(waiting, symbol, what);
      for (const category of categories.get(symbol) ?? []) combine(what, category);
    }
  }
  return { categories, ways, isComplete };
}

function tooMany(): Refusal {
  return new Refusal(
    t('The features of this grammar have too many combinations to list, or else they grow without end.'),
  );
}
