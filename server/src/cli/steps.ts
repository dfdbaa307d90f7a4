import { t } from '@vscode/l10n';
import { Option } from 'commander';
import { PLAIN_STEPS } from '../explain/steps/sources';
import type { Trace } from '../explain/steps/trace';
import { FORMALISMS } from '../formalisms';
import { unknownWordsMessage } from '../parsing/run-tests';
import { lastParse } from '../queries/last-parse';
import type { QueryContext } from '../queries/query';
import { parseSteps } from '../queries/steps';
import { markFailed, printJson, printLines, tell } from './io';

const STEP_NAMES = new Set([PLAIN_STEPS, ...FORMALISMS.map(({ steps }) => steps)].flatMap(Object.keys));

export const stepsOption = (): Option =>
  new Option('--steps <parser>', 'how a parser gets there, step by step').choices([...STEP_NAMES]);

export async function printSteps(
  context: QueryContext,
  sentence: string,
  { steps: source = '', json }: { steps?: string; json?: boolean },
): Promise<void> {
  const { accepted, tokens, unknownWords, ...read } = lastParse(sentence, context);
  if (!accepted) markFailed();
  // A sentence with no tree is a failure, not a refusal, even for a derivation.
  const trace: Trace =
    source === 'derivation' && !accepted
      ? { steps: [], notes: [t('The sentence has no tree, and so no derivation.')] }
      : parseSteps({ source, sentence, helpers: true }, context);
  const unknown = unknownWords.length > 0 ? [unknownWordsMessage(unknownWords)] : [];
  const notes = [...read.notes, ...unknown, ...(trace.notes ?? [])];
  const steps = trace.steps.map(({ text, details = [] }) => ({ text, details }));
  if (json) return printJson({ tokens, steps, notes });
  notes.forEach(tell);
  const width = String(steps.length).length;
  const lines = steps.flatMap(({ text, details }, at) => [
    `${String(at + 1).padStart(width)}. ${text}`,
    ...details.map((line) => `${' '.repeat(width + 4)}${line}`),
  ]);
  await printLines(lines);
}
