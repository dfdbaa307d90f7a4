import assert from 'node:assert/strict';
import { posix } from 'node:path';
import fc from 'fast-check';
import { fileSystem } from '../../server/src/host/file-system';

const never = () => assert.fail('The editor was asked.');

describe("the editor's files", () => {
  const files = fileSystem(never);
  const name = fc.string({ unit: fc.constantFrom(...'aB 语#?%+:&'), minLength: 1 });

  it('have paths that people can read, and that give the URI back', () => {
    const uri = 'vscode-vfs://github%2B7b/owner/%E8%AF%AD%E6%B3%95%20%231/a.cfg';
    assert.equal(files.pathOf(uri), 'vscode-vfs://github+7b/owner/语法 #1/a.cfg');
    assert.equal(files.pathOf('memory:/a.cfg'), 'memory:///a.cfg');
    const roundTrip = fc.property(fc.array(name, { minLength: 1 }), (names) => {
      const path = `memory://host/${names.join('/')}`;
      assert.equal(decodeURIComponent(new URL(files.uriOf(path)).pathname), `/${names.join('/')}`);
      assert.equal(files.pathOf(files.uriOf(path)), path);
    });
    fc.assert(roundTrip, { seed: 1 });
  });

  it('do not include untitled documents or views of a file', () => {
    for (const uri of ['untitled:a', 'untitled:/a.cfg', 'git:/a.cfg?%7B%7D', 'cell:/a.ipynb#1', 'bad:/%E8'])
      assert.equal(files.pathOf(uri), undefined, uri);
  });

  it('resolve a name as POSIX does, with either slash, within the file system', () => {
    const steps = fc.array(fc.oneof(name, fc.constantFrom('.', '..', '')));
    const resolves = fc.property(steps, fc.constantFrom('/', '\\'), (steps, slash) => {
      const parts = [...steps, 'more.txt'];
      const expected = `memory://host${posix.resolve('/a/b', parts.join('/'))}`;
      assert.equal(files.beside('memory://host/a/b/g.cfg', parts.join(slash)), expected);
    });
    fc.assert(resolves, { seed: 1 });
  });

  it('keep every byte', async () => {
    const bytes = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
    const results = { stat: { kind: 'file', size: 256 }, read: bytes.toString('latin1') };
    const read = fileSystem(async ({ operation }) => ({ result: results[operation] })).readBytes;
    assert.deepEqual([...(await read('memory:///a'))], [...bytes]);
  });

  for (const [reply, message] of [
    [{ code: 'FileNotFound' }, 'Cannot read memory:///a: there is no such file.'],
    [{ code: 'NoPermissions' }, 'Cannot read memory:///a: permission is denied.'],
    [{ code: 'Unavailable', message: 'offline' }, 'Cannot read memory:///a: offline'],
    [{ result: { kind: 'folder' } }, 'Cannot read memory:///a: it is a folder.'],
    [{ result: { kind: 'other' } }, 'Cannot read memory:///a: it is a pipe or a device, not a file.'],
    [{ result: { kind: 'file', size: 1e8 } }, 'memory:///a is larger than the limit of 80 MB a file.'],
  ]) {
    it(`say "${message}"`, () =>
      assert.rejects(fileSystem(async () => reply).readBytes('memory:///a'), { message }));
  }
});
