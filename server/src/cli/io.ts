import { t } from '@vscode/l10n';
import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import { type Control, UNWATCHED } from '../grammar/control';
import type { Problem } from '../grammar/problem';
import type { Lines } from '../grammar/text';
import { readBytes } from '../host/files';
import { decodeText } from '../notation/decode';

export const EXIT = { success: 0, failure: 1, refusal: 2 } as const;

const CLEAR_LINE = '\r\u001b[K';
const PROGRESS_INTERVAL_MS = 200;
let progressShown = false;

/** Reads a file in whatever encoding it has; `-` is standard input. Throws Refusal. */
export async function readInput(path: string): Promise<string> {
  return decodeText(path === '-' ? await buffer(process.stdin) : readBytes(path)).text;
}

/** Writes a result, and waits while the reader is behind. */
export async function print(text: string): Promise<void> {
  clearProgress();
  if (!process.stdout.write(text)) await once(process.stdout, 'drain');
}

/** Writes a message, on a line of its own. */
export function tell(message: string): void {
  clearProgress();
  process.stderr.write(`${message}\n`);
}

/** The command goes on, and ends with status 1. */
export function markFailed(): void {
  process.exitCode = EXIT.failure;
}

/** `file:line:column`, counted from 1. */
export function place(path: string, lines: Lines, offset: number): string {
  const { line, character } = lines.positionAt(offset);
  return `${path === '-' ? t('(standard input)') : path}:${line + 1}:${character + 1}`;
}

export function problemLine(path: string, lines: Lines, severity: string, problem: Problem): string {
  return `${place(path, lines, problem.range.start)}: ${severity}: ${problem.message} [${problem.code}]`;
}

/** Shows progress on one line of a terminal, and nothing elsewhere. Ctrl+C is the way to cancel. */
export function terminalControl(): Control {
  if (!process.stderr.isTTY) return UNWATCHED;
  let lastShown = performance.now();
  process.on('exit', clearProgress);
  return {
    ...UNWATCHED,
    progress(done, total, message = '') {
      if (performance.now() - lastShown < PROGRESS_INTERVAL_MS) return;
      lastShown = performance.now();
      const line = `${total > 0 ? `${done}/${total}` : done} ${message}`;
      process.stderr.write(CLEAR_LINE + line.slice(0, Math.max(process.stderr.columns - 1, 20)));
      progressShown = true;
    },
  };
}

function clearProgress(): void {
  if (progressShown) process.stderr.write(CLEAR_LINE);
  progressShown = false;
}
