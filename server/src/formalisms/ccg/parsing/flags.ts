import { t } from '@vscode/l10n';
import type { ParseFlags } from '../../formalism';
import { SWITCHES } from '../model/lexicon';
import { readSwitches } from '../notation/settings';

export const PARSE_FLAGS: ParseFlags = {
  algorithms: [
    {
      name: 'astar',
      help: () => t('astar is for CCG, and implies --best'),
      whyOneTree: () => t('A* finds the best tree alone. Leave out --trees or --algorithm.'),
    },
  ],
  options: [
    {
      name: 'combinators',
      argument: 'list',
      help: () => t("for CCG, in place of the file's choice: all, {0}", SWITCHES.join(', ')),
      read: readSwitches,
    },
  ],
  whyNotOthers: () => t('A* and combinators are for a CCG lexicon, and this file is not one.'),
};
