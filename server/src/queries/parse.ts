import type { QueryContext } from './query';

export function ruleCount(_: null, { file }: QueryContext): number {
  return file.grammar.rules.length;
}
