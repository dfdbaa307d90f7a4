import { listsByKey, NONE } from '../../base/integer-lists';
import { PairMap } from '../../base/pair-map';
import type { SymbolId } from '../../grammar/symbols';
import type { CompiledGrammar, Item } from '../cky/compiled-grammar';

/** Stands for the logarithm of a zero weight, since a tree of probability 0 is still better than no tree. */
const ZERO_WEIGHT = -1e30;

/** A symbol, a prefix, or, numbered after those, a left side with the symbols that it still needs. */
type State = number;

/**
 * The rules of two or more symbols as a weighted automaton, for the Viterbi kernel. A step leaves a state by a
 * move, which takes the symbol `right` and arrives at `target`: at the rule's left side, in the end.
 *
 * Rules share their beginnings, as in the trie, until one is left. From there it takes its weight and shares
 * its end with the other rules of its left side, so of all those that need the same symbols only the best goes on.
 */
export interface Steps {
  readonly stateCount: number;
  /** By rule. */
  readonly logWeight: Float64Array;
  /** The symbols that some move takes, numbered densely; NONE for the others. */
  readonly rightNumber: Int32Array;
  readonly rightCount: number;
  /** By state: the number of the one symbol that can come next, or `rightCount` if any will do. */
  readonly needs: Int32Array;
  /** By state and terminal: a list of steps. The steps by nonterminals are listed under the state itself. */
  readonly terminalLists: PairMap;
  /** By list: where its steps begin. */
  readonly first: Int32Array;
  readonly stepFrom: Int32Array;
  readonly stepMove: Int32Array;
  readonly stepRight: Int32Array;
  readonly stepWeight: Float64Array;
  /** NONE for a step that keeps the rule of its state. */
  readonly stepRule: Int32Array;
  readonly moveTarget: Int32Array;
  readonly moveSymbol: Int32Array;
  readonly moveRight: Int32Array;
}

interface Automaton {
  stateCount: number;
  readonly moves: { readonly target: State; readonly symbol: SymbolId; ownState: State }[];
  readonly steps: { readonly from: State; readonly move: number; readonly rule: number }[];
}

export function compileSteps(compiled: CompiledGrammar): Steps {
  const { grammar, symbolCount } = compiled;
  const { stateCount, moves, steps } = buildAutomaton(compiled);
  const logWeight = compiled.logWeight.map((value) => Math.max(value, ZERO_WEIGHT));
  const rightNumber = new Int32Array(symbolCount).fill(NONE);
  let rightCount = 0;
  for (const { symbol } of moves) if (rightNumber[symbol] === NONE) rightNumber[symbol] = rightCount++;

  const needs = new Int32Array(stateCount).fill(NONE).fill(rightCount, 0, symbolCount);
  const terminalLists = new PairMap();
  let listCount = stateCount;
  const lists = steps.map(({ from, move }) => {
    const { symbol } = moves[move];
    const isOnlyNeed = needs[from] === NONE || needs[from] === rightNumber[symbol];
    needs[from] = isOnlyNeed ? rightNumber[symbol] : rightCount;
    if (!grammar.symbols.isTerminal(symbol)) return from;
    if (terminalLists.get(from, symbol) === NONE) terminalLists.add(from, symbol, listCount++);
    return terminalLists.get(from, symbol);
  });
  const { first, values } = listsByKey(listCount, lists);
  const moveTarget = new Int32Array(moves.map(({ target }) => target));
  const moveSymbol = new Int32Array(moves.map(({ symbol }) => symbol));
  const moveRight = moveSymbol.map((symbol) => rightNumber[symbol]);
  const stepFrom = values.map((step) => steps[step].from);
  const stepMove = values.map((step) => steps[step].move);
  const stepRight = stepMove.map((move) => moveRight[move]);
  const stepRule = values.map((step) => steps[step].rule);
  const stepWeight = Float64Array.from(stepRule, (rule) => (rule === NONE ? 0 : logWeight[rule]));
  const byStep = { stepFrom, stepMove, stepRight, stepWeight, stepRule };
  return {
    stateCount,
    logWeight,
    rightNumber,
    rightCount,
    needs,
    terminalLists,
    first,
    moveTarget,
    moveSymbol,
    moveRight,
    ...byStep,
  };
}

function buildAutomaton(compiled: CompiledGrammar): Automaton {
  const { symbolCount, itemCount, lhs, body, left, right } = compiled;
  const automaton: Automaton = { stateCount: itemCount, moves: [], steps: [] };
  const { moves, steps } = automaton;
  const moveOf = new PairMap();
  const moveTo = (target: State, symbol: SymbolId): number => {
    if (moveOf.get(target, symbol) === NONE) {
      moveOf.add(target, symbol, moves.push({ target, symbol, ownState: NONE }) - 1);
    }
    return moveOf.get(target, symbol);
  };
  const stateBefore = (move: number): State => {
    if (moves[move].ownState === NONE) {
      moves[move].ownState = automaton.stateCount++;
      steps.push({ from: moves[move].ownState, move, rule: NONE });
    }
    return moves[move].ownState;
  };
  const longerRules = countLongerRules(compiled);
  const isShared = (item: Item): boolean => item < symbolCount || longerRules[item] > 1;
  for (let prefix = symbolCount; prefix < itemCount; prefix++) {
    if (isShared(prefix)) steps.push({ from: left[prefix], move: moveTo(prefix, right[prefix]), rule: NONE });
  }
  body.forEach((whole, rule) => {
    if (whole < symbolCount) return;
    let move = moveTo(lhs[rule], right[whole]);
    let from = left[whole];
    for (; !isShared(from); from = left[from]) move = moveTo(stateBefore(move), right[from]);
    steps.push({ from, move, rule });
  });
  return automaton;
}

/** By prefix: how many right sides go on from it. */
function countLongerRules({ itemCount, symbolCount, left, completions }: CompiledGrammar): Int32Array {
  const counts = new Int32Array(itemCount);
  for (let prefix = itemCount - 1; prefix >= symbolCount; prefix--) {
    counts[left[prefix]] += counts[prefix] + completions.first[prefix + 1] - completions.first[prefix];
  }
  return counts;
}
