import { spawnSync } from 'node:child_process';

// Debian's python3-nltk is seen by Debian's own interpreter only.
const PYTHON = '/usr/bin/python3';

const hasNltk = () =>
  spawnSync(PYTHON, ['-c', 'import importlib.util as u, sys; sys.exit(not u.find_spec("nltk"))']).status ===
  0;

/** A suite that uses NLTK as its oracle. */
export function describeNltk(title, body) {
  if (hasNltk()) return describe(title, body);
  console.log(`SKIPPED, NLTK is absent: ${title}`);
  return describe(title, () => it('needs NLTK'));
}

/**
 * Runs Python with `nltk` imported and the input in `data`, and returns what it assigns to `result`.
 * Both travel as JSON. Importing NLTK takes a second, so send many cases in one call.
 */
export function runNltk(script, data) {
  const program = `import json, sys, nltk\ndata = json.load(sys.stdin)\n${script}\njson.dump(result, sys.stdout)`;
  const options = { input: JSON.stringify(data ?? null), maxBuffer: 1 << 30 };
  const { status, stdout, stderr } = spawnSync(PYTHON, ['-X', 'utf8', '-c', program], options);
  if (status !== 0) throw new Error(`NLTK failed: ${stderr}`);
  return JSON.parse(stdout.toString());
}
