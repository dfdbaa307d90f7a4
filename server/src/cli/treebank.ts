import type { Command } from 'commander';
import { addEval } from './eval';
import { addInduce } from './induce';
import { addTrain } from './train';

export function addTreebankCommands(program: Command): void {
  for (const add of [addInduce, addTrain, addEval]) add(program);
}
