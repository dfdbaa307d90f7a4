import { t } from '@vscode/l10n';
import type { Problem } from '../base/problem';
import { Lines } from '../base/text';

/** The settings of an evalb parameter file. */
export interface Parameters {
  readonly labelled: boolean;
  /** The second summary is of sentences up to this length. */
  readonly cutoffLength: number;
  readonly maxErrors: number;
  /** Brackets with these labels are not scored, and words with these tags are left out. */
  readonly deletedLabels: readonly string[];
  /** Words with these tags do not count towards a sentence's length. */
  readonly lengthlessLabels: readonly string[];
  /** A quotation mark with one of these tags is kept, if the other tree keeps it. */
  readonly quoteLabels: readonly string[];
  readonly equalLabels: readonly Pair[];
  readonly equalWords: readonly Pair[];
}

/** Equal in both directions, but two pairs do not chain. */
export type Pair = readonly [string, string];

export const COLLINS: Parameters = {
  labelled: true,
  cutoffLength: 40,
  maxErrors: 10,
  deletedLabels: ['TOP', '-NONE-', ',', ':', '``', "''", '.'],
  lengthlessLabels: ['-NONE-'],
  quoteLabels: [],
  equalLabels: [['ADVP', 'PRT']],
  equalWords: [],
};

const KEYWORDS = {
  DEBUG: 'number',
  MAX_ERROR: 'number',
  CUTOFF_LEN: 'number',
  LABELED: 'number',
  DELETE_LABEL: 'label',
  DELETE_LABEL_FOR_LENGTH: 'label',
  QUOTE_LABEL: 'label',
  EQ_LABEL: 'pair',
  EQ_WORD: 'pair',
} as const;
type Keyword = keyof typeof KEYWORDS;

/** As in evalb, a file starts from no deleted and no equal labels, not from COLLINS. */
export function readParameters(text: string): { parameters: Parameters; problems: Problem[] } {
  const lines = new Lines(text);
  const settings: { keyword: string; values: string[] }[] = [];
  const problems: Problem[] = [];
  for (let line = 0; line < lines.count; line++) {
    const range = { start: lines.start(line), end: lines.end(line) };
    const [keyword, ...fields] = text.slice(range.start, range.end).trim().split(/\s+/);
    if (keyword === '' || keyword.startsWith('#')) continue;
    const values = withoutComment(keyword, fields);
    const message = faultOf(keyword, values);
    if (message) problems.push({ code: 'syntax', message, range });
    else settings.push({ keyword, values });
  }
  if (settings.length + problems.length === 0) {
    const message = t('The file has no setting. Give at least one, such as LABELED 1.');
    problems.push({ code: 'syntax', message, range: { start: 0, end: 0 } });
  }
  const all = (wanted: Keyword): string[][] =>
    settings.filter(({ keyword }) => keyword === wanted).map(({ values }) => values);
  const number = (keyword: Keyword, otherwise: number): number =>
    Number(all(keyword).at(-1)?.[0] ?? otherwise);
  const pairs = (keyword: Keyword): Pair[] => all(keyword).map(([first, second]) => [first, second]);
  const parameters = {
    labelled: number('LABELED', 1) !== 0,
    cutoffLength: number('CUTOFF_LEN', COLLINS.cutoffLength),
    maxErrors: number('MAX_ERROR', COLLINS.maxErrors),
    deletedLabels: all('DELETE_LABEL').flat(),
    lengthlessLabels: all('DELETE_LABEL_FOR_LENGTH').flat(),
    quoteLabels: all('QUOTE_LABEL').flat(),
    equalLabels: pairs('EQ_LABEL'),
    equalWords: pairs('EQ_WORD'),
  };
  return { parameters, problems };
}

/** `#` is also a Penn tag, so it begins a comment only after the values. */
function withoutComment(keyword: string, fields: string[]): string[] {
  const needed = KEYWORDS[keyword as Keyword] === 'pair' ? 2 : 1;
  return fields[needed]?.startsWith('#') ? fields.slice(0, needed) : fields;
}

function faultOf(keyword: string, values: readonly string[]): string | undefined {
  switch (KEYWORDS[keyword as Keyword]) {
    case 'number':
      return /^\d+$/.test(values.join(' ')) ? undefined : t('{0} takes one whole number.', keyword);
    case 'label':
      return values.length === 1 ? undefined : t('{0} takes one label. Give each its own line.', keyword);
    case 'pair':
      return values.length === 2 ? undefined : t('{0} takes two values, with a space between them.', keyword);
    default:
      return t('{0} is not a setting of evalb. Use one of {1}.', keyword, Object.keys(KEYWORDS).join(', '));
  }
}
