import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import manifest from '../../package.json';
import { readGrammar } from '../../server/src/formalisms';
import { cfgw, scratchFolder } from '../support/cli';
import { startServer } from '../support/lsp';
import { argumentsOf, CALLS, FIXTURES, flagsIn, lasting, MADE, namesIn, runHere } from './calls';
import recorded from './fixtures/recorded.json';
import { missing } from './missing';

const assertKept = (old, now) => assert.deepEqual(missing(old, now), []);
const textOf = (name) => readFileSync(join(FIXTURES, name), 'utf8');

/** The release said of `VP -> Verb Nuon` that it has a terminal beside another symbol, though Nuon is a slip. */
function stillRight(call) {
  const result = recorded.results[call];
  if (call !== 'check slips-bare.cfg --json') return result;
  const isRight = ({ code, line }) => code !== 'not-cnf' || line !== 4;
  return { ...result, json: result.json.map((problems) => problems.filter(isRight)) };
}

describe('the comparison with a release', () => {
  const old = { tokens: ['a'], logProb: -1, choices: [{ label: 'A' }] };

  it('allows additions', () =>
    assertKept(old, { ...old, more: 1, choices: [{ label: 'B' }, { label: 'A', more: 1 }] }));

  it('finds a loss or a change', () => {
    const changes = [
      { tokens: ['a', 'b'] },
      { tokens: 'a' },
      { logProb: -1.001 },
      { logProb: undefined },
      { choices: [{ label: 'B' }] },
    ];
    for (const change of changes)
      assert.equal(missing(old, { ...old, ...change }).length, 1, JSON.stringify(change));
  });
});

describe('what release 0.1.0 gave', () => {
  it('its editor commands, keys, languages and settings', () =>
    assertKept(recorded.manifest, namesIn(manifest)));

  for (const [command, flags] of Object.entries(recorded.flags))
    it(`the flags of cfgw ${command}`, () => assertKept(flags, flagsIn(runHere(`${command} --help`).stdout)));

  for (const { call, keep } of CALLS)
    it(`cfgw ${call}`, () => assertKept(stillRight(call), lasting(runHere(call), keep)));
});

describe('the files that release 0.1.0 wrote', () => {
  for (const [name, [call, use]] of Object.entries(MADE)) {
    it(`${name} opens whole`, () => {
      const { grammar, problems } = readGrammar(textOf(`made/${name}`), name);
      assert.deepEqual([grammar.rules.length, problems], [recorded.rules[name], []]);
    });

    it(`cfgw ${call} writes one that does the same work`, () => {
      const { status, stdout } = runHere(call);
      assert.equal(status, 0);
      const path = join(scratchFolder({ [name]: stdout }), name);
      const now = lasting(cfgw(['parse', path, ...argumentsOf(use), '--json'], { cwd: FIXTURES }), 'json');
      const old = recorded.results[`parse made/${name} ${use} --json`];
      // A later release may learn a better model from the same trees.
      assertKept(name.startsWith('induced') ? { status: old.status } : old, now);
    });
  }
});

describe('the settings of release 0.1.0', () => {
  const uri = pathToFileURL(join(FIXTURES, 'unsaved.cfg')).href;
  let server;
  before(async () => {
    const severity = { 'not-cnf': 'off', undefined: 'error' };
    server = await startServer({ settings: { severity, maxProblemsPerCode: 2, exactSentences: true } });
  });
  after(() => server.stop());

  it('set severities, cap problems and take sentences as written', async () => {
    await server.open(uri, "S -> 'ada' | A B C D E\n# accept: Ada\n");
    const found = await server.diagnostics(uri, (list) => list.some(({ code }) => code === 'failing-test'));
    const severitiesOf = (wanted) =>
      found.filter(({ code }) => code === wanted).map(({ severity }) => severity);
    // Two of the five, and the entry that counts the rest.
    assert.deepEqual(['undefined', 'not-cnf', 'failing-test'].map(severitiesOf), [[1, 1, 1], [], [2]]);
  });
});
