import { t } from '@vscode/l10n';
import type { Range } from 'vscode-languageserver-types';
import { Refusal } from '../base/control';
import { excerpt } from '../base/excerpt';
import type { TextEdit } from '../base/text';
import type { SymbolId } from '../grammar/symbols';
import type { GrammarFile, Occurrence } from '../notation/grammar-file';
import { CLOSING_QUOTES } from '../notation/lines/characters';
import { occurrenceAt, occurrencesOf, spellInTree } from '../notation/occurrences';
import { spaceOutEdits } from '../notation/rules/letters';
import { printTerminal } from '../notation/write/print';
import { keepsReading } from '../notation/write/read-back';
import { whyUnwritable } from '../notation/write/writable';
import { editingOf } from './capabilities';
import type { Renaming } from './rename-in-sentences';

export function prepareRename(file: GrammarFile, offset: number): { range: Range; placeholder: string } {
  const own = editingOf(file).nameAt?.(file, offset);
  if (own) return { range: file.lines.positionsOf(own), placeholder: own.name };
  const here = symbolToRename(file, offset);
  return { range: file.lines.positionsOf(here), placeholder: file.grammar.symbols.name(here.symbol) };
}

/** Renames a nonterminal or a word in rules, `%start` and tests. Throws Refusal if anything else would change. */
export function rename(file: GrammarFile, offset: number, typed: string): TextEdit[] {
  const own = editingOf(file).nameAt?.(file, offset);
  if (own) {
    if (own.isGlobal) refuseUnreadMention(file, own.name);
    return own.rename(typed.trim());
  }
  const { symbol } = symbolToRename(file, offset);
  const name = withoutMarks(file, symbol, typed.trim());
  if (name === file.grammar.symbols.name(symbol)) return [];
  if (name === '') throw new Refusal(t('A symbol needs a name.'));
  refuseClash(file, symbol, name);
  refuseUnreadMention(file, file.grammar.symbols.name(symbol));

  const { symbols, start } = file.grammar;
  const kind = symbols.isTerminal(symbol) ? 'terminal' : 'nonterminal';
  // E+T must become E + T before a symbol can have more than one letter.
  const spaces = whyUnwritable(file, name, kind) ? spaceOutEdits(file) : [];
  const edits = spaces.concat(
    occurrencesOf(file, symbol).map((at) => ({ range: at, text: respell(file, at, name) })),
    labelEdits(file, symbol, name),
  );
  const newNames = new Map([[symbol, name]]);
  if (keepsReading(file, edits, newNames)) return edits;
  if (file.notation.columns && !file.startDeclaration) {
    // A .gr file starts at whatever is called ROOT.
    const text = `%start ${newNames.get(start) ?? symbols.name(start)}${file.notation.lineEnd}`;
    edits.push({ range: { start: 0, end: 0 }, text });
    if (keepsReading(file, edits, newNames)) return edits;
  }
  throw new Refusal(
    t(
      '{0} would not be read as one symbol of the same kind in this file. Choose another name.',
      excerpt(name),
    ),
  );
}

/** What `rename` does, if it is to a symbol: a sentence cannot hold any other name. */
export function renamingAt(file: GrammarFile, offset: number, typed: string): Renaming | undefined {
  if (editingOf(file).nameAt?.(file, offset)) return undefined;
  const { symbol } = symbolToRename(file, offset);
  const name = withoutMarks(file, symbol, typed.trim());
  return name === file.grammar.symbols.name(symbol) ? undefined : { symbol, name };
}

/** In `G[E]: E -> E+T` the label names the left side again. */
function labelEdits({ text, lines, statements }: GrammarFile, symbol: SymbolId, name: string): TextEdit[] {
  return statements.flatMap(({ lhs }) => {
    if (lhs.symbol !== symbol) return [];
    const lineStart = lines.start(lines.lineAt(lhs.start));
    const label = /[[(（]([^\s\])）]+)[\])）]\s*[:：]\s*$/.exec(text.slice(lineStart, lhs.start));
    if (label?.[1] !== text.slice(lhs.start, lhs.end)) return [];
    const start = lineStart + label.index + 1;
    return { range: { start, end: start + label[1].length }, text: name };
  });
}

function symbolToRename(file: GrammarFile, offset: number): Occurrence {
  const here = occurrenceAt(file, offset);
  if (here) return here;
  throw new Refusal(t('Put the cursor on a symbol to rename it.'));
}

/** The author may type the quotes or angle brackets that the file puts around such a symbol. */
function withoutMarks({ grammar, notation }: GrammarFile, symbol: SymbolId, typed: string): string {
  const marked = grammar.symbols.isTerminal(symbol)
    ? notation.quoted && typed.length > 1 && CLOSING_QUOTES[typed[0]]?.includes(typed.at(-1)!)
    : notation.angles && /^<.*>$/.test(typed);
  return marked ? typed.slice(1, -1) : typed;
}

function refuseClash({ grammar: { symbols }, notation }: GrammarFile, symbol: SymbolId, name: string): void {
  const marksTellApart = notation.quoted || notation.angles;
  const isWord = symbols.isTerminal(symbol);
  if (symbols.findNonterminal(name) !== undefined && !(isWord && marksTellApart)) {
    throw new Refusal(t('There is already a nonterminal {0}. Choose another name.', excerpt(name)));
  }
  if (symbols.findTerminal(name) !== undefined && (isWord || !marksTellApart)) {
    throw new Refusal(t('There is already a terminal {0}. Choose another name.', excerpt(name)));
  }
}

/** The old name would be left behind in such a line. */
function refuseUnreadMention({ text, lines, unread }: GrammarFile, name: string): void {
  const words = (written: string): string => ` ${written.replace(/[^\p{L}\p{N}_]+/gu, ' ').trim()} `;
  const mention = unread.find(({ range }) => {
    const written = text.slice(range.start, range.end);
    return written.includes(name) && (words(name).trim() === '' || words(written).includes(words(name)));
  });
  if (!mention) return;
  const line = lines.lineAt(mention.range.start) + 1;
  throw new Refusal(t('Line {0} has {1} but cannot be read. Correct that line first.', line, excerpt(name)));
}

/** Each occurrence keeps its own quotes or angle brackets. */
function respell(
  { text, grammar, notation }: GrammarFile,
  { start, end, symbol, role }: Occurrence,
  name: string,
): string {
  if (role === 'sentence') return name;
  if (role === 'tree') return spellInTree(name);
  if (text.slice(start, end) === grammar.symbols.name(symbol)) return name;
  const [open, close] = [text[start], text[end - 1]];
  if (!grammar.symbols.isTerminal(symbol) || !CLOSING_QUOTES[open]) return open + name + close;
  return printTerminal(name, { ...notation, quotes: open + close });
}
