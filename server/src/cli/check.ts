import type { Command } from 'commander';

export const addCheck: (program: Command) => void = () => undefined;
