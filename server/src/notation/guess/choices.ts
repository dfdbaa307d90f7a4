/** The comments with which an author overrules a guess, such as `# empty: $`. */
import { t } from '@vscode/l10n';
import type { Fix } from '../../base/problem';
import { rangeOf, type TextRange } from '../../base/text';
import type { Evidence, Sighting } from './evidence';

/** Only these values count, so that prose such as `# terminals: a b c` stays prose. */
const VALUES = {
  shorthand: ['none', 'linguistic', 'ebnf'],
  symbols: ['letters', 'words'],
  terminals: ['quoted', 'bare', 'mixed'],
  weights: ['yes', 'no'],
  hash: ['comment', 'symbol'],
  commas: ['separators', 'symbols'],
  arrow: ['->', ':', '=', '>', '|||', 'none'],
};

/** The value of `empty` is any one mark or word, or `none`. */
export type Keyword = keyof typeof VALUES | 'empty';
export type Choice = readonly [keyword: Keyword, value: string];

const CHOICE = new RegExp(
  String.raw`^(?:[#＃%;]|//) ?(empty|${Object.keys(VALUES).join('|')})[:：]\s*(\S{1,11})\s*$`,
);

export function choiceIn(comment: string): Choice | undefined {
  const [, keyword, value] = CHOICE.exec(comment) ?? [];
  const isKnown = keyword === 'empty' || (keyword && VALUES[keyword as keyof typeof VALUES].includes(value));
  return isKnown ? [keyword as Keyword, value] : undefined;
}

/** For comments that fill a line. */
export function noteChoices(text: string, comments: readonly TextRange[], evidence: Evidence): void {
  for (const comment of comments) {
    const choice = comment.end - comment.start < 80 && choiceIn(text.slice(comment.start, comment.end));
    if (choice) evidence.note('choice', comment, choice[0]);
  }
}

/** The first such comment counts. */
export function chosen(evidence: Evidence, keyword: Keyword): string | undefined {
  const comment = evidence.first('choice', keyword);
  return comment && choiceIn(comment.text)![1];
}

/** Writes the comment at the top of the file, or in place of an earlier choice. */
export function choiceFix(evidence: Evidence, choice: Choice): Fix {
  const earlier: Sighting | undefined = evidence.first('choice', choice[0]);
  const comment = `# ${choice.join(': ')}`;
  const edit = earlier
    ? { range: rangeOf(earlier), text: comment }
    : { range: { start: 0, end: 0 }, text: comment + (evidence.first('line end')?.text ?? '\n') };
  return { title: titleOf(choice), edits: [edit] };
}

/** Every choice that might mean something for a file with these terminals. */
export function otherChoices(evidence: Evidence, words: readonly string[]): Fix[] {
  const marks = words.filter((word) =>
    /^(?:[^\p{L}\p{N}()[\]{}+*/,;.=<>-]|e|empty|null|nil|none|空)$/u.test(word),
  );
  return Object.entries({ empty: [...marks.slice(0, 5), 'none'], ...VALUES }).flatMap(([keyword, values]) =>
    values
      .filter((value) => value !== chosen(evidence, keyword as Keyword))
      .map((value) => choiceFix(evidence, [keyword as Keyword, value])),
  );
}

function titleOf([keyword, value]: Choice): string {
  if (keyword === 'empty')
    return value === 'none' ? t('Read lone marks as terminals') : t('Read {0} as the empty string', value);
  if (keyword === 'arrow')
    return value === 'none' ? t('Read the rules as having no arrow') : t('Read {0} as the arrow', value);
  const titles: Record<string, string> = {
    'terminals quoted': t('Read only quoted symbols as terminals'),
    'terminals bare': t('Read symbols with no rule as terminals, and quotes as letters'),
    'terminals mixed': t('Read both quoted symbols and those with no rule as terminals'),
    'hash comment': t('Read # within a rule as a comment'),
    'hash symbol': t('Read # within a rule as part of a symbol'),
    'weights yes': t('Read the numbers beside the rules as weights'),
    'weights no': t('Read no number as a weight'),
    'commas separators': t('Read commas as spaces between symbols'),
    'commas symbols': t('Read commas as terminals'),
    'symbols letters': t('Read each letter as a symbol, as in aSb'),
    'symbols words': t('Read all that stands between spaces as one symbol'),
    'shorthand none': t('Read brackets, * and + as terminals'),
    'shorthand linguistic': t('Read shorthand as linguists do: (A | B) is optional'),
    'shorthand ebnf': t('Read shorthand as EBNF: (A | B) is a choice, and braces repeat'),
  };
  return titles[`${keyword} ${value}`];
}
