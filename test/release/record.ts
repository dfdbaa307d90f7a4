// Records fixtures/recorded.json and fixtures/made/ from a built checkout of the release:
//   npx tsx test/release/record.ts FOLDER
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { argumentsOf, CALLS, FIXTURES, flagsIn, lasting, MADE, namesIn } from './calls';

const release = resolve(process.argv[2]);
const run = (call) =>
  spawnSync(process.execPath, [join(release, 'dist/cli.js'), ...argumentsOf(call)], {
    cwd: FIXTURES,
    encoding: 'utf8',
  });

const rules = {};
for (const [name, [call]] of Object.entries(MADE)) {
  writeFileSync(join(FIXTURES, 'made', name), run(call).stdout);
  rules[name] = Number(/Rules: (\d+)/.exec(run(`check made/${name}`).stderr)[1]);
}
const commands = run('--help')
  .stdout.split('\nCommands:')[1]
  .match(/(?<=^ {2})(?!help|cfgw)\w+/gm);
const recorded = {
  manifest: namesIn(JSON.parse(readFileSync(join(release, 'package.json'), 'utf8'))),
  flags: Object.fromEntries(commands.map((command) => [command, flagsIn(run(`${command} --help`).stdout)])),
  rules,
  results: Object.fromEntries(CALLS.map(({ call, keep }) => [call, lasting(run(call), keep)])),
};
// Which repairs are offered beside the best is a matter of judgement.
for (const { json } of Object.values(recorded.results)) json?.[0].repairs?.splice(1);

/** A line for each entry at that depth, so that the file is short and its changes can be read. */
function layOut(value, depth, indent = '') {
  if (depth === 0 || value.constructor !== Object) return JSON.stringify(value);
  const lines = Object.entries(value).map(
    ([key, inner]) => `${indent}  ${JSON.stringify(key)}: ${layOut(inner, depth - 1, `${indent}  `)}`,
  );
  return `{\n${lines.join(',\n')}\n${indent}}`;
}
writeFileSync(join(FIXTURES, 'recorded.json'), `${layOut(recorded, 2)}\n`);
