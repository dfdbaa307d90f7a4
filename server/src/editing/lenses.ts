import { t } from '@vscode/l10n';
import { type CodeLens, Command } from 'vscode-languageserver-types';
import { rulesNotInCnf } from '../analysis/cnf-form';
import { isPlain } from '../grammar/formalism';
import type { GrammarFile } from '../notation/grammar-file';

export function lenses({ grammar, lines, tests }: GrammarFile, uri: string): CodeLens[] {
  const previews = tests.map(({ range, sentence }) => ({
    range: lines.positionsOf(range),
    command: Command.create(t('Open preview'), 'cfg.openPreview', uri, sentence),
  }));
  if (!isPlain(grammar)) return previews;
  const count = rulesNotInCnf(grammar).length;
  if (count === 0) return previews;
  const title = count === 1 ? t('Convert to CNF (1 rule)') : t('Convert to CNF ({0} rules)', count);
  const conversions = [
    Command.create(title, 'cfg.convertToCnf', uri),
    Command.create(t('Show the conversion'), 'cfg.showCnfConversion', uri),
  ];
  const top = lines.positionsOf({ start: 0, end: 0 });
  return conversions.map((command) => ({ range: top, command })).concat(previews);
}
