import { Lines } from '../../base/text';
import { ARROW } from '../lines/characters';
import { isHeading } from '../lines/headings';
import type { SourceLine } from '../lines/classify';
import { writtenName } from '../lines/heads';
import { readTestComments } from '../tests/test-comments';
import { guessArrow } from './arrow';
import { foreignNotation } from './foreign';
import { type Opening, openingOf } from './opening';

const SAMPLE_LENGTH = 100_000;
const NAME = /^[^\s=:"/\\{}]+(?:\/\p{Lu}\S*)?$/u;
/** Assignments, addresses, paths and blocks. */
const SETTING = /\w=[^>]|\w\s=\s\w|:\/\/|(?:^|\s)~?\/\w|\d\.\d+\.\d|[{,]$|\w\.[a-z]{2,}/;
/** The other users of `.gr`: the problem line of a DIMACS graph, and the statements of Grain. */
const GRAPH = /^p [a-z]+ \d+ \d+[ \d]*\r?$/m;
const PROGRAM =
  /^(?:module [A-Z]\w*\r?$|from "[^"\n]+" include |match \(.*\) \{|(?:provide |export )?let (?:rec |mut )?\w+ = )/m;

/** Whether a file with a grammar's name is one, or still empty, rather than settings, a graph or a program. */
export function looksLikeGrammar(whole: string, fileName = ''): boolean {
  // UTF-16 opened as UTF-8 is still a grammar, whose author needs to hear of the encoding.
  const sample = whole.slice(0, SAMPLE_LENGTH);
  const text = sample.replace(/^[\ufffdÿþ]{2}|\0/g, '');
  if (sample.includes('\0') && hasWideArrows(text)) return true;
  const opening = openingOf(new Lines(text), fileName, Infinity);
  const { lines, comments, columns } = opening;
  if (/\.gr$/i.test(fileName)) {
    if (isWeightedRows(opening)) return true;
    if (PROGRAM.test(text) || GRAPH.test(text)) return false;
  }
  if (hasOddRules(opening)) return true;
  const leftSides = new Set(lines.map(({ head }) => head && writtenName(head)));
  const written = ({ start, end }: { start: number; end: number }): string => text.slice(start, end);
  const hasTests = readTestComments(text, comments).tests.length > 0;
  if (lines.length === 0) {
    return (
      comments.length === 0 ||
      hasTests ||
      /grammar|文法|语法|\b[A-Z]+ *(?:->|→) *[A-Z]/i.test(text) ||
      (whole.length > SAMPLE_LENGTH && ARROW.test(whole))
    );
  }
  if (lines.some((line) => /^%\s*start\s+\S+$/.test(written(line)))) return true;

  const rightSide = (line: SourceLine): string =>
    text
      .slice(line.head!.arrow.end, line.end)
      .replace(/'[^']*'|"[^"]*"/g, "''")
      .replace(/\s(?:#|\/\/).*|\[.*?(?:\]|$)/g, '')
      .trim();
  const rules = lines.filter(
    (line) =>
      line.head &&
      (line.head.angled || NAME.test(line.head.name.replace(/(?<=\w)\[.*/, ''))) &&
      !SETTING.test(rightSide(line)),
  );
  const counted = lines.filter(
    (line) =>
      line.kind !== 'more' &&
      line.end > line.start + 1 &&
      !isHeading(written(line)) &&
      !leftSides.has(written(line)),
  );
  if (rules.length === 0) return isGarbledGrammar(counted.map(written));
  if (rules.length * 2 < counted.length) return false;
  if (hasTests) return true;

  // Rules speak of one another; a table of settings with arrows does not.
  const names = new Set(rules.map(({ head }) => head!.name.replace(/(?<=\w)\[.*/, '')));
  const linked = rules.some((line) =>
    rightSide(line)
      .split(/[\s|｜<>(),.*+?]+/)
      .some((word) => names.has(word) && !/^\d+$/.test(word)),
  );
  const grammarArrows = !columns && rules.every(({ head }) => !/^[=:][>=]$/.test(written(head!.arrow)));
  const category = /^(?:\p{Lu}.{0,3}|\p{Lo}+|ROOT|Sentence|Start)$/u;
  const grammatical = rules.some(
    (line) => line.head!.angled || /[|｜]/.test(rightSide(line)) || category.test(line.head!.name),
  );
  const start = /^(?:S|ROOT)$/.test(rules[0].head!.name);
  return start || (linked && (grammatical || !columns)) || (grammarArrows && grammatical);
}

/** Comments alone count too. The rows of a graph have numbers where a rule has its left side. */
function isWeightedRows({ text, lines }: Opening): boolean {
  const rows = lines.filter(({ start, end }) =>
    /^[\d.][\d.e+-]*[ \t]+[^\s\d.-]/.test(text.slice(start, end)),
  );
  return rows.length * 2 >= lines.length;
}

/** In UTF-16, → is the bytes 21 and 92. Names beyond ASCII turn into anything, so only the arrows are counted. */
function hasWideArrows(text: string): boolean {
  const lines = text.split(/[\r\n]+/).filter((line) => /^\s*[^\s#|]/.test(line));
  const arrow = /[\ufffd’]!|![\ufffd’]|[^\0-\x7f].*->/;
  return lines.filter((line) => arrow.test(line.slice(0, 200))).length * 2 > lines.length;
}

/** With `:`, `=` or no arrow, settings too may speak of one another, so it takes a sign of a grammar as well. */
function hasOddRules(opening: Opening): boolean {
  const { text, rawLines, evidence } = opening;
  const arrow = foreignNotation(opening) ? undefined : guessArrow(opening);
  if (!arrow || evidence.first('choice', 'arrow')) return arrow !== undefined;
  const lines = rawLines.map(({ start, end }) => text.slice(start, end).replace(/'[^']*'|"[^"]*"/g, "''"));
  const isSetting =
    /^\[[^\]]*\]$|:\/\/|\s~?\/\w|\$[{(\w]|%\(|\w\.[a-z]{2,}|[:=]\s*(?:\d{2,}|true|false|yes|no|on|off)$/i;
  if (lines.some((line) => isSetting.test(line))) return false;
  const names = new Set(lines.map((line) => /^<[^<>]+>|^[^\s:=|>]*/.exec(line)![0]));
  const isRecursive = lines.some((line) => /^(\w+)\b.*[\s|:=]\1(?:\s|$)/.test(line));
  const hasBars = lines.some((line) => /(?:^|\s)\|\s/.test(line));
  return (
    (names.size > 1 || isRecursive) &&
    lines.length > 1 &&
    (/^(?:S|ROOT|TOP|<.+>)$/.test([...names][0]) || hasBars || (arrow === 'none' && isRecursive))
  );
}

/** A legacy code page opened as UTF-8 loses its arrows: GBK's → becomes two U+FFFD, or ¡ú in Latin-1. */
function isGarbledGrammar(lines: readonly string[]): boolean {
  const garbled = lines.filter((line) =>
    /^[^\s=]+\s*(?:(?<=\s|\w)\ufffd{2}(?=\s|\w)|¡ú|â†’)[^=]+$/.test(line.slice(0, 200)),
  );
  return garbled.length * 2 > lines.length;
}
