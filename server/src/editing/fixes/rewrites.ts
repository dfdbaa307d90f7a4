import { t } from '@vscode/l10n';
import { ruleAt } from '../../grammar/rule-table';
import { describeRule } from '../../notation/write/describe';
import { cnfEdits, ruleCnfEdits } from '../../transform/cnf';
import { doubtfulWordOf } from '../not-cnf';
import { leftRecursionRemoval } from '../refactorings';
import { newRule } from './missing-rules';
import type { Fixer, Offer } from './offer';

export const fixNotCnf: Fixer = (file, { rule: at }) => {
  const whole: Offer = {
    title: t('Convert the whole grammar to CNF'),
    command: 'cfg.convertToCnf',
    edits: (control) => cnfEdits(file, control),
  };
  if (at === undefined) return [whole];
  const rule = ruleAt(file.grammar, at);
  const doubtful = doubtfulWordOf(file, rule);
  return [
    ...(doubtful === undefined ? [] : newRule(file, doubtful, rule.range)),
    {
      title: t('Convert {0} to CNF', describeRule(file, rule)),
      edits: (control) => ruleCnfEdits(file, at, control),
    },
    whole,
  ];
};

export const fixLeftRecursion: Fixer = (file, { symbol }) => [leftRecursionRemoval(file, symbol!)];
