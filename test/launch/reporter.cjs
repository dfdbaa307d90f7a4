const { writeFileSync } = require('node:fs');
const { reporters } = require('mocha/lib/mocha.cjs');

/** Mocha's dots, and a result file for whoever started the run and cannot see its output. */
module.exports = class extends reporters.Dot {
  constructor(runner, options) {
    super(runner, options);
    const file = process.env.TEST_RESULT_FILE;
    const failures = [];
    runner.on('fail', (test, error) => failures.push(`${test.fullTitle()}\n${error.stack}`));
    runner.once('end', () => {
      const { passes: passed, pending: skipped } = runner.stats;
      if (file) writeFileSync(file, JSON.stringify({ passed, skipped, failures }));
    });
  }
};
