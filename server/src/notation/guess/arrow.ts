/** `:`, `=`, `>`, `|||` or nothing for an arrow. Settings files have such lines too, but only rules speak of one another. */
import { t } from '@vscode/l10n';
import type { Problem } from '../../base/problem';
import { rangeOf } from '../../base/text';
import type { SourceLine } from '../lines/classify';
import { isHeading, isLabelled } from '../lines/headings';
import { oddHeadOn, writtenName } from '../lines/heads';
import type { Head } from '../lines/scanned';
import { NUMBER } from '../lines/weights';
import { isOneName } from '../rules/faults';
import { choiceFix, chosen } from './choices';
import type { Opening } from './opening';
import type { OddArrow } from '../reading';

const MARKS = ['|||', ':', '=', '>'] as const;
const LAST_NUMBER = new RegExp(String.raw`\S\s+\S.*\s[[(]?${NUMBER}[\])]?$`);
const SECOND_NUMBER = new RegExp(String.raw`^\S+\s+${NUMBER}\s+\S`);
const CATEGORY = /^(?:\p{Lu}[^\p{Ll}]*|\p{Lu}\p{L}{0,3}|<.+>)$/u;
/** A quoted terminal before a bar or a bracket. */
const EBNF = /[:=].*[^\s=:]['"],? (?:[|{(] ?['"]|\[ ?['"])/;
const START = /^(?:S|S'|ROOT|TOP|<.+>)$/;

/** Undefined for the arrows that every file may have. */
export function guessArrow(opening: Opening): OddArrow | undefined {
  const { text, rawLines, evidence } = opening;
  const choice = chosen(evidence, 'arrow');
  if (choice === '->') return undefined;
  const usual = rawLines.filter(({ head }) => head && isOneName(head)).length;
  const written = ({ start, end }: SourceLine): string => text.slice(start, Math.min(end, start + 500));
  const others = rawLines.filter(
    (line) => line.kind !== 'more' && !(line.head && isOneName(line.head)) && !isLabelled(written(line)),
  );
  if (!choice && usual * 4 >= others.length) return undefined;
  const most = (pattern: RegExp): boolean =>
    others.filter((line) => pattern.test(written(line))).length > others.length * 0.75;
  const none = most(SECOND_NUMBER) && !most(LAST_NUMBER) ? 'weight' : 'none';
  if (choice) return choice === 'none' ? none : (choice as OddArrow);

  for (const mark of MARKS) {
    const heads = headsUnder(opening, mark);
    const unindented = others.filter(
      (line) => !/[ \t]/.test(text[line.start - 1] ?? '') && /\w/.test(written(line)),
    );
    if (heads.length === 0 || heads.length * 2 <= unindented.length) continue;
    return areLinked(heads, opening) || EBNF.test(text) || START.test(writtenName(heads[0]))
      ? mark
      : undefined;
  }
  const heads = opening.columns || usual > 0 ? [] : headsUnder(opening, none);
  if (heads.length < 2 || heads.length < others.length * 0.75) return undefined;
  const names = [...new Set(heads.map(writtenName))];
  const areCategories = names.filter((name) => CATEGORY.test(name)).length >= names.length * 0.75;
  const isLinked = areLinked(heads, opening);
  if (none === 'weight' || most(LAST_NUMBER))
    return isLinked || (areCategories && heads.length > 20) ? none : undefined;
  return isLinked && areCategories && /^\P{Ll}+$/u.test(names[0]) && names.length > 1 ? none : undefined;
}

/** With the left sides that stand alone above their arrow. */
function headsUnder({ text, rawLines }: Opening, arrow: OddArrow): Head[] {
  return rawLines.flatMap(({ start, end }, at) => {
    const next = rawLines.at(at + 1);
    const isSplit = next && text.startsWith(arrow, next.start) && /^\S+$/.test(text.slice(start, end));
    return oddHeadOn(text, start, isSplit ? next.end : end, arrow) ?? [];
  });
}

/** Whether most left sides are used on some right side. */
function areLinked(heads: readonly Head[], { text, rawLines }: Opening): boolean {
  const rightStarts = new Map(heads.map(({ prefix, lhs, arrow }) => [(prefix ?? lhs).start, arrow.end]));
  const right = rawLines.map(({ start, end }) => text.slice(rightStarts.get(start) ?? start, end)).join(' ');
  const unquoted = right.replace(/'[^'\s]*'|"[^"]*"/g, ' ');
  const words = new Set(
    unquoted
      .split(/[\s|,;]+/)
      .concat(unquoted.match(/<[^<>]+>|(?<![\w./$%-])[\p{L}_][\p{L}\p{N}_-]*(?![\w/]|\.\w)/gu) ?? []),
  );
  const names = [...new Set(heads.map(writtenName))];
  const used = names.filter(
    (name) => words.has(name) || (/^\p{Lu}'?$| /u.test(name) && unquoted.includes(name)),
  );
  return used.length > 0 && used.length * 2 >= names.length - 1;
}

/** One message for a file with several lines and no rule. Fewer lines may be a grammar's first, half typed. */
export function whyNoGrammar(opening: Opening): Problem | undefined {
  const { text, lines, columns, evidence } = opening;
  const unread = lines.filter(({ start, end }) => !isHeading(text.slice(start, Math.min(end, start + 200))));
  if (columns || unread.length < 2 || lines.some(({ head }) => head)) return undefined;
  const mark = MARKS.find((each) => headsUnder(opening, each).length * 2 > unread.length);
  if (!mark && unread.length < 3) return undefined;
  const message = mark
    ? t(
        'This is not read as a grammar: its lines have {0} and no arrow, and do not use one another as rules do.',
        mark,
      )
    : t('This is not a grammar in a known notation: no line is a rule. Write a rule as in S -> NP VP.');
  const fixes = mark ? [choiceFix(evidence, ['arrow', mark])] : [];
  return { code: 'foreign-notation', message, range: rangeOf(unread[0]), fixes };
}
