import { readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { samplePath } from '../../support/shared';
import { becomes, editor } from '../harness';
import { registerMemoryFiles, writeInMemory } from '../harness/memory-workspace';

describe('a virtual file system in the Node.js host', () => {
  it('gives the server sentence files and a folder of treebanks', async () => {
    await editor.evaluate(registerMemoryFiles);
    await writeInMemory(editor, '/grammars/例句.txt', iconv.encode('他 读 书\n他 书 读\n', 'gbk'));
    await writeInMemory(editor, '/grammars/汉语.cfg', '# sentences: 例句.txt\nS -> N 读 N\nN -> 他 | 书\n');
    await writeInMemory(editor, '/grammars/树库/harbour.mrg', readFileSync(samplePath('harbour.mrg')));

    const messages = () =>
      editor.evaluate(async ({ languages, Uri, window }) => {
        const { document } = await window.showTextDocument(Uri.parse('memory:/grammars/汉语.cfg'));
        return languages.getDiagnostics(document.uri).map(({ message }) => message);
      });
    await becomes(async () => (await messages()).join('\n'), /他 书 读/);

    await editor.evaluate(
      ({ commands, Uri }) => void commands.executeCommand('cfg.induce', Uri.parse('memory:/grammars/树库')),
    );
    await editor.pick('Which kind of grammar?', 'Plain');
    await editor.notification('Trees read: 10.').waitFor();
  });
});
