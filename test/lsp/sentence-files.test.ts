import iconv from 'iconv-lite';
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { cfgw, scratchFolder } from '../support/cli';
import { afterEdits } from '../support/editing';
import { startServer } from '../support/lsp';

const ENGLISH = "S -> V N | N V\nV -> 'book' | 'booked'\nN -> 'flights' | 'notebook'\n";
const CHINESE = 'S -> N V N\nN -> 他 | 生命 | 研究生\nV -> 研究 | 喜欢\n';

/** Renames the first `old` of the grammar. Gives the edits, and each file's URI. */
async function renameIn(server, rules, sentences, old, newName) {
  const folder = scratchFolder({ 'my tests/more.txt': sentences });
  const [uri, other] = ['g.cfg', 'my tests/more.txt'].map((name) => pathToFileURL(join(folder, name)).href);
  await server.open(uri, `${rules}# sentences: my tests/more.txt\n# sentences: absent.txt\n`);
  const before = rules.slice(0, rules.indexOf(old)).split('\n');
  const position = { line: before.length - 1, character: before.at(-1).length };
  const { changes } = await server.request('textDocument/rename', {
    textDocument: { uri },
    position,
    newName,
  });
  return { own: changes[uri], edits: changes[other] };
}

describe('renaming in sentence files', () => {
  let server;
  before(async () => (server = await startServer()));
  after(() => server.stop());

  it('finds the word wherever the parser does, and nowhere else', async () => {
    const text = '# book\r\n1: book flights\r\nBook flights.\r\nFalse: notebook booked book/V\r\n';
    const { edits } = await renameIn(server, ENGLISH, text, 'book', 'hold');
    assert.equal(
      afterEdits(text, edits),
      '# book\r\n1: hold flights\r\nHold flights.\r\nFalse: notebook booked hold/V\r\n',
    );
  });

  it('finds it so in the test comments too', async () => {
    const rules = `${ENGLISH}# accept: Book flights\n# reject: book book\n`;
    const { own } = await renameIn(server, rules, '', 'book', 'hold');
    assert.match(afterEdits(rules, own), /# accept: Hold flights\n# reject: hold hold\n/);
  });

  it('follows the parse in unspaced text', async () => {
    const text = '他研究生命\n他喜欢研究生\n';
    const { edits } = await renameIn(server, CHINESE, text, '研究 ', '分析');
    assert.equal(afterEdits(text, edits), '他分析生命\n他喜欢研究生\n');
  });

  it('renames a tag', async () => {
    const text = 'book/V flights/N\nV\n';
    const { edits } = await renameIn(server, ENGLISH, text, 'V', 'Verb');
    assert.equal(afterEdits(text, edits), 'book/Verb flights/N\nV\n');
  });

  it('tells another editor of a file in a code page, and leaves that file alone', async () => {
    const shown = server.next('window/showMessage');
    const { own, edits } = await renameIn(
      server,
      CHINESE,
      iconv.encode('他 喜欢 生命\n', 'gbk'),
      '喜欢',
      '爱',
    );
    assert.deepEqual([own.length, edits], [1, undefined]);
    assert.match((await shown).message, /more.txt is not changed.*GBK/);
  });

  it('refuses a name that the encoding of the file cannot hold', () =>
    assert.rejects(
      renameIn(server, CHINESE, iconv.encode('他 喜欢 生命\n', 'gbk'), '喜欢', '좋아'),
      /more.txt is in GBK, which cannot hold 좋아/,
    ));
});

describe('a sentence file in a code page', () => {
  it('has its lost characters told by cfgw parse', () => {
    const sentences = Buffer.concat([Buffer.from('他 喜欢 生命\n'), iconv.encode('我们\n', 'gbk')]);
    const cwd = scratchFolder({ 'g.cfg': CHINESE, 's.txt': sentences });
    assert.match(
      cfgw(['parse', 'g.cfg', '--input', 's.txt'], { cwd }).stderr,
      /s.txt has characters that cannot be read as UTF-8/,
    );
  });

  it('has its doubtful encoding told by cfgw test', () => {
    const cwd = scratchFolder({
      'g.cfg': 'S -> 물\n# sentences: s.txt\n',
      's.txt': iconv.encode('물\n', 'cp949'),
    });
    assert.match(
      cfgw(['test', 'g.cfg'], { cwd }).stderr,
      /s.txt is not UTF-8, .* but it could be .*# encoding:/,
    );
  });
});
