import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../support/cli';
import { startServer } from '../support/lsp';
import { ROOT } from '../support/shared';

const uri = 'file:///pairs.cfg';
const PAIRS = "S -> S S | 'a'\n";
const ORIGIN = { line: 0, character: 0 };
const words = (count) => 'a '.repeat(count).trim();
/** Its trees take minutes to count. */
const LONG = words(1500);

describe('long work in the server', () => {
  let server;
  const query = (name, params = null) => server.request('cfg/query', { uri, name, params });
  const hover = () => server.request('textDocument/hover', { textDocument: { uri }, position: ORIGIN });
  async function start(text, nodeFlags = []) {
    server = await startServer({ nodeFlags });
    await server.open(uri, text);
    await query('grammarSummary');
  }
  afterEach(() => server.stop());

  it('lets hover and other queries be answered, and is cancelled by an edit', async () => {
    await start(PAIRS);
    let settled = false;
    const long = query('parseSummary', { sentence: LONG }).finally(() => (settled = true));
    assert.match((await hover()).contents.value, /S -> S S/);
    assert.equal((await query('parseSummary', { sentence: words(4) })).result.count, '5');
    assert.equal(settled, false);

    await server.edit(uri, "S -> 'a' S | 'a'\n");
    assert.deepEqual(await long, { status: 'cancelled' });
    const { version, result } = await query('parseSummary', { sentence: words(4) });
    assert.deepEqual([version, result.count], [2, '1']);
  });

  for (const request of ['documentSymbol', 'foldingRange', 'semanticTokens/full']) {
    it(`lets hover overtake ${request} on a large file, and drops that at an edit`, async () => {
      const rules = Array.from({ length: 100_000 }, (_, at) => `A${at} -> A${at + 1} 'a'\n`);
      server = await startServer();
      await server.open(uri, PAIRS + rules.join(''));
      const whole = server.request(`textDocument/${request}`, { textDocument: { uri } });
      const dropped = assert.rejects(whole, /The grammar has changed/);
      const [answer] = await Promise.all([hover(), server.edit(uri, 'S', { start: ORIGIN, end: ORIGIN })]);
      assert.match(answer.contents.value, /S -> S S/);
      await dropped;
    });
  }

  it('loses nothing when its worker is killed', async () => {
    await start("S -> 'b'\n", ['--require', join(ROOT, 'test/host/fixtures/kill-worker.cjs')]);
    await server.edit(uri, PAIRS);
    const marker = join(scratchFolder(), 'killed');
    const [killed, waiting] = await Promise.all([
      query('parseSummary', { sentence: words(31), marker }),
      query('grammarSummary'),
    ]);
    assert.ok(existsSync(marker));
    assert.deepEqual([killed.version, killed.result.count], [2, '3814986502092304']);
    assert.equal(waiting.result.rules, 2);
  });

  it('names the limit that it passes, under a memory cap, and the server goes on', async () => {
    await start(PAIRS, ['--max-old-space-size=64']);
    assert.match((await query('parseSummary', { sentence: words(2001) })).message, /more than 2000 words/);
    // A tree of half a million nodes.
    await server.edit(uri, `S -> ${'A '.repeat(700)}'a'\nA -> ${'E '.repeat(700)}\nE ->\n`);
    const tree = await query('parseTree', { sentence: 'a', index: '0' });
    assert.match(tree.message, /more than the \d+ MB of memory/);
    assert.equal((await query('parseSummary', { sentence: 'a' })).result.count, '1');
    await server.edit(uri, '\n'.repeat(1_500_000));
    assert.match((await server.diagnostics(uri))[0].message, /at most 1500000 lines/);
  });
});
