import assert from 'node:assert/strict';
import { startServer } from '../../support/lsp';
import { CLI, percentile } from './measure';

const WARM_UPS = 10;
const EDITS = 60;

/** The server of the build that is measured, with a file open. The arguments after `lsp` are ignored. */
export async function serverWith(uri, text) {
  const server = await startServer({ nodeFlags: [CLI, 'lsp'] });
  await server.open(uri, text);
  return server;
}

/** The 95th percentile of the time from sending an edit to each answer. The server is idle before each edit. */
export async function latencies(corpus, answers) {
  const typing = await startTyping(corpus);
  const results = [];
  for (const answer of answers) {
    const times = [];
    for (let edit = 0; edit < WARM_UPS + EDITS; edit++) {
      await typing.diagnostics();
      const began = performance.now();
      await typing.edit();
      await typing[answer]();
      times.push(performance.now() - began);
    }
    results.push(percentile(times.slice(WARM_UPS), 0.95));
  }
  const fresh = await serverWith(typing.uri, typing.text());
  assert.deepEqual(await typing.diagnostics(), await fresh.diagnostics(typing.uri));
  await Promise.all([typing.server.stop(), fresh.stop()]);
  return results;
}

/** A server with a corpus open, in the middle of which a rule is typed and rubbed out, a character at a time. */
export async function startTyping({ fileName, text, sentences, counts }) {
  const uri = `file:///${fileName}`;
  const longest = sentences.reduce(
    (best, sentence, at) => (counts[at] !== '0' && sentence.length > sentences[best].length ? at : best),
    0,
  );
  const lines = text.split('\n');
  // Not the very middle, which in a file of ten copies is where one ends.
  const line = Math.floor(0.55 * lines.length);
  const nextRule = lines.findIndex((each, at) => at >= line && /^\w.*->/.test(each));
  // Nothing uses the new symbol, so the published counts still hold.
  const rule = 'TYPED -> SIGMA "now" | "later" SIGMA';
  const textWith = (length) => lines.toSpliced(line, 0, rule.slice(0, length)).join('\n');
  const server = await serverWith(uri, textWith(0));
  let [edits, typed] = [0, 0];
  const ask = async (query, params) => {
    const answer = await server.request('cfg/query', { uri, name: query, params });
    assert.deepEqual([answer.status, answer.version], ['done', edits + 1]);
    return answer.result;
  };

  return {
    server,
    text: () => textWith(typed),
    uri,
    edit() {
      const adds = edits++ % (2 * rule.length) < rule.length;
      const [from, to] = adds ? [typed, typed++] : [typed - 1, typed--];
      const range = { start: { line, character: from }, end: { line, character: to } };
      return server.edit(uri, adds ? rule[from] : '', range);
    },
    diagnostics: () => server.diagnostics(uri),
    /** Over the left side of the next rule. */
    async hover() {
      const position = { line: nextRule + 1, character: 1 };
      assert.ok(await server.request('textDocument/hover', { textDocument: { uri }, position }));
    },
    /** Asks what an editor asks of the whole file in a pause. */
    async pause() {
      for (const feature of ['semanticTokens/full', 'documentSymbol', 'foldingRange', 'codeLens']) {
        await server.request(`textDocument/${feature}`, { textDocument: { uri } });
      }
    },
    /** Asks what the page asks, in turn, for the longest sentence. */
    async preview() {
      const sentence = sentences[longest];
      await ask('grammarSummary', null);
      assert.equal((await ask('parseSummary', { sentence })).count, counts[longest]);
      assert.ok((await ask('parseTree', { sentence, index: '0' })).nodes.length > 0);
    },
  };
}
