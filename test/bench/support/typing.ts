import assert from 'node:assert/strict';
import { startServer } from '../../support/lsp';
import { corpus } from './corpora';

const URI = 'file:///bench.cfg';

/** A server with a corpus open, in the middle of which a rule is typed and rubbed out, a character at a time. */
export async function startTyping(name) {
  const { text, sentences, counts } = corpus(name);
  const longest = sentences.reduce(
    (best, sentence, at) => (counts[at] !== '0' && sentence.length > sentences[best].length ? at : best),
    0,
  );
  const lines = text.split('\n');
  const line = lines.length >> 1;
  // Nothing uses the new symbol, so the published counts still hold.
  const rule = 'TYPED -> SIGMA "now" | "later" SIGMA';
  const textWith = (length) => lines.toSpliced(line, 0, rule.slice(0, length)).join('\n');
  const server = await startServer();
  await server.open(URI, textWith(0));
  let [edits, typed] = [0, 0];
  const ask = async (query, params) => {
    const answer = await server.request('cfg/query', { uri: URI, name: query, params });
    assert.deepEqual([answer.status, answer.version], ['done', edits + 1]);
    return answer.result;
  };

  return {
    server,
    text: () => textWith(typed),
    uri: URI,
    edit() {
      const adds = edits++ % (2 * rule.length) < rule.length;
      const [from, to] = adds ? [typed, typed++] : [typed - 1, typed--];
      const range = { start: { line, character: from }, end: { line, character: to } };
      return server.edit(URI, adds ? rule[from] : '', range);
    },
    diagnostics: () => server.diagnostics(URI),
    /** Asks what an editor asks of the whole file in a pause. */
    async pause() {
      for (const feature of ['semanticTokens/full', 'documentSymbol', 'foldingRange', 'codeLens']) {
        await server.request(`textDocument/${feature}`, { textDocument: { uri: URI } });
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
