import { t } from '@vscode/l10n';
import type { Problem } from '../../base/problem';
import { rangeOf } from '../../base/text';
import type { SourceLine } from '../lines/classify';
import { findToken, type ScannedRule } from '../lines/scanned';
import type { Reading } from '../reading';
import type { Opening } from './opening';

const FEATURES = /\[(?<=[\p{L}\p{N}_]\[)\s*(?:[+-]\p{L}|[\p{L}\p{N}_*-]+\s*=|\?\p{L})/u;
const QUOTED = /'[^']*'|"[^"]*"|\s#.*/g;

/** Whether a file that is not named `.fcfg` has features all the same. A single odd line is not enough. */
export function hasFeatures({ text, lines, columns }: Opening): boolean {
  if (!text.includes('[')) return false;
  const rules = lines.filter(({ head }) => head).length;
  const marked = lines.filter(({ start, end }) =>
    FEATURES.test(text.slice(start, Math.min(end, start + 500)).replace(QUOTED, '')),
  ).length;
  return !columns && marked > 0 && marked * 5 >= rules && (marked > 1 || rules <= 1);
}

/** One problem for a file that is in a notation that is not read. A single odd line is not enough. */
export function foreignNotation({ text, lines, columns }: Opening): Problem | undefined {
  if (columns) return undefined;
  const sample = lines.map((line) => ({
    line,
    written: text.slice(line.start, Math.min(line.end, line.start + 500)),
  }));
  const matching = (test: (written: string, line: SourceLine) => boolean): SourceLine[] =>
    sample.filter(({ written, line }) => test(written, line)).map(({ line }) => line);
  const arrowless = (pattern: RegExp): SourceLine[] =>
    matching((written, { head }) => !head && pattern.test(written));
  const rules = matching((_, { head }) => !!head).length;
  const problem = ([first]: SourceLine[], message: string): Problem => ({
    code: 'foreign-notation',
    message,
    range: rangeOf(first),
  });

  const clauses = matching((written) => /^[a-z]\w*(?:\(.*\))?\s*-->/.test(written));
  const prolog = matching((written) =>
    /-->.*(?:\]\s*[.,;]|[\w)]\s*,\s*[a-z[].*\.\s*(?:%|$))|-->.*\w,$/.test(written),
  );
  if (clauses.length * 2 > rules && prolog.length > 0 && prolog.length * 4 >= rules) {
    return problem(
      clauses,
      t("This is a Prolog DCG, which is not read. Write s --> np, [the], n. as S -> NP 'the' N."),
    );
  }
  const yacc = arrowless(/^%(?:%$|\{|(?:token|union|left|right|type)\b)/);
  const colons = arrowless(/^[\p{L}_][\p{L}\p{N}_'-]*\s*:|^:\s/u);
  yacc.push(...arrowless(/\{\s*\$\$\s*=/));
  if (yacc.length > rules || (yacc.length > 0 && colons.length > rules)) {
    return problem(
      yacc,
      t(
        'This is a yacc or Bison grammar, which is not read. Write each rule as in S -> NP VP | VP, without actions.',
      ),
    );
  }
  const antlr = arrowless(/^(?:(?:lexer|parser)\s+)?grammar\s+[\w.]+\s*;/);
  if (antlr.length > 0 && rules * 2 < sample.length) {
    return problem(
      antlr,
      t('This is an ANTLR or JSGF grammar, which is not read. Write each rule as in S -> NP VP | VP.'),
    );
  }
  const trees = arrowless(/^\(\s*\(?[^\s()]+\s+\(/);
  if (trees.length > 0 && rules === 0) {
    return problem(
      trees,
      t('This file holds trees, not rules. cfgw induce makes a grammar from a treebank.'),
    );
  }
  const code = arrowless(/\bP?CFG\.fromstring\s*\(/);
  if (code.length > 0)
    return problem(code, t('This is Python code. Keep only the rules between the triple quotes.'));
  return undefined;
}

/** Leaves out the few rules of a plain grammar that have features. They get one message between them. */
export function markFeatures(rules: readonly ScannedRule[], { text, evidence }: Reading): void {
  if (!text.includes('[') || !FEATURES.test(text)) return;
  for (const rule of rules) {
    const range = FEATURES.test(rule.head.name)
      ? rule.head.lhs
      : findToken([rule], ({ kind, name }) => kind === 'bare' && FEATURES.test(name));
    if (!range) continue;
    rule.fault = true;
    evidence.note('features', range);
  }
}
