import { Refusal } from '../base/control';
import type { Problem } from '../base/problem';
import { Lines } from '../base/text';
import type { SentenceTest } from '../notation/grammar-file';
import { readText } from '../notation/source/read-text';
import { readSentenceFile } from '../notation/tests/sentence-file';
import type { QueryContext } from './query';

/** The tests in one file. Ranges are in that file. */
export interface TestSource {
  /** As written after `# sentences:`; absent for the grammar's own comments. */
  readonly path?: string;
  readonly lines: Lines;
  readonly tests: readonly SentenceTest[];
  /** Lines that were meant as tests and are none, and sentence files that cannot be read. */
  readonly problems: readonly Problem[];
}

/** A grammar's test comments, then each sentence file that it names. */
export async function testSources({ file, files }: QueryContext): Promise<TestSource[]> {
  const problems = file.problems.filter(({ code }) => code === 'test-comment');
  const sources: TestSource[] = [{ lines: file.lines, tests: file.tests, problems }];
  for (const { path, range } of file.sentenceFiles) {
    try {
      sources.push(sentenceFileSource(path, await readText(files, files.beside(file.fileName, path))));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      problems.push({ code: 'failing-test', message: error.message, range });
    }
  }
  return sources;
}

export function sentenceFileSource(path: string, text: string): TestSource {
  return { path, lines: new Lines(text), ...readSentenceFile(text) };
}
