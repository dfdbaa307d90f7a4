import { t } from '@vscode/l10n';
import { type Command, InvalidArgumentError } from 'commander';
import { DEFAULT_SEVERITIES, isCode, SEVERITIES, type SeverityChoices } from '../analysis/codes';
import { Refusal } from '../base/control';
import type { Lines } from '../base/text';
import { findProblems, type ReportedProblem } from '../editing/problems';
import { readGrammar } from '../formalisms';
import { markFailed, print, problemLine, readInput, tell } from './io';
import { examples, jsonOption } from './options';

interface CheckOptions {
  readonly json?: boolean;
  readonly severity?: SeverityChoices;
}

export function addCheck(program: Command): void {
  program
    .command('check')
    .description('list the problems of a grammar; the exit status is 1 if one is an error')
    .argument('<grammar>', 'the grammar file')
    .addOption(jsonOption())
    .option('--severity <code=level>', `set a code to ${SEVERITIES.join(', ')}; may be repeated`, addChoice)
    .addHelpText(
      'after',
      examples('check l1.cfg', 'check l1.cfg --severity not-cnf=off --severity undefined=error'),
    )
    .action(check);
}

function addChoice(written: string, earlier: SeverityChoices = {}): SeverityChoices {
  const [code, ...rest] = written.split('=');
  const level = rest.join('=');
  if (!isCode(code)) {
    throw new InvalidArgumentError(t('The codes are: {0}.', Object.keys(DEFAULT_SEVERITIES).join(', ')));
  }
  if (!SEVERITIES.some((severity) => severity === level)) {
    throw new InvalidArgumentError(t('After {0}= write one of: {1}.', code, SEVERITIES.join(', ')));
  }
  return { ...earlier, [code]: level };
}

async function check(path: string, { json, severity }: CheckOptions): Promise<void> {
  const file = readGrammar(await readInput(path), path);
  const limit = file.problems.find(({ code }) => code === 'limit');
  if (limit) throw new Refusal(`${path}: ${limit.message}`);
  const problems = findProblems(file, { severity });
  if (problems.some((problem) => problem.severity === 'error')) markFailed();
  if (json) return print(`${JSON.stringify(problems.map((problem) => toJson(file.lines, problem)))}\n`);
  await print(
    problems.map((problem) => `${problemLine(path, file.lines, problem.severity, problem)}\n`).join(''),
  );
  const count = (wanted: string): number => problems.filter((problem) => problem.severity === wanted).length;
  tell(
    t(
      'Rules: {0}. Errors: {1}. Warnings: {2}. Notes: {3}.',
      file.grammar.rules.length,
      count('error'),
      count('warning'),
      count('information') + count('hint'),
    ),
  );
}

function toJson(lines: Lines, { code, severity, message, range, symbol }: ReportedProblem): object {
  const { line, character } = lines.positionAt(range.start);
  return { code, severity, message, line: line + 1, column: character + 1, symbol };
}
