// Runs other programs. Like every script that a fresh clone starts with, it needs no installed package.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = resolve(fileURLToPath(import.meta.url), '../..');

export const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'cfg-workbench');

export const WINDOWS = process.platform === 'win32';

/** On Windows `npm` and `code` are batch files, which only a shell can start. */
function callOf(program, args) {
  const path = WINDOWS && program === 'npm' ? (findOnPath(program) ?? program) : program;
  if (!WINDOWS || !/\.cmd$/i.test(path)) return [path, args, {}];
  return [[path, ...args].map((word) => `"${word}"`).join(' '), [], { shell: true }];
}

/** Runs a program with its output shown, and says whether it succeeded. */
export function succeeds(program, args, options = {}) {
  const [file, words, how] = callOf(program, args);
  return spawnSync(file, words, { cwd: ROOT, stdio: 'inherit', ...how, ...options }).status === 0;
}

export function run(program, args, options) {
  if (!succeeds(program, args, options)) throw new Error(`"${[program, ...args].join(' ')}" failed.`);
}

/** Gives the program's standard output, and shows what it said only if it fails. */
export function outputOf(program, args, options) {
  const [file, words, how] = callOf(program, args);
  return execFileSync(file, words, { cwd: ROOT, stdio: 'pipe', encoding: 'utf8', ...how, ...options });
}

export function findOnPath(...names) {
  const endings = WINDOWS ? ['.exe', '.cmd'] : [''];
  const folders = (process.env.PATH ?? '').split(delimiter).map((folder) => folder.replace(/^"|"$/g, ''));
  return names
    .flatMap((name) => folders.flatMap((folder) => endings.map((ending) => resolve(folder, name + ending))))
    .find((path) => existsSync(path));
}

/** Fills a folder of the cache, unless an earlier call finished doing so. */
export function installOnce(folder, name, install) {
  const finished = join(folder, 'installed');
  if (existsSync(finished)) return;
  console.log(`Installing ${name} in ${folder}`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
  install();
  writeFileSync(finished, '');
}

export const NPM_INSTALL = ['install', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
