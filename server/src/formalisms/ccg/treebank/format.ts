import { t } from '@vscode/l10n';
import type { TreebankFormat } from '../../formalism';
import { type AutoDerivation, isAuto, readAuto } from './auto';
import { induceLexicon } from './induce';

export const AUTO_FORMAT: TreebankFormat<AutoDerivation> = {
  recognises: isAuto,
  read: readAuto,
  induce(derivations, options) {
    const { text, entries, unwritable } = induceLexicon(derivations, options);
    const notes = [t('Derivations read: {0}. Entries written: {1}.', derivations.length, entries)];
    if (unwritable.length > 0)
      notes.unshift(t('A lexicon cannot spell these words, so they are left out: {0}', unwritable.join(' ')));
    return { text, notes };
  },
  whyNotTrees: () =>
    t('These are CCG derivations, not bracketed trees. "cfgw induce" learns a lexicon from them.'),
  whyNotMixed: () => t('Give bracketed trees or AUTO files, not both.'),
  whyNotInEditor: (path) => t('{0} holds CCG derivations. Learn from it with cfgw induce.', path),
};
