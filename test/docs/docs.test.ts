import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CLI } from '../support/cli';
import { ROOT } from '../support/shared';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const readme = read('README.md');
const pages = readdirSync(join(ROOT, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);

function linksIn(page) {
  const prose = read(page).replace(/```[^]*?```|`[^`\n]*`/g, '');
  return [...prose.matchAll(/\]\((?!https?:)([^)#\s]+)/g)].map(([, target]) => join(dirname(page), target));
}

describe('the README', () => {
  const transcript = /```console\n([^]*?)```/.exec(readme)[1];
  for (const exchange of transcript.split(/^\$ /m).slice(1)) {
    const [call, ...output] = exchange.split('\n');
    it(`shows what ${call} prints`, () => {
      const script = `cfgw() { "$NODE" "$CLI" "$@"; }; set -o pipefail; ${call}`;
      const env = { ...process.env, NODE: process.execPath, CLI };
      const { status, stdout } = spawnSync('bash', ['-c', script], { cwd: ROOT, env, encoding: 'utf8' });
      assert.deepEqual([status, stdout], [0, output.join('\n')]);
    });
  }

  it('has no command that Windows PowerShell lacks the syntax or the encoding for', () => {
    const commands = readme.match(/(?<=^|^\$ |`)(?:npm|cfgw) [^`#\n]*/gm);
    assert.ok(commands.length >= 9);
    assert.deepEqual(
      commands.filter((command) => /[&|<>*$\\]/.test(command)),
      [],
    );
  });

  it('names only npm scripts that exist', () => {
    const named = [...readme.matchAll(/npm (?:run )?(?!install|pack\b|run)([\w:]+)/g)].map(
      ([, script]) => script,
    );
    const { scripts } = JSON.parse(read('package.json'));
    assert.ok(named.includes('start'));
    assert.deepEqual(
      named.filter((script) => !(script in scripts)),
      [],
    );
  });

  it('lists every page of the docs', () => {
    assert.deepEqual(
      pages.filter((page) => !linksIn('README.md').includes(page)),
      [],
    );
  });
});

describe('the docs', () => {
  const linked = ['README.md', ...pages].flatMap(linksIn);

  it('link only to files that exist', () => {
    assert.deepEqual(
      linked.filter((path) => !existsSync(join(ROOT, path))),
      [],
    );
  });

  it('show every picture', () => {
    const pictures = readdirSync(join(ROOT, 'docs/images')).map((name) => `docs/images/${name}`);
    assert.deepEqual(
      pictures.filter((path) => !linked.includes(path)),
      [],
    );
  });

  it('name only source files that exist, in the architecture page', () => {
    const named = read('docs/architecture.md').match(/(?<=`)[\w/-]+\/(?:[\w-]+\.tsx?)(?=`)/g);
    assert.deepEqual(
      named.filter((path) => ![ROOT, join(ROOT, 'server/src')].some((base) => existsSync(join(base, path)))),
      [],
    );
  });
});
