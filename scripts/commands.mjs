// Runs other programs. Like every script that a fresh clone starts with, it needs no installed package.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = resolve(fileURLToPath(import.meta.url), '../..');

const WINDOWS = process.platform === 'win32';

/** Runs a program with its output shown, and says whether it succeeded. */
export function succeeds(program, args, options = {}) {
  // On Windows `npm` and `code` are batch files, which only a shell can start.
  const shell = WINDOWS && ['npm', 'code'].includes(program);
  const words = shell ? args.map((arg) => `"${arg}"`) : args;
  return spawnSync(program, words, { cwd: ROOT, stdio: 'inherit', shell, ...options }).status === 0;
}

export function run(program, args, options) {
  if (!succeeds(program, args, options)) throw new Error(`"${[program, ...args].join(' ')}" failed.`);
}

/** Gives the program's standard output, and shows what it said only if it fails. */
export function outputOf(program, args, options) {
  return execFileSync(program, args, { cwd: ROOT, stdio: 'pipe', encoding: 'utf8', ...options });
}

export function findOnPath(...names) {
  const endings = WINDOWS ? ['.exe', '.cmd'] : [''];
  return names
    .flatMap((name) => endings.map((ending) => name + ending))
    .flatMap((file) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, file)))
    .find((path) => existsSync(path));
}
