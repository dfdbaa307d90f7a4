import { traceAStar } from '../../formalisms/ccg/parsing/astar-steps';
import { isPlain } from '../../grammar/formalism';
import { traceNetwork, traceNetworkWithTable } from '../networks/trace';
import { traceBottomUp } from './bottom-up';
import { traceCky } from './cky';
import { traceDerivation } from './derivation';
import { traceEarley } from './earley';
import { traceTopDown } from './top-down';
import type { StepSource } from './trace';

/** By the names that `cfgw explain --steps` takes. The page has a picture for each. */
export const STEP_SOURCES = {
  cky: { applies: isPlain, trace: traceCky },
  earley: { applies: isPlain, trace: traceEarley },
  'top-down': { applies: isPlain, trace: traceTopDown },
  'bottom-up': { applies: isPlain, trace: traceBottomUp },
  derivation: {
    applies: (grammar) => isPlain(grammar) || grammar.formalism?.kind === 'features',
    trace: traceDerivation,
  },
  network: { applies: isPlain, trace: traceNetwork },
  'network-table': { applies: isPlain, trace: traceNetworkWithTable },
  astar: { applies: (grammar) => grammar.formalism?.kind === 'ccg', trace: traceAStar },
} satisfies Record<string, StepSource>;

export type StepSourceName = keyof typeof STEP_SOURCES;
