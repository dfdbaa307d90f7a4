import { t } from '@vscode/l10n';
import type { Problem } from '../../base/problem';
import { rangeOf, type Draft } from '../lines/draft';
import type { Outline, SourceLine } from '../lines/outline';

const FEATURES = /\[(?<=[\p{L}\p{N}_]\[)\s*(?:[+-]\p{L}|[\p{L}\p{N}_*-]+\s*=|\?\p{L})/u;
const QUOTED = /'[^']*'|"[^"]*"|\s#.*/g;
/** A foreign notation shows itself early. */
const SAMPLE_LINES = 400;

/** Whether a file that is not named `.fcfg` has features all the same. A single odd line is not enough. */
export function hasFeatures({ text, lines, columns }: Outline): boolean {
  const sample = lines.slice(0, SAMPLE_LINES);
  const rules = sample.filter(({ head }) => head).length;
  const marked = sample.filter(({ start, end }) =>
    FEATURES.test(text.slice(start, Math.min(end, start + 500)).replace(QUOTED, '')),
  ).length;
  return !columns && marked > 0 && marked * 5 >= rules && (marked > 1 || rules <= 1);
}

/** One problem for a file that is in a notation that is not read. A single odd line is not enough. */
export function foreignNotation({ text, lines, columns }: Outline): Problem | undefined {
  if (columns) return undefined;
  const sample = lines
    .slice(0, SAMPLE_LINES)
    .map((line) => ({ line, written: text.slice(line.start, Math.min(line.end, line.start + 500)) }));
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
  const assignments = arrowless(/^<?[\p{L}_][\p{L}\p{N}_' -]{0,60}>?\s*=/u);
  const [mark, found] = colons.length > assignments.length ? [':', colons] : ['=', assignments];
  if (rules === 0 && found.length > 1) {
    return problem(
      found,
      t('These rules have {0} for an arrow, a notation that is not read. Write them as in S -> NP VP.', mark),
    );
  }
  return undefined;
}

/** Leaves out the few rules of a plain grammar that have features, with one message for them all. */
export function markFeatures(drafts: readonly Draft[], text: string): void {
  if (!text.includes('[') || !FEATURES.test(text)) return;
  let reported = false;
  for (const draft of drafts) {
    const tokens = draft.alternatives.flatMap((alternative) => alternative.tokens);
    const range = FEATURES.test(draft.head.name)
      ? draft.head.lhs
      : tokens.find(({ kind, name }) => kind === 'bare' && FEATURES.test(name));
    if (!range) continue;
    draft.fault = reported || { code: 'foreign-notation', message: featureMessage(), range: rangeOf(range) };
    reported = true;
  }
}

function featureMessage(): string {
  return t(
    'This is read as a plain grammar, so rules that have features are left out. To use features, name the file .fcfg.',
  );
}
