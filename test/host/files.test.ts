import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Refusal, UNWATCHED } from '../../server/src/base/control';
import { readGrammar } from '../../server/src/formalisms';
import { nodeFiles } from '../../server/src/host/files';
import { readText } from '../../server/src/notation/source/read-text';
import { listTests } from '../../server/src/queries/tests';
import { treebankFiles } from '../../server/src/treebank/treebank-files';
import { memoryFiles } from './memory-files';

const EVERY_BYTE = Uint8Array.from({ length: 256 }, (_, byte) => byte);
const CONTENTS = {
  'model.bin': EVERY_BYTE,
  'grammars/wide.txt': Uint8Array.of(0xff, 0xfe, 0x66, 0x4e),
  'named/z.mrg': '(S a)',
  'named/deep/a.PTB': '(S b)',
  'named/.hidden.mrg': '(S c)',
  'named/other': '(S d)',
  'unnamed/trees': 'A title\n (S a)',
  'unnamed/readme': 'No (trees) here',
};
let root;

describe('files', () => {
  before(() => {
    root = mkdtempSync(join(tmpdir(), 'cfg-files-'));
    for (const [name, content] of Object.entries(CONTENTS)) {
      mkdirSync(dirname(join(root, name)), { recursive: true });
      writeFileSync(join(root, name), content);
    }
    symlinkSync(join(root, 'named'), join(root, 'named/deep/circle'), 'junction');
  });
  after(() => rmSync(root, { recursive: true }));

  for (const [where, files, at] of [
    ['in memory', memoryFiles(CONTENTS), (name) => name],
    ['on disk', nodeFiles, (name) => join(root, name)],
  ] as const) {
    describe(where, () => {
      it('may be binary', async () => {
        assert.deepEqual([...(await files.readBytes(at('model.bin')))], [...EVERY_BYTE]);
        const { kind, size } = await files.stat(at('model.bin'));
        assert.deepEqual([kind, size], ['file', 256]);
      });

      it('are decoded as text', async () =>
        assert.equal(await readText(files, at('grammars/wide.txt')), '书'));

      it('are found beside the grammar that names them', async () => {
        const file = readGrammar("S -> '书'\n# sentences: wide.txt", at('grammars/a.cfg'));
        const [{ path, label }] = await listTests(null, { file, files, control: UNWATCHED, exact: false });
        assert.deepEqual([path, label], ['wide.txt', '书']);
      });

      it('are picked from a folder of trees by name, or else by content', async () => {
        assert.deepEqual(
          await treebankFiles(files, ['named', 'unnamed', 'gone'].map(at)),
          ['named/deep/a.PTB', 'named/z.mrg', 'unnamed/trees', 'gone'].map(at),
        );
        await assert.rejects(treebankFiles(files, [at('grammars')]), /has no file of bracketed trees/);
      });

      it('are refused when absent', () => assert.rejects(readText(files, at('gone')), Refusal));
    });
  }

  it('on disk say why they cannot be read', async () => {
    await assert.rejects(nodeFiles.readBytes(root), { message: `Cannot read ${root}: it is a folder.` });
    await assert.rejects(nodeFiles.readBytes(join(root, 'gone')), /gone: there is no such file/);
  });
});
