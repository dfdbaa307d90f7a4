import assert from 'node:assert/strict';
import { EventEmitter, once } from 'node:events';
import { startServer } from '../support/lsp';

const uri = 'memory:/%E8%AF%AD%E6%B3%95/a.cfg';
const GRAMMAR = "S -> 'a'\n# sentences: more.txt\n";
const CONTENTS = { 'memory:///%E8%AF%AD%E6%B3%95/more.txt': 'a\nb\n' };

describe('a grammar on a virtual file system', () => {
  let server;
  afterEach(() => server.stop());

  const listed = () => server.request('cfg/query', { uri, name: 'listTests', params: null });
  function answer({ operation, uri }) {
    if (!(uri in CONTENTS)) return { code: 'FileNotFound' };
    return { result: operation === 'read' ? CONTENTS[uri] : { kind: 'file', size: 4, modified: 0 } };
  }
  async function start(isExtension, onFileRequest, text = GRAMMAR) {
    server = await startServer({ rootUri: 'memory://host/w', initializationOptions: { isExtension } });
    server.connection.onRequest('cfg/file', onFileRequest);
    await server.open(uri, text);
  }

  it('has its sentence file read by the extension', async () => {
    await start(true, answer);
    assert.deepEqual(
      (await listed()).result.map(({ label }) => label),
      ['a', 'b'],
    );
  });

  it('is found among the symbols of the workspace, though it is closed', async () => {
    const results = {
      'list memory://host/w': [{ name: '深 #1', isFolder: true }],
      'list memory://host/w/%E6%B7%B1%20%231': [{ name: 'z.pcfg', isFolder: false }],
      'stat memory://host/w/%E6%B7%B1%20%231/z.pcfg': { kind: 'file', size: 17, modified: 0 },
      'read memory://host/w/%E6%B7%B1%20%231/z.pcfg': "Zebra -> 'z' [1]\n",
    };
    await start(true, ({ operation, uri }) => ({ result: results[`${operation} ${uri}`] }), 'S -> a\n');
    const [{ name, location }] = await server.request('workspace/symbol', { query: 'Zeb' });
    assert.deepEqual([name, location.uri], ['Zebra', 'memory://host/w/%E6%B7%B1%20%231/z.pcfg']);
  });

  it('is not held up by a file that never comes', async () => {
    const requests = new EventEmitter();
    let isStuck = true;
    await start(true, (request) => (isStuck ? new Promise(() => requests.emit('stuck')) : answer(request)));
    const overtaken = listed();
    await once(requests, 'stuck');
    isStuck = false;
    await server.edit(uri, `${GRAMMAR}\n`);
    assert.deepEqual(await overtaken, { status: 'cancelled' });
    assert.equal((await listed()).result.length, 2);
  });

  it('asks another editor for no file', async () => {
    await start(false, () => assert.fail('It was asked.'));
    const [{ message }] = await server.diagnostics(uri, (problems) => problems.length > 0);
    assert.equal(message, 'Cannot read memory:///语法/more.txt: there is no such file.');
  });
});
