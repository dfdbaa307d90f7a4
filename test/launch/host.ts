// Runs the extension-host suite in code-server or, with --desktop, in a downloaded VS Code.
import { runTests } from '@vscode/test-electron';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { eventually } from '../editor/harness/eventually';
import { ROOT } from '../support/shared';
import { createProfile, openWorkbench } from './workbench';

const SUITE = {
  extensionDevelopmentPath: ROOT,
  extensionTestsPath: join(ROOT, 'test/editor/host/index.cjs'),
};
const TEN_MINUTES = 600_000;

async function runInBrowser(profile, resultFile) {
  const { close } = await openWorkbench(profile, { paths: SUITE });
  try {
    await eventually(() => JSON.parse(readFileSync(resultFile, 'utf8')), TEN_MINUTES);
  } finally {
    await close();
  }
}

function runOnDesktop({ workspace, folder }) {
  const launchArgs = [workspace, `--user-data-dir=${join(folder, 'user')}`, '--disable-extensions'];
  return runTests({ ...SUITE, launchArgs });
}

async function main() {
  const { values } = parseArgs({ options: { desktop: { type: 'boolean' }, grep: { type: 'string' } } });
  const profile = createProfile();
  // The extension host inherits the environment.
  const resultFile = (process.env.TEST_RESULT_FILE ??= join(profile.folder, 'result.json'));
  process.env.TEST_GREP = values.grep ?? '';
  rmSync(resultFile, { force: true });
  await (values.desktop ? runOnDesktop(profile) : runInBrowser(profile, resultFile));

  if (!existsSync(resultFile)) throw new Error('The extension host left no result.');
  const { passed, failures } = JSON.parse(readFileSync(resultFile, 'utf8'));
  for (const failure of failures) console.error(`${failure}\n`);
  console.log(`${passed} passing, ${failures.length} failing`);
  process.exitCode = passed > 0 && failures.length === 0 ? 0 : 1;
}

void main();
