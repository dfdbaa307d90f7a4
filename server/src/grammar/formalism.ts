import { t } from '@vscode/l10n';
import { Refusal } from '../base/control';
import type { CcgLexicon } from '../formalisms/ccg/model/lexicon';
import type { FeatureGrammar } from '../formalisms/features/model/feature-grammar';
import type { Grammar } from './grammar';

/** What a grammar has beyond context-free rules. Each kind has a reader, and an engine in parsing/engine.ts. */
export type Formalism = FeatureGrammar | CcgLexicon;

/** Whether the rules are the whole grammar. Hide what is not offered otherwise. */
export function isPlain({ formalism }: Grammar): boolean {
  return formalism === undefined;
}

/** Begins any work that understands only context-free rules, which would get another grammar wrong. */
export function requirePlain({ formalism }: Grammar): void {
  switch (formalism?.kind) {
    case 'features':
      throw new Refusal(
        t(
          'This works only on a plain grammar, and this one has features. Expand it to a plain grammar first.',
        ),
      );
    case 'ccg':
      throw new Refusal(t('This works only on context-free rules, and this file is a CCG lexicon.'));
  }
}

/** Makes a check, or a list of things on offer, come up empty for a grammar that is not plain. */
export function ifPlain<File extends { readonly grammar: Grammar }, Rest extends unknown[], Item>(
  list: (file: File, ...rest: Rest) => readonly Item[],
): (file: File, ...rest: Rest) => Item[] {
  return (file, ...rest) => (isPlain(file.grammar) ? (list(file, ...rest) as Item[]) : []);
}
