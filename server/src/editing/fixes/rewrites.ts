import { t } from '@vscode/l10n';
import { ruleAt } from '../../grammar/rule-table';
import { describeRule } from '../../notation/write/describe';
import { cnfEdits, ruleCnfEdits } from '../../transform/cnf';
import { leftRecursionRemoval } from '../refactorings';
import type { Fixer } from './offer';

export const fixNotCnf: Fixer = (file, { rule }) => [
  {
    title: t('Convert {0} to CNF', describeRule(file, ruleAt(file.grammar, rule!))),
    edits: (control) => ruleCnfEdits(file, rule!, control),
  },
  { title: t('Convert the whole grammar to CNF'), edits: (control) => cnfEdits(file, control) },
];

export const fixLeftRecursion: Fixer = (file, { symbol }) => [leftRecursionRemoval(file, symbol!)];
