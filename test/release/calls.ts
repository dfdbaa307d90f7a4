/** The calls whose results record.ts takes from the release, and release.test.ts from this build. */
import { join } from 'node:path';
import { cfgw } from '../support/cli';

export const FIXTURES = join(__dirname, 'fixtures');

const PP = '"cooks stir soup with ladles"';
const STEPS = ['cky', 'earley', 'top-down', 'bottom-up', 'derivation', 'network', 'network-table'];

/** Each file that a command writes, and the arguments of `cfgw parse` that put it to work. */
export const MADE = {
  'cnf.cfg': ['cnf kitchen.cfg', '--input kitchen.txt --trees 0'],
  'cnf.pcfg': ['cnf kitchen.pcfg', '--input weighted.txt --trees 0'],
  'tidy.fcfg': ['format kitchen.fcfg', '"the cooks scrub a pot"'],
  'nltk.cfg': ['convert kitchen.cfg --to nltk', '--input kitchen.txt --trees 0'],
  'expanded.cfg': ['convert kitchen.fcfg --to plain', '"the cooks scrub a pot" --trees 0'],
  'trained.pcfg': ['train kitchen.pcfg weighted.txt --rounds 3 --restarts 1 --seed 2 --exact', PP],
  'plain.pcfg': ['induce bank.mrg --plain', '"The cook stirred her soup ."'],
  'induced.pcfg': ['induce bank.mrg', '--input unseen.txt --best'],
  'induced.ccg': ['induce bank.auto', '"cooks stir soup" --algorithm astar'],
};

/** Output that other programs read, which must stay the same to the letter. */
const FORMATS = [
  'parse kitchen.pcfg --input weighted.txt --best --format brackets --jobs 2',
  'parse kitchen.pcfg "rest cooks" --best --format brackets',
  'parse kitchen.ccg "Ada stirs the soup" --format brackets',
  'generate kitchen.cfg --start Name',
  'chunk kitchen.cfg "the hot soup rests" --categories NP,VP --format bio',
  'chunk kitchen.cfg "the hot soup rests" --format brackets',
  'eval bank.mrg guessed.mrg',
  'eval bank.mrg guessed.mrg -p unlabelled.prm',
  'eval bank.mrg --grammar made/induced.pcfg --params unlabelled.prm',
  'eval --chunks chunks.bio',
];

const JSON_CALLS = [
  'check slips.cfg --severity left-recursion=error --severity cycle=hint',
  ...'slips-bare.cfg slips.pcfg slips.fcfg slips.ccg prolog.cfg'.split(' ').map((name) => `check ${name}`),
  ...'cfg pcfg fcfg ccg'.split(' ').map((extension) => `check kitchen.${extension}`),
  'parse kitchen.cfg --input kitchen.txt --trees 0',
  'parse kitchen.cfg "The soup" --start NP',
  'parse kitchen.cfg "The soup" --start NP --exact',
  'parse slips.cfg "Ada rests" --trees 0',
  `parse kitchen.pcfg ${PP} --algorithm earley`,
  `parse kitchen.pcfg ${PP} --algorithm cky --trees 1`,
  'parse kitchen.fcfg "the cooks" --start NP',
  'parse kitchen.ccg "Ada stirs the soup" --combinators all,normal-form',
  'parse kitchen.ccg --input supertags.jsonl --algorithm astar',
  'explain kitchen.cfg "Ada stirs soop" --exact',
  `explain kitchen.pcfg ${PP}`,
  'explain kitchen.fcfg "a cooks rests"',
  ...STEPS.map((steps) => `explain kitchen.pcfg "cooks rest" --steps ${steps}`),
  'explain kitchen.ccg "Ada stirs" --steps astar',
  'generate kitchen.pcfg --count 3 --max-words 2',
  'generate kitchen.pcfg --count 3 --seed 5',
  'ambiguity kitchen.pcfg --max-words 5 --budget 5000',
  'diff kitchen.cfg made/cnf.pcfg --max-words 2 --budget 5000 --exact',
  'chunk kitchen.cfg --input kitchen.txt --exact',
];

/** Output for people, of which only the status is kept. */
const STATUSES = [
  'test kitchen.cfg --coverage',
  'test kitchen.cfg kitchen.txt --exact',
  'test kitchen.fcfg',
  'test kitchen.ccg',
  'test kitchen.pcfg kitchen.txt',
  'test made/expanded.cfg',
  ...['text', 'svg', 'latex'].map((format) => `parse kitchen.pcfg ${PP} --format ${format}`),
  'cnf kitchen.ccg',
  'check absent.cfg',
  'check',
  '--version',
];

export const CALLS = [
  ...FORMATS.map((call) => ({ call, keep: 'text' })),
  ...JSON_CALLS.map((call) => ({ call: `${call} --json`, keep: 'json' })),
  ...STATUSES.map((call) => ({ call, keep: 'status' })),
  ...Object.entries(MADE).map(([name, [, use]]) => ({
    call: `parse made/${name} ${use} --json`,
    keep: 'json',
  })),
];

export const argumentsOf = (call) => call.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));

export const runHere = (call) => cfgw(argumentsOf(call), { cwd: FIXTURES });

/** Wording is free to change, and so is the number of steps: only the type of such a field is kept. */
const PROSE = new Set(['message', 'notes', 'clashes', 'text', 'details']);

function withoutProse(key, value) {
  if (key === 'steps') return value.slice(0, 1);
  if (!PROSE.has(key)) return value;
  return Array.isArray(value) ? [] : typeof value;
}

/** What must last of a call's result. JSON is one value, or a value a line. */
export function lasting({ status, stdout }, keep) {
  if (keep === 'status') return { status };
  if (keep === 'text') return { status, stdout };
  const values = stdout.trim().split(/\n(?=[{[])/);
  return { status, json: values.map((value) => JSON.parse(value, withoutProse)) };
}

/** The flags in a command's help, each with its choices if it has any. */
export function flagsIn(help) {
  const entries = help
    .split('\nOptions:\n')[1]
    .split('\n\n')[0]
    .split(/\n(?= {2}-)/);
  return Object.fromEntries(
    entries.flatMap((entry) => {
      const choices = /\(choices:((?:\s*"[^"]+",?)+)/.exec(entry)?.[1].match(/[\w-]+/g) ?? [];
      return entry
        .trim()
        .split(/ {2}/)[0]
        .match(/(?<![\w<])--?[\w-]+/g)
        .map((flag) => [flag, { choices }]);
    }),
  );
}

const byKey = (list, key, pick) => Object.fromEntries(list.map((each) => [each[key], pick(each)]));

/** What settings files, key bindings and other extensions can name. */
export function namesIn({ publisher, name, bin, contributes }) {
  const settings = contributes.configuration.flatMap(({ properties }) => Object.entries(properties));
  return {
    id: `${publisher}.${name}`,
    bin: Object.keys(bin),
    commands: contributes.commands.map(({ command }) => command),
    keybindings: byKey(contributes.keybindings, 'command', ({ key, mac }) => ({ key, mac })),
    languages: byKey(contributes.languages, 'id', ({ extensions }) => ({ extensions })),
    scopes: byKey(contributes.grammars, 'language', ({ scopeName }) => scopeName),
    settings: Object.fromEntries(
      settings.map(([id, setting]) => [
        id,
        { type: setting.type, default: setting.default, choices: setting.enum ?? [] },
      ]),
    ),
  };
}
