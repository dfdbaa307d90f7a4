import { t } from '@vscode/l10n';
import { type CodeLens, Command } from 'vscode-languageserver-types';
import { rulesNotInCnf } from '../analysis/cnf-form';
import { isPlain } from '../grammar/formalism';
import { ruleAt, ruleTable } from '../grammar/rule-table';
import type { GrammarFile } from '../notation/grammar-file';
import { readingOf } from './reading';

export function lenses(file: GrammarFile, uri: string): CodeLens[] {
  const { lines, tests } = file;
  const previews = tests.map(({ range, sentence }) => ({
    range: lines.positionsOf(range),
    command: Command.create(t('Open preview'), 'cfg.openPreview', uri, sentence),
  }));
  const isRead =
    ruleTable(file.grammar).count > 0 || file.problems.some(({ code }) => code === 'foreign-notation');
  const reading = isRead ? [Command.create(readingOf(file), 'cfg.changeReading', uri)] : [];
  const top = lines.positionsOf({ start: 0, end: 0 });
  return [...conversions(file, uri), ...reading].map((command) => ({ range: top, command })).concat(previews);
}

/** The trees of an induced grammar are told by its symbols' names, which a conversion would not keep. */
function conversions(file: GrammarFile, uri: string): Command[] {
  const { grammar } = file;
  const rules = isPlain(grammar) && !grammar.induced ? rulesNotInCnf(grammar) : [];
  if (rules.length === 0) return [];
  const hasShorthand = file.notation.shorthand !== 'none';
  const count = hasShorthand
    ? new Set([...rules].map((at) => ruleAt(grammar, at).range.start)).size
    : rules.length;
  const title = count === 1 ? t('Convert to CNF (1 rule)') : t('Convert to CNF ({0} rules)', count);
  return [
    Command.create(title, 'cfg.convertToCnf', uri),
    Command.create(t('Show the conversion'), 'cfg.showCnfConversion', uri),
  ];
}
