import type { TextEdit } from 'vscode-languageserver-types';
import type { TextRange } from '../base/text';
import { grammarCaveats, noParseCaveats, readingCaveats } from '../editing/caveats';
import { protocolEdits } from '../editing/protocol-edits';
import { type OtherReading, otherReadings, otherStarts, readingOf } from '../editing/reading';
import type { QueryContext } from './query';

const MOST_CAVEATS = 20;

interface Caveat {
  readonly message: string;
  readonly range: TextRange;
  /** Counted from 1. */
  readonly line: number;
  /** It is a guess, which another reading would overrule. */
  readonly isGuess: boolean;
}

export function caveats({ unparsed }: { unparsed: boolean }, { file }: QueryContext): Caveat[] {
  return [...readingCaveats(file), ...grammarCaveats(file), ...(unparsed ? noParseCaveats(file) : [])]
    .slice(0, MOST_CAVEATS)
    .map(({ code, message, range, fixes }) => ({
      message,
      range,
      line: file.lines.lineAt(range.start) + 1,
      isGuess: code === 'wrong-start' || !!fixes?.some(({ edits }) => edits[0].text.startsWith('# ')),
    }));
}

interface ReadingChoice extends Omit<OtherReading, 'edits'> {
  readonly edits: TextEdit[];
}

export function readings(
  _: null,
  { file, control }: QueryContext,
): { now: string; others: ReadingChoice[]; starts: ReadingChoice[] } {
  const forEditor = (choice: OtherReading): ReadingChoice => ({
    ...choice,
    edits: protocolEdits(file, choice.edits),
  });
  return {
    now: readingOf(file),
    others: otherReadings(file, control).map(forEditor),
    starts: otherStarts(file).map(forEditor),
  };
}
