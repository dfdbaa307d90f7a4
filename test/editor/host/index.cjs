// VS Code calls `run` inside its extension host. The tests are this folder's *.test.ts files.
const { readdirSync } = require('node:fs');
const { join } = require('node:path');

exports.run = async () => {
  require('tsx/cjs');
  const { default: Mocha } = await import('mocha');
  const reporter = require('../../launch/reporter.cjs');
  const mocha = new Mocha({ timeout: 120_000, reporter, grep: process.env.TEST_GREP });
  for (const file of readdirSync(__dirname, { recursive: true }).sort()) {
    if (file.endsWith('.test.ts')) mocha.addFile(join(__dirname, file));
  }
  await new Promise((resolve) => mocha.run(resolve));
};
