import { memoize } from '../base/memoize';
import type { Grammar } from '../grammar/grammar';
import type { SymbolId } from '../grammar/symbols';
import type { GrammarFile } from '../notation/grammar-file';
import { whyUnwritable } from '../notation/write/writable';
import { isHelperName, NewSymbols } from './new-symbols';
import { inWrittenOrder } from './placement';

/** Makes symbols whose names the file can hold, and that none of its unread lines has. */
export function newSymbolsFor(file: GrammarFile): NewSymbols {
  const fits = (name: string): boolean =>
    !unreadWords(file).has(name) && whyUnwritable(file, name, 'nonterminal') === undefined;
  return new NewSymbols(file.grammar.symbols, fits);
}

/** Names again the symbols that a step added, so that they fit the file and the helpers count up through it. */
export function withWrittenNames(file: GrammarFile, target: Grammar): Grammar {
  const firstNew = file.grammar.symbols.size;
  const fresh = newSymbolsFor(file);
  const names = new Map<SymbolId, string>();
  for (const { lhs } of target.rules.filter(({ lhs }) => lhs >= firstNew).sort(inWrittenOrder)) {
    if (names.has(lhs)) continue;
    const name = target.symbols.name(lhs);
    names.set(lhs, fresh.symbols.name(isHelperName(name) ? fresh.helper() : fresh.named(name)));
  }
  const symbols = file.grammar.symbols.clone();
  // A symbol that was dropped again keeps its number, under a name that no file can have.
  while (symbols.size < target.symbols.size)
    symbols.nonterminal(names.get(symbols.size) ?? `\n${symbols.size}`);
  return { ...target, symbols };
}

const unreadWords = memoize(
  ({ unread, lines }: GrammarFile) =>
    new Set(unread.flatMap(({ range }) => lines.slice(range).match(/\w+/g) ?? [])),
);
