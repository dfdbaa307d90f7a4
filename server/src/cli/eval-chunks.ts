import { type ColumnFile, readApart, readJoined } from '../treebank/chunks/columns';
import { conllevalReport, scoreChunks } from '../treebank/chunks/score';
import { displayPath, print, readInput } from './io';

export async function evalChunks(goldPath: string, testPath?: string): Promise<void> {
  const load = async (path: string): Promise<ColumnFile> => ({
    name: displayPath(path),
    text: await readInput(path),
  });
  const gold = await load(goldPath);
  const tokens = testPath === undefined ? readJoined(gold) : readApart(gold, await load(testPath));
  await print(conllevalReport(scoreChunks(tokens)));
}
