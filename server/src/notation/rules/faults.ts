import { t } from '@vscode/l10n';
import { excerpt } from '../../base/excerpt';
import type { Problem } from '../../base/problem';
import type { TextRange } from '../../base/text';
import type { Notation } from '../grammar-file';
import { rangeOf, type Draft, type Token } from '../lines/draft';
import type { Head, Outline } from '../lines/outline';
import { valueOf } from '../lines/weights';

type Reading = Pick<Notation, 'quoted' | 'arrow'>;

/** Gives a fault to each statement that has an arrow but cannot be a rule. */
export function markFaults(drafts: readonly Draft[], outline: Outline, reading: Reading): void {
  for (const draft of drafts) draft.fault ??= headFault(draft.head) ?? bodyFault(draft, outline, reading);
}

export function isOneName({ name, angled }: Head): boolean {
  return angled || !(/[\s|]/.test(name) || QUOTED.test(name));
}

const QUOTED = /^(?:'.+'|".+"|‘.+’|“.+”)$/;

function syntax(message: string, range: TextRange): Problem {
  return { code: 'syntax', message, range: rangeOf(range) };
}

function headFault(head: Head): Problem | undefined {
  if (isOneName(head)) return undefined;
  const message = QUOTED.test(head.name)
    ? t('A left side is a nonterminal, so {0} cannot be quoted.', excerpt(head.name))
    : t('The left side of a context-free rule is one symbol, but {0} is several.', excerpt(head.name));
  return syntax(message, head.lhs);
}

function bodyFault({ alternatives }: Draft, outline: Outline, reading: Reading): Problem | undefined {
  for (const { tokens, weight } of alternatives) {
    const value = weight ? valueOf(weight.number) : 0;
    if (weight && !(value >= 0 && value < Infinity)) {
      return syntax(
        t('A weight is a number from 0 up, such as 0.25, and {0} is not.', excerpt(weight.number)),
        weight,
      );
    }
    for (const token of outline.columns ? [] : tokens) {
      if (token.plain || token.kind !== 'bare' || outline.leftSides.has(token.name)) continue;
      const message = whyNoSymbol(token, reading);
      if (message) return syntax(message, token);
    }
  }
  return undefined;
}

function whyNoSymbol({ name }: Token, { arrow, quoted }: Reading): string | undefined {
  if (name === arrow || (!quoted && name.includes(arrow))) {
    return t('This rule has a second {0}. Write one rule a line, or quote it if it is a terminal.', arrow);
  }
  if (/\[\^?(?:\w-\w)+_?\]/.test(name)) {
    return t('{0} is a range of characters, which is not read. List them, with | between.', excerpt(name));
  }
  if (quoted ? /^\[[-\d.,\]]|^[\d.,]+\]$/.test(name) : /^\[(?:\d*[.,]\d|\d+[.,])|^\d*\.\d+\]$/.test(name)) {
    return t(
      '{0} is not a weight. Write a number in brackets after the alternative, such as [0.25].',
      excerpt(name),
    );
  }
  if (quoted && /^\p{Ll}[^'"’”]+['"’”]$/u.test(name))
    return t('The quote that ends {0} is not opened.', excerpt(name));
  return undefined;
}
