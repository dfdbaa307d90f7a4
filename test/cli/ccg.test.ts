import assert from 'node:assert/strict';
import { cfgw, jsonLines, scratchFolder } from '../support/cli';
import { samplePath } from '../support/shared';

const FLIGHTS = samplePath('flights.ccg');

describe('cfgw on a CCG lexicon', () => {
  it('lets --combinators overrule the file', () => {
    const { stdout } = cfgw(['parse', FLIGHTS, 'we booked the flight', '--combinators', 'all', '--json']);
    assert.equal(jsonLines(stdout)[0].count, '7');
  });

  it("parses a supertagger's lines among sentences, by A*, and names a bad one", () => {
    const tagged = { tokens: ['它', '下雨'], categories: [{ N: 0.6, NP: 0.4 }, { 'S\\NP': 0.5 }] };
    const input = `${JSON.stringify(tagged)}\n{"tokens": 3}\nUnited serves Denver\n`;
    const { status, stdout, stderr } = cfgw(
      ['parse', FLIGHTS, '--algorithm', 'astar', '--json', '--jobs', '2'],
      { input },
    );
    const [first, , third] = jsonLines(stdout);
    assert.deepEqual([status, first.count, first.trees[0].tree], [2, undefined, '(S (NP 它) (S\\NP 下雨))']);
    assert.deepEqual(
      [first, third].map(({ trees }) => Math.exp(trees[0].logProb).toFixed(6)),
      ['0.200000', '0.630000'],
    );
    assert.match(stderr, /:2: A line of supertags/);
  });

  it('induces a lexicon from a folder of AUTO files, but not from a mixture', () => {
    const cwd = scratchFolder({ 'bank/a.auto': 'ID=1\n(<L S X X go S>)\n', 'b.mrg': '(S go)' });
    assert.match(cfgw(['induce', 'bank'], { cwd }).stdout, /^go => S \[1\.0\]$/m);
    assert.match(cfgw(['induce', 'bank', 'b.mrg'], { cwd }).stderr, /not both/);
  });
});
