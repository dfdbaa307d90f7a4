import { t } from '@vscode/l10n';
import { type Command, InvalidArgumentError } from 'commander';
import { DEFAULT_SEVERITIES, isCode, SEVERITIES, type SeverityChoices } from '../analysis/codes';
import { Refusal } from '../base/control';
import { Counts } from '../base/counts';
import type { Lines } from '../base/text';
import { findProblems, type ReportedProblem } from '../editing/problems';
import { readingOf, writtenRuleCount } from '../editing/reading';
import { readGrammar } from '../formalisms';
import { markFailed, printJson, printLines, problemLine, readDecoded, tell } from './io';
import { type CommonFlags, jsonOption, subcommand } from './options';

export function addCheck(program: Command): void {
  subcommand(program, 'check', [
    'check l1.cfg',
    'check l1.cfg --severity not-cnf=off --severity undefined=error',
  ])
    .description('list the problems of a grammar; the exit status is 1 if one is an error')
    .argument('<grammar>', 'the grammar file')
    .addOption(jsonOption())
    .option('--severity <code=level>', `set a code to ${SEVERITIES.join(', ')}; may be repeated`, addChoice)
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

async function check(path: string, flags: CommonFlags & { severity?: SeverityChoices }): Promise<void> {
  const { text, encoding, name } = await readDecoded(path);
  const file = readGrammar(text, path);
  const limit = file.problems.find(({ code }) => code === 'limit');
  if (limit) throw new Refusal(`${path}: ${limit.message}`);
  const problems = findProblems(file, { severity: flags.severity });
  const counts = new Counts();
  for (const { severity } of problems) counts.add(severity);
  if (counts.has('error')) markFailed();
  if (flags.json) return printJson(problems.map((problem) => toJson(file.lines, problem)));
  await printLines(problems.map((problem) => problemLine(path, file.lines, problem.severity, problem)));
  const totals = [counts.of('error'), counts.of('warning'), counts.of('information') + counts.of('hint')];
  tell(encoding === 'utf-8' ? readingOf(file) : t('{0}, {1}', readingOf(file), name));
  tell(t('Rules: {0}. Errors: {1}. Warnings: {2}. Notes: {3}.', writtenRuleCount(file), ...totals));
}

function toJson(lines: Lines, { code, severity, message, range, symbol }: ReportedProblem): object {
  const { line, character } = lines.positionAt(range.start);
  return { code, severity, message, line: line + 1, column: character + 1, symbol };
}
