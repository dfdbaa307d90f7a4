import { t } from '@vscode/l10n';
import { Refusal } from '../../base/control';
import { type Forest, NO_NODE, type NodeId } from './forest';
import { type Evaluator, relax, upwards } from './order';

/** Rounding must not make a trip round a cycle whose weights multiply to 1 look like a gain. */
const LEAST_GAIN = 1e-11;

const NO_EDGE = -1;

/** Following `edge` down from any node ends, and gives a tree with the node's `score`. */
export interface BestEdges {
  /** 0 for an absent child. */
  readonly score: (node: NodeId) => number;
  /** An index into each node's edges. */
  readonly edge: Int32Array;
}

/** Viterbi's algorithm: best(node) = max over its edges of logWeight + best(left) + best(right). */
export const bestEdges = upwards((forest) => maximise(forest, (logWeight) => logWeight));

/** The same for the trees with the fewest nodes. */
export const shortestEdges = upwards((forest) => maximise(forest, () => -1));

function noBestTree(symbol: string): Refusal {
  return new Refusal(
    t(
      'No tree is the best: the weights on a cycle of rules at {0} multiply to more than 1. Lower them.',
      symbol,
    ),
  );
}

function maximise(forest: Forest, worth: (logWeight: number) => number): Evaluator<BestEdges> {
  const scores = new Float64Array(forest.size);
  const chosen = new Int32Array(forest.size).fill(NO_EDGE);
  const score = (node: NodeId): number => (node === NO_NODE ? 0 : scores[node]);
  const isKnown = (node: NodeId): boolean => node === NO_NODE || chosen[node] !== NO_EDGE;
  const offer = (node: NodeId, edge: number, total: number): boolean => {
    if (isKnown(node) && !(total > scores[node] + LEAST_GAIN)) return false;
    scores[node] = total;
    chosen[node] = edge;
    return true;
  };
  return {
    values: { score, edge: chosen },
    node(node, { length, left, right, logWeight }) {
      for (let edge = 0; edge < length; edge++) {
        offer(node, edge, worth(logWeight[edge]) + score(left[edge]) + score(right[edge]));
      }
    },
    cycle(cycle, control) {
      relax(cycle, control, (node, edge, { left, right, logWeight }, round) => {
        if (!isKnown(left) || !isKnown(right)) return false;
        const improved = offer(node, edge, worth(logWeight) + score(left) + score(right));
        if (improved && (round > cycle.members.length || scores[node] === Infinity)) {
          throw noBestTree(forest.label(cycle.members.find((member) => forest.kind(member) !== 'prefix')!));
        }
        return improved;
      });
    },
  };
}
