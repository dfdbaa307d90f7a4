import { t } from '@vscode/l10n';
import { severityOf } from '../analysis/codes';
import { Refusal } from '../base/control';
import { applyEdits, Lines } from '../base/text';
import { treebankFormatOf } from '../formalisms';
import type { Tree } from '../grammar/tree';
import { readText } from '../notation/source/read-text';
import { readSentenceFile } from '../notation/tests/sentence-file';
import { editsFor } from '../transform/rewrite-file';
import { induce, printInduced } from '../treebank/induce';
import { readTreebank } from '../treebank/read-treebank';
import { isExample, train } from '../treebank/train';
import { describeRound, inductionNotes, trainingNotes } from '../treebank/wording';
import type { QueryContext } from './query';

/** `text` is that of the editor, if it differs from what the disk holds. */
export interface InputFile {
  readonly path: string;
  readonly text?: string;
}

export interface Learnt {
  readonly text: string;
  readonly summary: string;
  /** The input that was left out, each as `file:line:column: reason`. */
  readonly omissions: readonly string[];
  readonly rounds: readonly string[];
}

export async function inducedGrammar(
  { files: inputs, plain }: { files: readonly InputFile[]; plain: boolean },
  { control, files }: QueryContext,
): Promise<Learnt> {
  const omissions: string[] = [];
  const trees: Tree[] = [];
  for (const [at, input] of inputs.entries()) {
    const { path, text = await readText(files, path) } = input;
    control.check();
    control.progress(at, inputs.length, t('Reading files'));
    const format = treebankFormatOf(text);
    if (format) throw new Refusal(format.whyNotInEditor(path));
    const { entries, problems } = readTreebank(text, control);
    const place = placesIn(path, text);
    for (const { range, message } of problems) omissions.push(place(range.start, message));
    for (const { tree } of entries) if (tree) trees.push(tree);
  }
  if (trees.length === 0 && omissions.length > 0) throw new Refusal(omissions[0]);
  const grammar = induce(trees, { plain, control });
  const summary = inductionNotes(grammar, trees.length).join(' ');
  return { text: printInduced(grammar), summary, omissions, rounds: [] };
}

/** The grammar's text with only its weights changed. */
export async function trainedGrammar(
  { sentences, restarts }: { sentences: InputFile; restarts: number },
  { file, control, exact, files }: QueryContext,
): Promise<Learnt> {
  const { path, text = await readText(files, path) } = sentences;
  const { tests, problems } = readSentenceFile(text);
  const used = tests.filter(isExample);
  const rounds: string[] = [];
  const training = train(
    file.grammar,
    used.map(({ sentence }) => sentence),
    { restarts, exact, control, onRound: (round) => rounds.push(describeRound(round)) },
  );
  const place = placesIn(path, text);
  const placeInGrammar = placesIn(file.fileName, file.text);
  const counts = { used: used.length, written: tests.length, restarts };
  return {
    text: applyEdits(file.text, editsFor(file, training.grammar, control)),
    summary: trainingNotes(file.grammar, training, counts).join(' '),
    omissions: [
      ...file.problems
        .filter(({ code }) => severityOf(code) === 'error')
        .map(({ range, message }) => placeInGrammar(range.start, message)),
      ...problems.map(({ range, message }) => place(range.start, message)),
      ...training.unparsed.map(({ sentence, reason }) => place(used[sentence].range.start, reason)),
    ],
    rounds,
  };
}

function placesIn(path: string, text: string): (offset: number, message: string) => string {
  const lines = new Lines(text);
  return (offset, message) => {
    const { line, character } = lines.positionAt(offset);
    return `${path}:${line + 1}:${character + 1}: ${message}`;
  };
}
