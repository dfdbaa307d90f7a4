import { t } from '@vscode/l10n';
import { excerpt } from '../../../base/excerpt';
import type { Problem } from '../../../base/problem';
import type { TextRange } from '../../../base/text';
import {
  ARROW,
  CLOSING_QUOTES,
  isBar,
  matchAt,
  startsComment,
  trimmedEnd,
} from '../../../notation/lines/characters';
import { Overgrown } from '../model/compounds';
import { nameOf } from '../model/spell';
import type { Structure } from '../model/values';
import { CategoryReader, WORD } from './categories';
import { Cursor, Fault } from './cursor';
import type { FeatureToken } from './feature-file';

/** A category with its features, or a word in quotes, which has no structure. */
export interface Part extends TextRange {
  readonly name: string;
  readonly structure?: Structure;
}

export interface FeatureDraft {
  readonly range: TextRange;
  readonly left: Part;
  readonly arrow: TextRange;
  readonly alternatives: readonly { readonly range: TextRange; readonly parts: readonly Part[] }[];
}

export interface Drafts {
  readonly statements: FeatureDraft[];
  readonly unread: { readonly range: TextRange; readonly left?: Part }[];
  readonly comments: TextRange[];
  readonly problems: Problem[];
  readonly tokens: FeatureToken[];
  start?: { readonly line: TextRange; readonly category: Part };
  /** How the empty string is spelt, if it is. */
  empty: string;
}

const STICKY_ARROW = new RegExp(ARROW.source, 'y');
const REST_OF_LINE = /[^\r\n]*/y;
const LINE_BREAKS = /\s*/y;
const EMPTY = /[εϵ](?![^\s|])/y;

/** Splits a text into statements. A statement with a fault is set aside whole. */
export function scanFeatureRules(text: string): Drafts {
  return new DraftScanner(text).run();
}

class DraftScanner {
  private readonly cursor: Cursor;
  private readonly reader: CategoryReader;
  private readonly found: Drafts;

  constructor(private readonly text: string) {
    this.cursor = new Cursor(text);
    this.reader = new CategoryReader(this.cursor);
    const { tokens } = this.reader;
    this.found = { statements: [], unread: [], comments: [], problems: [], tokens, empty: '' };
  }

  run(): Drafts {
    const { cursor, text, found } = this;
    for (this.skipToCode(); cursor.at < text.length; this.skipToCode()) {
      const [start, tokenCount] = [cursor.at, found.tokens.length];
      this.reader.beginStatement();
      try {
        if (text[start] === '%') this.directive();
        else this.statement();
      } catch (error) {
        if (!(error instanceof Fault || error instanceof Overgrown)) throw error;
        found.tokens.length = tokenCount;
        this.setAside(start, error);
      }
    }
    return found;
  }

  /** Past blank lines and comments. */
  private skipToCode(): void {
    const { cursor, text } = this;
    for (let from = -1; from !== cursor.at;) {
      from = cursor.at;
      cursor.take(LINE_BREAKS);
      cursor.skipSpaces();
      if (!startsComment(text, cursor.at)) continue;
      const start = cursor.at;
      cursor.take(REST_OF_LINE);
      this.found.comments.push({ start, end: cursor.at });
    }
  }

  private endsLine(): boolean {
    this.cursor.skipSpaces();
    return this.cursor.atLineEnd || startsComment(this.text, this.cursor.at);
  }

  /** A bar at the head of a line continues the statement above. */
  private seesBar(): boolean {
    if (this.endsLine()) this.skipToCode();
    return isBar(this.text.charCodeAt(this.cursor.at));
  }

  private directive(): void {
    const { cursor, found } = this;
    const start = cursor.at;
    if (!cursor.take(/%[ \t]*start\b/y))
      cursor.fail(t('The only directive is %start, and a comment begins with #.'));
    if (this.endsLine()) cursor.fail(t('%start takes one symbol, as in %start S.'), start);
    const category = this.category();
    if (!this.endsLine()) cursor.fail(t('%start takes one symbol, as in %start S.'));
    if (found.start) {
      const message = t('A later line names another start symbol, {0}, and that one is used.', category.name);
      found.problems.push({ code: 'ambiguous-notation', message, range: found.start.line });
    }
    found.start = { line: { start, end: category.end }, category };
  }

  private statement(): void {
    const { cursor } = this;
    if (isBar(this.text.charCodeAt(cursor.at)))
      cursor.fail(t('This line has no left side, and there is no rule above for it to continue.'));
    const left = this.category();
    cursor.skipSpaces();
    const arrowStart = cursor.at;
    if (this.text[arrowStart] === '[') this.category();
    if (!cursor.take(STICKY_ARROW))
      cursor.fail(t('An arrow follows the left side, as in NP[NUM=?n] -> Det N[NUM=?n].'));
    const arrow = { start: arrowStart, end: cursor.at };
    const alternatives = [this.alternative(arrow)];
    while (this.seesBar()) alternatives.push(this.alternative({ start: cursor.at, end: ++cursor.at }));
    const range = { start: left.start, end: alternatives.at(-1)!.range.end };
    this.found.statements.push({ range, left, arrow, alternatives });
  }

  private alternative(opener: TextRange): FeatureDraft['alternatives'][number] {
    const { cursor, text } = this;
    const parts: Part[] = [];
    let range = opener;
    while (!this.endsLine() && !isBar(text.charCodeAt(cursor.at))) {
      const start = range === opener ? cursor.at : range.start;
      const empty = cursor.take(EMPTY);
      if (empty) this.found.empty = empty;
      else parts.push(this.word() ?? this.category());
      range = { start, end: cursor.at };
    }
    return { range, parts };
  }

  private category(): Part {
    const start = this.cursor.at;
    const structure = this.reader.category();
    return { start, end: this.cursor.at, name: nameOf(structure), structure };
  }

  private word(): Part | undefined {
    const { cursor, text } = this;
    const start = cursor.at;
    const closers = CLOSING_QUOTES[text[start]];
    if (!closers) return undefined;
    for (cursor.at++; !cursor.atLineEnd; cursor.at++) {
      if (closers.includes(text[cursor.at]))
        return { start, name: text.slice(start + 1, cursor.at), end: ++cursor.at };
    }
    const written = excerpt(text.slice(start, cursor.at));
    return cursor.fail(t('The quote that opens {0} is not closed on this line.', written), start);
  }

  private setAside(start: number, error: Fault | Overgrown): void {
    const { cursor, text, found } = this;
    let end: number;
    do {
      cursor.take(/(?:[^\r\n]*\\[ \t]*(?:\r\n?|\n))*[^\r\n]*/y);
      end = trimmedEnd(text, start, cursor.at);
    } while (this.seesBar());
    const name = matchAt(WORD, text, start)?.[0];
    const isRule = name !== undefined && ARROW.test(text.slice(start, end));
    const range = { start, end };
    found.unread.push({ range, left: isRule ? { start, end: start + name.length, name } : undefined });
    found.problems.push(
      error instanceof Fault
        ? { code: 'syntax', message: error.message, range: error.range }
        : { code: 'syntax', message: t('A value in this rule is past the limit on size.'), range },
    );
  }
}
