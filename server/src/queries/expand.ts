import { type Expanded, expandFeatures } from '../transform/features/expand-file';
import type { QueryContext } from './query';

export function expandedGrammar(_: null, { file, control }: QueryContext): Expanded {
  return expandFeatures(file, control);
}
