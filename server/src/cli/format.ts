import type { Command } from 'commander';

export const addFormat: (program: Command) => void = () => undefined;
