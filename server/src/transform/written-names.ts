import { type Grammar, memoize } from '../grammar/grammar';
import type { GrammarFile } from '../notation/grammar-file';
import { whyUnwritable } from '../notation/writable';
import { isHelperName, NewSymbols } from './new-symbols';

/** Makes symbols whose names the file can hold, and that none of its unread lines has. */
export function newSymbolsFor(file: GrammarFile): NewSymbols {
  const fits = (name: string): boolean =>
    !unreadWords(file).has(name) && whyUnwritable(file, name, 'nonterminal') === undefined;
  return new NewSymbols(file.grammar.symbols, fits);
}

/** Names again the symbols that a step added, so that they fit the file and the helpers' numbers have no gaps. */
export function withWrittenNames(file: GrammarFile, target: Grammar): Grammar {
  const fresh = newSymbolsFor(file);
  const leftSides = new Set(target.rules.map(({ lhs }) => lhs));
  for (let symbol = file.grammar.symbols.size; symbol < target.symbols.size; symbol++) {
    const name = target.symbols.name(symbol);
    // A symbol that was dropped again keeps its number, under a name that no file can have.
    if (!leftSides.has(symbol)) fresh.symbols.nonterminal(`\n${name}`);
    else if (isHelperName(name)) fresh.helper();
    else fresh.named(name);
  }
  return { ...target, symbols: fresh.symbols };
}

const unreadWords = memoize(
  ({ unread, text }: GrammarFile) =>
    new Set(unread.flatMap(({ range }) => text.slice(range.start, range.end).match(/\w+/g) ?? [])),
);
