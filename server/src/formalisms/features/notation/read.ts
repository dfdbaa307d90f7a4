import { shorten } from '../../../base/excerpt';
import { LIMITS } from '../../../base/limits';
import type { TextRange } from '../../../base/text';
import type { Formalism } from '../../../grammar/formalism';
import { NO_SYMBOL, SymbolTable } from '../../../grammar/symbols';
import type { Notation, SentenceTest, Source, Statement, SymbolToken } from '../../../notation/grammar-file';
import { readTestComments } from '../../../notation/tests/test-comments';
import { NLTK_NOTATION } from '../../../notation/write/print';
import { holdsCompound } from '../model/carried';
import type { FeatureRule } from '../model/feature-grammar';
import { keyOf, type Structure, structureOf } from '../model/values';
import { CategoryReader } from './categories';
import { Cursor, Fault } from './cursor';
import { type Drafts, type FeatureDraft, type Part, scanFeatureRules } from './drafts';
import type { FeatureFile, FeatureToken } from './feature-file';

const WRITTEN_CHARACTERS = 160;

/** Reads NLTK's feature notation. Undefined past the limit on rules. */
export function readFeatureGrammar(source: Source, formalism: Formalism): FeatureFile | undefined {
  const { text } = source;
  const drafts = scanFeatureRules(text);
  const notation = notationOf(text, drafts);
  const symbols = new SymbolTable();
  const { statements, rules } = buildRules(text, drafts, notation, symbols);
  if (rules.length > LIMITS.rules) return undefined;
  const nameToken = ({ start, name }: Part): SymbolToken => ({
    start,
    end: start + name.length,
    symbol: symbols.nonterminal(name),
  });
  const unread = drafts.unread.map(({ range, left }) => ({ range, lhs: left && nameToken(left) }));
  const start = startOf(drafts);
  const { tests, sentenceFiles, problems } = readTestComments(text, drafts.comments);
  return {
    ...source,
    notation,
    grammar: {
      symbols,
      rules,
      start: start ? symbols.nonterminal(start.name) : NO_SYMBOL,
      weighted: false,
      formalism,
      goal: start?.structure ?? structureOf([]),
    },
    statements,
    unread,
    startDeclaration: drafts.start && nameToken(drafts.start.category),
    startLine: drafts.start?.line,
    headings: [],
    comments: drafts.comments,
    tests,
    sentenceFiles,
    problems: drafts.problems.concat(problems),
    featureTokens: drafts.tokens.concat(tests.flatMap((test) => tokensOfTest(text, test))),
  };
}

/** As in NLTK, the first left side counts with its features; but a formula there could equal no sentence's. */
function startOf({ start, statements, unread }: Drafts): Part | undefined {
  if (statements.length === 0) return undefined;
  if (start) return start.category;
  const { left } = statements[0];
  const broken = unread.find((line) => line.left)?.left;
  if (broken && broken.start < left.start) return broken;
  return {
    ...left,
    structure: structureOf([...left.structure!.features].filter(([, value]) => !holdsCompound(value))),
  };
}

function notationOf(text: string, { statements, empty }: Drafts): Notation {
  const word = statements
    .flatMap(({ alternatives }) => alternatives.flatMap(({ parts }) => parts))
    .find(({ structure }) => !structure);
  const arrow = statements.at(0)?.arrow;
  return {
    ...NLTK_NOTATION,
    ...(arrow && { arrow: text.slice(arrow.start, arrow.end) }),
    ...(word && { quotes: text[word.start] + text[word.end - 1] }),
    quoted: word !== undefined || statements.length === 0,
    empty,
    lineEnd: /\r\n?|\n/.exec(text)?.[0] ?? '\n',
  };
}

function buildRules(
  text: string,
  drafts: Drafts,
  { quoted, arrow }: Notation,
  symbols: SymbolTable,
): { statements: Statement[]; rules: FeatureRule[] } {
  const leftSides = new Set([...drafts.statements, ...drafts.unread].map(({ left }) => left?.name));
  const isWord = ({ name, structure }: Part): boolean =>
    !structure || (!quoted && structure.features.size === 1 && !leftSides.has(name));
  const tokenOf = (part: Part): SymbolToken =>
    isWord(part)
      ? { start: part.start, end: part.end, symbol: symbols.terminal(part.name) }
      : {
          start: part.start,
          end: part.start + part.name.length,
          featuresEnd: part.end,
          symbol: symbols.nonterminal(part.name),
        };
  const spelt = ({ start, end }: TextRange): string => shorten(text.slice(start, end), WRITTEN_CHARACTERS);
  const rules: FeatureRule[] = [];
  const indexByKey = new Map<string, number>();

  const statementOf = ({ range, left, arrow: arrowRange, alternatives }: FeatureDraft): Statement => {
    const lhs = tokenOf(left);
    const made = alternatives.map(({ range, parts }) => {
      const tokens = parts.map(tokenOf);
      const rhs = tokens.map(({ symbol }) => symbol);
      const right = parts.map((part) => (isWord(part) ? undefined : part.structure));
      const key = `${rhs.join()} ${keyOf([left.structure, ...right], true)}`;
      if (!indexByKey.has(key)) {
        indexByKey.set(key, rules.length);
        const written = `${spelt(left)} ${arrow} ${parts.length > 0 ? spelt(range) : 'ε'}`.replace(
          /\s*\\?[\r\n]\s*/g,
          ' ',
        );
        rules.push({
          lhs: lhs.symbol,
          rhs,
          weight: 1,
          range,
          written,
          left: left.structure!,
          right,
        });
      }
      return { range, symbols: tokens, rule: indexByKey.get(key)! };
    });
    return { range, lhs, arrow: arrowRange, alternatives: made };
  };
  return { statements: drafts.statements.map(statementOf), rules };
}

/** A label of a tree, such as `NP[NUM=sg]`, with the names in it. Undefined if it is no category. */
export function readLabel(label: string): { structure: Structure; tokens: FeatureToken[] } | undefined {
  const cursor = new Cursor(label);
  const reader = new CategoryReader(cursor);
  try {
    const structure = reader.category();
    return cursor.at === label.length ? { structure, tokens: reader.tokens } : undefined;
  } catch (error) {
    if (error instanceof Fault) return undefined;
    throw error;
  }
}

/** The names in the labels of a tree test. */
function tokensOfTest(text: string, { bodyRange, expectation }: SentenceTest): FeatureToken[] {
  if (expectation.kind !== 'tree') return [];
  const labels = text.slice(bodyRange.start, bodyRange.end).matchAll(/(?<=\(\s*)[^\s()]+/g);
  return [...labels].flatMap(({ 0: label, index }) => {
    const offset = bodyRange.start + index;
    return (readLabel(label)?.tokens ?? []).map((token) => ({
      ...token,
      start: offset + token.start,
      end: offset + token.end,
      inTest: true,
    }));
  });
}
