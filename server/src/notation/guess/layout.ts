import { t } from '@vscode/l10n';
import type { Notation } from '../grammar-file';
import { isSpace } from '../lines/characters';
import { rangeOfAlternative, type ScannedRule } from '../lines/scanned';
import type { Scan } from '../lines/scanner';
import type { Guessing, Reading, OddArrow } from '../reading';
import { NLTK_NOTATION } from '../write/print';

const TERMINATORS = [';', '.', '；', '。', ','];

export function noteTerminators({ rules, others }: Scan, { text, evidence }: Reading): void {
  for (const { end } of rules) {
    if (TERMINATORS.includes(text[end - 1]))
      evidence.note('final mark', { start: end - 1, end }, text[end - 1]);
  }
  for (const line of others)
    if (line.end === line.start + 1) evidence.note('lone mark', line, text[line.start]);
}

/** A `;` or `.`, or its Chinese double, ends rules if nearly all end in it, so that a rule being typed changes nothing. */
export function guessTerminator({ evidence, leftSides, warn }: Guessing, quoted: boolean): string {
  const rules = evidence.count('rule');
  for (const mark of TERMINATORS) {
    const count = evidence.count('final mark', mark) + evidence.count('lone mark', mark);
    const needed = Math.max(quoted && mark === ';' ? 1 : 2, Math.min(rules - 1, rules * 0.75));
    if (count < needed || leftSides.has(mark)) continue;
    const first = evidence.first('final mark', mark);
    if (!quoted && first)
      warn(first, t('The {0} that ends each rule is read as punctuation, not as a terminal.', mark));
    return mark;
  }
  return '';
}

export function noteLayout(rules: readonly ScannedRule[], { text, evidence }: Reading): void {
  for (const { head, alternatives } of rules) {
    const arrow = text.slice(head.arrow.start, head.weight?.start ?? head.arrow.end);
    if (alternatives.length > 1) evidence.note('rule with alternatives', head.lhs);
    for (const alternative of alternatives) {
      const { opener, tokens } = alternative;
      const isArrow = opener === head.arrow;
      const written = isArrow ? arrow : text.slice(opener.start, opener.end);
      if (!isArrow && written === '') evidence.note('line as alternative', rangeOfAlternative(alternative));
      else if (isArrow || written !== arrow) {
        const before = isSpace(text.charCodeAt(opener.start - 1)) ? ' ' : '';
        evidence.note(isArrow ? 'arrow' : 'bar', opener, written);
        evidence.note(isArrow ? 'before arrow' : 'before bar', opener, before);
      }
      for (const token of tokens)
        if (token.kind === 'quoted') evidence.note('quotes', token, text[token.start] + text[token.end - 1]);
    }
  }
}

type Layout = Pick<
  Notation,
  'arrow' | 'gap' | 'spacedArrow' | 'bar' | 'spacedBar' | 'quotes' | 'rulePerLine' | 'lineEnd'
>;

/** The file's habits, which change how it is written and, but for the arrow, not how it is read. */
export function guessLayout(
  { evidence, leftSides, warn }: Guessing,
  columns: boolean,
  odd?: OddArrow,
): Layout {
  const listed = evidence.first('line as alternative');
  if (listed)
    warn(listed, t('This line, and each like it, is read as another alternative of the rule above.'));
  const isGap = odd === 'none' || odd === 'weight';
  const written = evidence.commonest('arrow');
  const spacedArrow = !columns && !isGap && evidence.commonest('before arrow') !== '';
  return {
    arrow: (columns || isGap ? undefined : written) ?? NLTK_NOTATION.arrow,
    gap: columns || (isGap && written?.includes('\t')) ? '\t' : isGap ? ' ' : '',
    spacedArrow,
    bar: evidence.commonest('bar') ?? NLTK_NOTATION.bar,
    spacedBar: evidence.has('bar') ? evidence.commonest('before bar') === ' ' : spacedArrow || isGap,
    quotes: evidence.commonest('quotes') ?? NLTK_NOTATION.quotes,
    rulePerLine:
      columns ||
      ((isGap || odd === '|||') && !evidence.has('bar')) ||
      (!evidence.has('rule with alternatives') && leftSides.size < evidence.count('rule')),
    lineEnd: evidence.first('line end')?.text ?? NLTK_NOTATION.lineEnd,
  };
}
