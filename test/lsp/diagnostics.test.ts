import assert from 'node:assert/strict';
import { readGrammar } from '../../server/src/formalisms';
import { serveDiagnostics, showProblems } from '../../server/src/lsp/diagnostics';
import { startServer } from '../support/lsp';

const URI = 'untitled:grammar.cfg';
const codes = (diagnostics) => diagnostics.map(({ code }) => code);
const span = (line, start, end) => ({ start: { line, character: start }, end: { line, character: end } });

describe('diagnostics over the protocol', () => {
  let server;
  const publishDiagnostics = { relatedInformation: true, tagSupport: { valueSet: [1] } };
  before(
    async () => (server = await startServer({ capabilities: { textDocument: { publishDiagnostics } } })),
  );
  after(() => server.stop());

  it('marks exact ranges, fades what is unreachable, and follows edits', async () => {
    await server.open(URI, "S -> '😀书' | S Pronoun\r\nPron -> 'I'\r\n");
    const [missing, unused] = await server.diagnostics(URI);
    assert.deepEqual([missing.code, missing.severity, missing.range], ['undefined', 2, span(0, 15, 22)]);
    assert.deepEqual(missing.relatedInformation[0].location, { uri: URI, range: span(1, 0, 4) });
    assert.deepEqual([unused.code, unused.tags], ['unreachable', [1]]);
    await server.edit(URI, 'Pronoun', span(1, 0, 4));
    assert.deepEqual(await server.diagnostics(URI), []);
  });

  it('does not mark the rules of an induced grammar for their form', async () => {
    await server.open(URI, "# grammar: induced\nTOP -> 'a' 'b' [0.5]");
    assert.deepEqual(codes(await server.diagnostics(URI)), ['probability-sum']);
  });

  it('reports a broken tree, and offers no grammar feature in a treebank', async () => {
    const textDocument = {
      uri: 'untitled:trees.mrg',
      languageId: 'cfg-treebank',
      version: 1,
      text: '(S a)\n(S (N b)\n',
    };
    const published = server.next('textDocument/publishDiagnostics');
    await server.connection.sendNotification('textDocument/didOpen', { textDocument });
    const { diagnostics } = await published;
    assert.deepEqual(
      diagnostics.map(({ code, range }) => [code, range]),
      [['syntax', span(1, 0, 1)]],
    );
    const options = { tabSize: 2, insertSpaces: true };
    assert.equal(await server.request('textDocument/formatting', { textDocument, options }), null);
    assert.equal(await server.request('cfg/notation', { uri: textDocument.uri }), null);
  });

  it('follows the settings', async () => {
    await server.open(URI, 'S -> S a | a a | b b | c c');
    assert.deepEqual(codes(await server.diagnostics(URI)), Array(4).fill('not-cnf'));
    await server.configure({ severity: { 'left-recursion': 'hint' }, maxProblemsPerCode: 1 });
    const diagnostics = await server.diagnostics(URI);
    assert.deepEqual(codes(diagnostics), ['not-cnf', 'left-recursion', 'not-cnf']);
    assert.match(diagnostics[2].message, /3 more/);
  });

  it('clears them when the document closes', async () => {
    await server.open(URI, 'S -> a a a');
    await server.diagnostics(URI);
    const cleared = server.next('textDocument/publishDiagnostics');
    await server.close(URI);
    assert.deepEqual((await cleared).diagnostics, []);
  });
});

describe('problems that come later', () => {
  it('join those of their own version only', async () => {
    let [onChange, onSent] = [];
    const server = {
      client: { capabilities: {} },
      connection: { sendDiagnostics: async (params) => onSent(params) },
      documents: { onChange: (listener) => (onChange = listener), onClose() {} },
      settings: { current: {}, onChange() {} },
      workers: { isAnswering: false },
    };
    const next = async () => codes((await new Promise((resolve) => (onSent = resolve))).diagnostics);
    const snapshot = (signal) => ({
      uri: URI,
      file: readGrammar('S -> a a'),
      outdated: signal,
      pauses: () => async () => {},
    });
    const failure = { code: 'failing-test', message: 'No parse.', range: { start: 0, end: 1 } };
    serveDiagnostics(server);

    const lifetime = new AbortController();
    const first = snapshot(lifetime.signal);
    showProblems(server, first, 'tests', [failure]);
    assert.deepEqual(await next(), ['failing-test', 'not-cnf']);
    lifetime.abort();
    showProblems(server, first, 'tests', [failure]);
    onChange(snapshot(new AbortController().signal));
    assert.deepEqual(await next(), ['not-cnf']);
  });
});
