import type { Arc, Lattice } from './lattice';
import { ALPHABETIC_WORD, type Lexicon } from './lexicon';

export const PUNCTUATION = /^\p{P}+$/u;

/** One token, read as words of the lexicon. */
export interface Cut extends Lattice {
  /** The path with the fewest words, unknown ones included. */
  readonly words: readonly string[];
  readonly unknownWords: readonly string[];
  /** Punctuation that is no terminal. */
  readonly dropped: readonly string[];
}

interface Step {
  readonly to: number;
  readonly kind: 'word' | 'dropped' | 'unknown';
  readonly spellings: readonly string[];
  readonly cost: number;
}

// Each is a last resort next to the one before it. A word as written is free.
const OTHER_CASE = 1;
const DROPPED = 2 ** 16;
const UNKNOWN = 2 ** 32;

/**
 * Cuts unspaced text into the lexicon's words in every possible way. Where that cannot be done, it keeps the
 * ways that leave the fewest characters unknown, then drop the least punctuation, then recase the least.
 * Unless `maySpell`, no single letter is cut out of a run of letters.
 */
export function cutText(text: string, lexicon: Lexicon, maySpell = true): Cut {
  const letters = [...text];
  const steps = cheapestSteps(letters, lexicon, maySpell);
  const spell = (from: number, to: number): string => letters.slice(from, to).join('');
  const shortest = fewestWords(steps);
  const isComplete = shortest.every(({ step }) => step.kind !== 'unknown');
  // Text with an unknown word has no tree, so one reading of it is enough.
  const kept = isComplete ? reachableSteps(steps) : joinUnknown(shortest);

  const gaps = new Set(kept.filter(({ step }) => step.kind === 'dropped').map(({ from }) => from));
  const starts = [...new Set(kept.filter(({ step }) => step.kind !== 'dropped').map(({ from }) => from))];
  const postOf = new Map([...starts, letters.length].map((letter, post) => [letter, post]));
  const pastGaps = (letter: number): number => {
    while (!postOf.has(letter)) letter++;
    return postOf.get(letter)!;
  };
  const arcs = new Map<string, Arc>();
  for (const { from, step } of kept) {
    for (const word of step.spellings) {
      const arc = { from: pastGaps(from), to: pastGaps(step.to), terminal: word, word };
      arcs.set(`${arc.from} ${arc.to} ${word}`, arc);
    }
  }
  const path = isComplete ? shortest : kept;
  const textsOf = (kinds: Step['kind'][]): string[] =>
    path
      .filter(({ step }) => kinds.includes(step.kind))
      .map(({ from, step }) => step.spellings[0] ?? spell(from, step.to));
  const words = textsOf(['word', 'unknown']);
  const pieceAt = (from: number, post: number): string =>
    letters
      .slice(from, starts[post + 1])
      .filter((_, at) => at === 0 || !gaps.has(from + at))
      .join('');
  return {
    pieces: words.length === starts.length ? words : starts.map(pieceAt),
    arcs: [...arcs.values()],
    words,
    unknownWords: textsOf(['unknown']),
    dropped: textsOf(['dropped']),
  };
}

interface PlacedStep {
  readonly from: number;
  readonly step: Step;
}

/** For each letter, the first steps of the cheapest ways from it to the end, longest first. */
function cheapestSteps(letters: readonly string[], lexicon: Lexicon, maySpell: boolean): Step[][] {
  const costToEnd = new Float64Array(letters.length + 1);
  const steps = letters.map((): Step[] => []);
  for (let from = letters.length - 1; from >= 0; from--) {
    const options: Step[] = [];
    for (const length of lexicon.lengths) {
      if (from + length > letters.length) continue;
      if (length === 1 && !maySpell && isWithinWord(letters, from)) continue;
      const text = letters.slice(from, from + length).join('');
      const spellings = lexicon.spellingsOf(text);
      const cost = spellings[0] === text ? 0 : OTHER_CASE * length;
      if (spellings.length > 0) options.push({ to: from + length, kind: 'word', spellings, cost });
    }
    const canDrop = PUNCTUATION.test(letters[from]);
    const [kind, cost] = canDrop ? (['dropped', DROPPED] as const) : (['unknown', UNKNOWN] as const);
    options.push({ to: from + 1, kind, spellings: [], cost });
    const total = (step: Step): number => step.cost + costToEnd[step.to];
    costToEnd[from] = options.reduce((least, step) => Math.min(least, total(step)), Infinity);
    steps[from] = options.filter((step) => total(step) === costToEnd[from]);
    // A letter is a word's start or is dropped, never both, so that each reading is one path.
    if (steps[from][0].kind === 'word') steps[from] = steps[from].filter((step) => step.kind === 'word');
  }
  return steps;
}

function isWithinWord(letters: readonly string[], at: number): boolean {
  return ALPHABETIC_WORD.test(letters.slice(Math.max(at - 1, 0), at + 2).join(''));
}

function fewestWords(steps: readonly Step[][]): PlacedStep[] {
  const stepsToEnd = new Int32Array(steps.length + 1);
  const best: Step[] = new Array<Step>(steps.length);
  for (let from = steps.length - 1; from >= 0; from--) {
    best[from] = steps[from].reduce((a, b) => (stepsToEnd[b.to] < stepsToEnd[a.to] ? b : a));
    stepsToEnd[from] = 1 + stepsToEnd[best[from].to];
  }
  const path: PlacedStep[] = [];
  for (let from = 0; from < steps.length; from = best[from].to) path.push({ from, step: best[from] });
  return path;
}

function reachableSteps(steps: readonly Step[][]): PlacedStep[] {
  const reached = new Set([0]);
  return steps.flatMap((own, from) => {
    if (!reached.has(from)) return [];
    for (const step of own) reached.add(step.to);
    return own.map((step) => ({ from, step }));
  });
}

/** Makes each run of unknown letters one unknown word. */
function joinUnknown(path: readonly PlacedStep[]): PlacedStep[] {
  const joined: PlacedStep[] = [];
  for (const { from, step } of path) {
    const continues = step.kind === 'unknown' && joined.at(-1)?.step.kind === 'unknown';
    joined.push({ from: continues ? joined.pop()!.from : from, step });
  }
  return joined;
}
