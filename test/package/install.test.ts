import assert from 'node:assert/strict';
import { cpSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { outputOf } from '../../scripts/commands.mjs';
import { scratchFolder } from '../support/cli';
import { ROOT, samplePath } from '../support/shared';

// Without what `npm test` adds to the environment, which points back at this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(?!config_)|^npm_config_(local_)?prefix$/.test(name)),
);
env.PATH = env.PATH.split(':')
  .filter((folder) => !folder.includes('node_modules'))
  .join(':');

const runIn = (cwd, program, ...args) => outputOf(program, args, { cwd, env });

/** A repository with the project as it is now, uncommitted changes included, and nothing built or installed. */
function scratchRepository() {
  const folder = scratchFolder();
  const files = runIn(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split(
    '\0',
  );
  for (const file of files.filter((file) => file && existsSync(join(ROOT, file)))) {
    cpSync(join(ROOT, file), join(folder, file));
  }
  const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
  runIn(folder, 'git', 'init');
  runIn(folder, 'git', 'add', '--all');
  runIn(folder, 'git', ...settings.flatMap((setting) => ['-c', setting]), 'commit', '--message=Snapshot');
  return `git+${pathToFileURL(folder)}`;
}

function install(source, ...options) {
  const prefix = scratchFolder({ 'package.json': '{}' });
  runIn(prefix, 'npm', 'install', `--prefix=${prefix}`, '--prefer-offline', '--no-audit', ...options, source);
  return prefix;
}

function checkParses(command) {
  const args = ['parse', samplePath('l1.cfg'), 'Book the flight through Houston', '--json'];
  assert.equal(JSON.parse(runIn(scratchFolder(), command, ...args)).count, '3');
}

describe('cfgw, installed outside the checkout', function () {
  this.timeout(600_000);

  it('parses a sample from npm pack, and needs no other package', () => {
    const folder = scratchFolder();
    runIn(ROOT, 'npm', 'pack', `--pack-destination=${folder}`);
    const prefix = install(join(folder, readdirSync(folder)[0]), '--global');
    checkParses(join(prefix, 'bin/cfgw'));
    const installed = readdirSync(join(prefix, 'lib/node_modules/cfg-workbench'));
    assert.deepEqual(installed.sort(), ['LICENSE', 'README.md', 'dist', 'package.json', 'samples']);
  });

  it('parses a sample from a git URL', () => {
    checkParses(join(install(scratchRepository()), 'node_modules/.bin/cfgw'));
  });

  it('parses a sample from a git URL, globally', () => {
    checkParses(join(install(scratchRepository(), '--global'), 'bin/cfgw'));
  });
});
