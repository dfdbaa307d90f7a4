import type { Control } from '../../../base/control';
import { ForestBuilder } from '../../../parsing/forest/builder';
import { type Edge, type Forest, NO_NODE, type NodeId } from '../../../parsing/forest/forest';
import type { Sign } from './signs';
import { checkSteps, type Task } from './task';

/** The signs over one span, each with its node in the forest. */
type Cell = Map<Sign, NodeId>;

export interface Chart {
  readonly forest: Forest;
  /** How many signs it holds over all spans. */
  readonly edges: number;
  /** The signs over the whole sentence. */
  readonly spanning: readonly Sign[];
}

/** CKY: cell[i,j] has the categories of a word there, and what joins cell[i,k] to cell[k,j], raised or changed. */
export function fillChart(task: Task, control: Control): Chart {
  const builder = new ForestBuilder();
  /** By start and then by end, shortest first. Only cells with something in them are kept. */
  const cells = Array.from({ length: task.length + 1 }, () => new Map<number, Cell>());
  const leaves = Array.from({ length: task.length + 1 }, (): Task['leaves'][number][] => []);
  for (const leaf of task.leaves) leaves[leaf.arc.to].push(leaf);
  let edges = 0;
  let steps = 0;

  const fill = (start: number, end: number): Cell => {
    const cell: Cell = new Map();
    const add = (sign: Sign, edge: Partial<Edge>): void => {
      if (!cell.has(sign)) cell.set(sign, builder.addNode('constituent', sign.category.text, start, end));
      builder.addEdge(cell.get(sign)!, edge);
      checkSteps(++steps);
    };
    for (const { arc, category, logWeight, rule } of leaves[end]) {
      if (arc.from !== start) continue;
      add(task.signs.of(category), { left: builder.addNode('word', arc.word, start, end), logWeight, rule });
    }
    for (const [split, lefts] of cells[start]) {
      const rights = cells[split].get(end);
      if (!rights) continue;
      for (const [leftSign, left] of lefts) {
        control.check();
        for (const [rightSign, right] of rights)
          for (const { sign } of task.signs.join(leftSign, rightSign)) add(sign, { left, right });
      }
    }
    // The loop also meets the signs that it adds: a changed phrase may be raised.
    for (const [below, left] of cell)
      for (const { sign } of task.unary(below, start, end)) add(sign, { left });
    return cell;
  };

  for (let end = 1; end <= task.length; end++) {
    control.progress(end - 1, task.length);
    for (let start = end - 1; start >= 0; start--) {
      const cell = fill(start, end);
      if (cell.size > 0) cells[start].set(end, cell);
      edges += cell.size;
    }
  }
  const top = [...(cells[0].get(task.length) ?? [])];
  const goals = top.filter(([sign]) => task.isGoal(sign));
  const root = goals.length > 0 ? builder.addNode('prefix', '', 0, task.length) : NO_NODE;
  for (const [, left] of goals) builder.addEdge(root, { left });
  return { forest: builder.build(root), edges, spanning: top.map(([sign]) => sign) };
}
