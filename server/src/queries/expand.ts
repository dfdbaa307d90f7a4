import { type Expanded, expandFeatures } from '../formalisms/features/transform/expand-file';
import type { QueryContext } from './query';

export function expandedGrammar(_: null, { file, control }: QueryContext): Expanded {
  return expandFeatures(file, control);
}
