// Builds the extension and writes its .vsix: to the path given, or to cfg-workbench-VERSION.vsix.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './commands.mjs';
import { publicAddresses, withoutRelativeLinks } from './readme.mjs';

await import('./prepare.mjs');
const { createVSIX } = await import('@vscode/vsce');

const read = (name) => readFileSync(join(ROOT, name), 'utf8');

function repositoryAddress() {
  const { repository } = JSON.parse(read('package.json'));
  if (repository) return repository.url ?? repository;
  // The folder is named, or git would answer for a repository around this one.
  const args = ['--git-dir=.git', 'config', 'remote.origin.url'];
  return spawnSync('git', args, { cwd: ROOT, encoding: 'utf8' }).stdout?.trim();
}

const addresses = publicAddresses(repositoryAddress());
const readmePath = 'dist/README.md';
writeFileSync(
  join(ROOT, readmePath),
  addresses ? read('README.md') : withoutRelativeLinks(read('README.md')),
);

// vsce refuses a relative link that it has no address for.
await createVSIX({
  cwd: ROOT,
  packagePath: process.argv[2],
  // Everything is bundled.
  dependencies: false,
  allowMissingRepository: true,
  readmePath,
  ...addresses,
});
