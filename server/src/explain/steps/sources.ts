import { traceNetwork } from '../networks/trace';
import { traceBottomUp } from './bottom-up';
import { traceCky } from './cky';
import { traceDerivation } from './derivation';
import { traceEarley } from './earley';
import { traceTopDown } from './top-down';
import type { Tracer } from './trace';

/** Those of a plain grammar, by the names that `cfgw explain --steps` takes. The page has a picture for each. */
export const PLAIN_STEPS = {
  cky: traceCky,
  earley: traceEarley,
  'top-down': traceTopDown,
  'bottom-up': traceBottomUp,
  derivation: traceDerivation,
  network: traceNetwork,
  'network-table': (request, context) => traceNetwork(request, context, true),
} satisfies Record<string, Tracer>;
