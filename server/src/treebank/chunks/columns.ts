import { t } from '@vscode/l10n';
import { Refusal } from '../../base/control';
import { END_OF_FILE } from '../../notation/lines/characters';

/** In the first column, it ends a sentence as an empty line does. */
const BOUNDARY = '-X-';
const TAG = /^(O|[BIMES](-.+)?)$/;

export interface ColumnFile {
  /** As messages name it. */
  readonly name: string;
  readonly text: string;
}

export interface TaggedToken {
  readonly gold: string;
  readonly guess: string;
  readonly beginsSentence: boolean;
}

interface Row {
  /** Counted from 1. */
  readonly line: number;
  /** As `file:line`. */
  readonly place: string;
  readonly fields: readonly string[];
  readonly beginsSentence: boolean;
}

/** conlleval's input: the last two columns are the right tag and the guess. Throws Refusal. */
export function readJoined(file: ColumnFile): TaggedToken[] {
  const hasOneTag = t(
    'The last two columns must be the right tag and the guess. If the guesses are in another file, give that too.',
  );
  return readRows(file).map((row) => {
    if (!TAG.test(row.fields.at(-2) ?? '') && TAG.test(row.fields.at(-1)!)) throw faultAt(row, hasOneTag);
    return { gold: tagOf(row, -2), guess: tagOf(row, -1), beginsSentence: row.beginsSentence };
  });
}

/** Two files of the same words and sentences, each with its tag in the last column. Throws Refusal. */
export function readApart(gold: ColumnFile, test: ColumnFile): TaggedToken[] {
  const [rights, guesses] = [readRows(gold), readRows(test)];
  const tokens = rights.map((right, at) => {
    const guess: Row | undefined = guesses[at];
    if (!guess) throw faultAt(right, t('{0} ends before this word.', test.name));
    const [expected, word] = [right.fields[0], guess.fields[0]];
    if (right.fields.length > 1 && guess.fields.length > 1 && word !== expected)
      throw faultAt(guess, t('The word is "{0}", but at {1} it is "{2}".', word, right.place, expected));
    if (right.beginsSentence !== guess.beginsSentence)
      throw faultAt(guess, t('A sentence begins either here or at {0}, but not at both.', right.place));
    return { gold: tagOf(right, -1), guess: tagOf(guess, -1), beginsSentence: right.beginsSentence };
  });
  if (guesses.length > rights.length)
    throw faultAt(guesses[rights.length], t('{0} ends before this word.', gold.name));
  return tokens;
}

/** Only spaces and tabs part the columns: in Chinese data, a wide space may be a word. */
function readRows(file: ColumnFile): Row[] {
  const rows: Row[] = [];
  let beginsSentence = true;
  for (const [line, written] of file.text.split(/\r*\n|[\r\u2028\u2029]/).entries()) {
    const fields = written.match(/[^ \t]+/g) ?? [];
    if (written.trim() === '' || written === END_OF_FILE || fields[0] === BOUNDARY) {
      beginsSentence = true;
      continue;
    }
    const row = { line: line + 1, place: `${file.name}:${line + 1}`, fields, beginsSentence };
    const [first = row] = rows;
    if (fields.length !== first.fields.length) {
      const facts = [fields.length, first.line, first.fields.length];
      throw faultAt(
        row,
        t('Columns on this line: {0}; on line {1}: {2}. Every line needs the same number.', ...facts),
      );
    }
    rows.push(row);
    beginsSentence = false;
  }
  if (rows.length === 0) throw new Refusal(t('{0} has no tagged word.', file.name));
  return rows;
}

function tagOf(row: Row, column: -1 | -2): string {
  // A no-break space after the last tag would otherwise make a category of its own.
  const tag = (row.fields.at(column) ?? row.fields[0]).trim();
  if (TAG.test(tag)) return tag;
  throw faultAt(
    row,
    t('"{0}" is not a chunk tag such as B-NP, I-NP or O. Spaces or tabs must part the columns.', tag),
  );
}

function faultAt({ place }: Row, message: string): Refusal {
  return new Refusal(`${place}: ${message}`);
}
