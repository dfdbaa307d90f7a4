import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { scratchFolder } from '../support/cli';
import { startServer } from '../support/lsp';

describe('failing tests over the protocol', () => {
  let server;
  before(async () => (server = await startServer()));
  after(() => server.stop());

  it('reports them, and again when a sentence file is saved', async () => {
    const folder = scratchFolder({ 's.txt': 'a\n' });
    const uri = pathToFileURL(join(folder, 'a.cfg')).href;
    let messages = [];
    server.connection.onNotification('textDocument/publishDiagnostics', ({ diagnostics }) => {
      messages = diagnostics.map(({ message }) => message);
    });
    const check = async (expected) => {
      for (let tries = 0; tries < 400 && messages.length !== expected.length; tries++) await setTimeout(50);
      assert.deepEqual(messages, expected);
    };
    await server.open(uri, "S -> 'a'\n# reject: a\n# sentences: s.txt\n");
    const own = 'Expected no parse. It has 1 tree.';
    await check([own]);
    writeFileSync(join(folder, 's.txt'), 'a a\n');
    await server.connection.sendNotification('cfg/sentencesChanged');
    await check([own, 's.txt:1: "a a": Expected the sentence to parse. It has no parse.']);
  });
});
