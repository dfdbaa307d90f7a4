import { t } from '@vscode/l10n';
import { LIMITS } from '../../base/limits';
import type { Problem } from '../../base/problem';
import { Tally } from '../../base/tally';
import type { Lines } from '../../base/text';
import type { Notation } from '../grammar-file';
import { isSpace } from '../lines/characters';
import type { Draft, Token } from '../lines/draft';
import type { Outline } from '../lines/outline';
import { endsSymbol } from '../lines/quotes';
import { scanRules, type Scan, type ScanOptions } from '../lines/scanner';
import { readEmptyStrings } from '../rules/empty';
import { markFaults } from '../rules/faults';
import { markShorthand } from '../rules/shorthand';
import { NLTK_NOTATION } from '../write/print';
import { markFeatures } from './foreign';
import { readLetters, splitAtOperators } from './run-together';
import { attachLeadingWeights, marksThatAreNoWeights, weightStyleOf } from './weight-style';

/**
 * Decides the notation, here and nowhere else, and returns the rules as scanned in it. The first scan
 * assumes quotes and every kind of weight; it is repeated only if what it finds speaks against that.
 * Undefined past the limit on rules.
 */
export function detectNotation(
  outline: Outline,
  lines: Lines,
): { notation: Notation; scan: Scan } | undefined {
  const guesses: Problem[] = [];
  let options: ScanOptions = { quotes: !outline.columns, notWeights: new Set(), terminator: '' };
  let scan = scanRules(outline, options);
  const rescan = (change: Partial<ScanOptions>): void => {
    options = { ...options, ...change };
    scan = scanRules(outline, options);
  };

  if (scan.alternativeCount + (outline.plain?.count ?? 0) > LIMITS.rules) return undefined;
  const quoted = scan.drafts.some((draft) => quotesATerminal(draft, outline));
  if (options.quotes && !quoted) rescan({ quotes: false });
  const terminator = terminatorOf(scan, outline, quoted, guesses);
  if (terminator) rescan({ terminator });
  const notWeights = marksThatAreNoWeights(scan.drafts, outline, quoted, guesses);
  if (notWeights.size > 0) rescan({ notWeights });

  const { drafts } = scan;
  attachLeadingWeights(drafts, outline, guesses);
  const layout = layoutOf(drafts, outline);
  const empty = readEmptyStrings(drafts, outline, { quoted, arrow: layout.arrow }, guesses);
  markFeatures(drafts, outline.text);
  markFaults(drafts, outline, { quoted, arrow: layout.arrow });
  const mayRunTogether = !quoted && !outline.angles && !outline.columns;
  const spacing = mayRunTogether
    ? readLetters(drafts, outline.leftSides, guesses)
    : { letters: false, spacedSymbols: true };
  const weights = weightStyleOf(drafts, outline);
  const notation = { ...layout, ...spacing, quoted, angles: outline.angles, empty, weights, terminator };
  if (!spacing.letters && !outline.columns) {
    markShorthand(scan, outline, notation, lines);
    if (mayRunTogether) splitAtOperators(drafts, outline.leftSides, guesses);
  }
  return { notation, scan: { ...scan, problems: scan.problems.concat(guesses) } };
}

function quotesATerminal({ alternatives }: Draft, outline: Outline): boolean {
  return alternatives.some(({ tokens }) =>
    tokens.some((token, at) => token.kind === 'quoted' && isMeantAsQuoted(token, tokens[at - 1], outline)),
  );
}

/** Two apostrophes on a line, as in `NP 's N | don't` and `rock'n'roll`, quote nothing. */
function isMeantAsQuoted(token: Token, before: Token | undefined, { text, leftSides }: Outline): boolean {
  const { name } = token;
  if (name === '') return false;
  const inWord =
    before?.end === token.start && before.kind === 'bare' && /[\p{L}\p{N}'’]$/u.test(before.name);
  if (inWord && !leftSides.has(before.name)) return false;
  if (name.length === 1 || !/[\s|｜]/.test(name)) return true;
  if (!/['’]/.test(text[token.start])) return !/^\s.*\s$/.test(name);
  const clitic = /^(?:s|d|m|t|n|ll|re|ve|em|til|tis)?[\s|｜]/i.test(name);
  return !clitic && endsSymbol(text, token.end, text.length);
}

/** A `;` or `.`, or its Chinese double, ends rules if nearly all end in it, so that a rule being typed changes nothing. */
function terminatorOf(scan: Scan, outline: Outline, quoted: boolean, guesses: Problem[]): string {
  const { text, leftSides, columns } = outline;
  const { drafts, others } = scan;
  for (const mark of columns ? [] : [';', '.', '；', '。']) {
    const ended = drafts.filter(({ end }) => text[end - 1] === mark);
    const count = ended.length + others.filter(({ start, end }) => text.slice(start, end) === mark).length;
    const needed = Math.max(
      quoted && mark === ';' ? 1 : 2,
      Math.min(drafts.length - 1, drafts.length * 0.75),
    );
    if (count < needed || leftSides.has(mark)) continue;
    if (!quoted && ended.length > 0) {
      const message = t('The {0} that ends each rule is read as punctuation, not as a terminal.', mark);
      guesses.push({
        code: 'ambiguous-notation',
        message,
        range: { start: ended[0].end - 1, end: ended[0].end },
      });
    }
    return mark;
  }
  return '';
}

type Layout = Pick<
  Notation,
  'columns' | 'arrow' | 'spacedArrow' | 'bar' | 'spacedBar' | 'quotes' | 'rulePerLine' | 'lineEnd'
>;

/** Enough rules to show the file's habits, which change how it is written but not how it is read. */
const LAYOUT_SAMPLE = 2000;

function layoutOf(drafts: readonly Draft[], { text, columns, leftSides, plain }: Outline): Layout {
  const [arrows, bars, quotes] = [new Tally<string>(), new Tally<string>(), new Tally<string>()];
  const [spacedArrows, spacedBars] = [new Tally<boolean>(), new Tally<boolean>()];
  const step = Math.ceil(drafts.length / LAYOUT_SAMPLE);
  for (let at = 0; at < drafts.length; at += step) {
    drafts[at].alternatives.forEach(({ opener, tokens }, index) => {
      const written = text.slice(opener.start, opener.end);
      if (index === 0 || written !== text.slice(drafts[at].head.arrow.start, drafts[at].head.arrow.end)) {
        (index === 0 ? arrows : bars).add(written);
        (index === 0 ? spacedArrows : spacedBars).add(isSpace(text.charCodeAt(opener.start - 1)));
      }
      for (const { kind, start, end } of tokens)
        if (kind === 'quoted') quotes.add(text[start] + text[end - 1]);
    });
  }
  const spacedArrow = !columns && (spacedArrows.commonest() ?? true);
  const oneEach = drafts.every(({ alternatives }) => alternatives.length === 1) && !plain?.hasBars;

  return {
    columns,
    arrow: (columns ? undefined : arrows.commonest()) ?? NLTK_NOTATION.arrow,
    spacedArrow,
    bar: bars.commonest() ?? NLTK_NOTATION.bar,
    spacedBar: spacedBars.commonest() ?? spacedArrow,
    quotes: quotes.commonest() ?? NLTK_NOTATION.quotes,
    rulePerLine: columns || (oneEach && leftSides.size < drafts.length + (plain?.count ?? 0)),
    lineEnd: /\r\n?|\n/.exec(text)?.[0] ?? NLTK_NOTATION.lineEnd,
  };
}
