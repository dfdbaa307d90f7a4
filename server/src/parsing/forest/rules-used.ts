import type { Control } from '../../base/control';
import { EdgeList, type Forest, NO_RULE } from './forest';
import { orderOf } from './order';

/** The indices of the rules that some tree of the forest uses. */
export function rulesUsed(forest: Forest, control: Control): Set<number> {
  const used = new Set<number>();
  const list = new EdgeList();
  for (const node of orderOf(forest, control).nodes) {
    const { length, rule } = list.load(forest, node);
    for (let edge = 0; edge < length; edge++) used.add(rule[edge]);
  }
  used.delete(NO_RULE);
  return used;
}
