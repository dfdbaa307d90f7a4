import type { Command } from 'commander';

export const addTreebankCommands: (program: Command) => void = () => undefined;
