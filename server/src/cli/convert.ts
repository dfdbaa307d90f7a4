import type { Command } from 'commander';

export const addConvert: (program: Command) => void = () => undefined;
