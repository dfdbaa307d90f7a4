import { t } from '@vscode/l10n';
import { type Command, InvalidArgumentError, Option } from 'commander';

/** A parser for an option that takes a whole number. */
export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (/^\d{1,15}$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(t('Give a whole number, {0} or more.', least));
  };
}

export interface CommonFlags {
  readonly json?: boolean;
  readonly exact?: boolean;
}

export const jsonOption = (): Option => new Option('--json', t('print JSON'));
export const exactOption = (): Option =>
  new Option('--exact', t('take the words of a sentence exactly as written'));

/** The end of a command's help. */
export function examples(...calls: string[]): string {
  return `\n${calls.length > 1 ? t('Examples:') : t('Example:')}\n${calls.map((call) => `  cfgw ${call}`).join('\n')}`;
}

/** Adds a command, such as `cnf <grammar>`, whose help ends with the calls as examples. */
export function subcommand(program: Command, usage: string, calls: readonly string[]): Command {
  return program.command(usage).addHelpText('after', examples(...calls));
}
