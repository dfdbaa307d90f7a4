import { t } from '@vscode/l10n';
import { memoize } from '../../base/memoize';
import { SymbolTable } from '../../grammar/symbols';
import type { GrammarFile } from '../grammar-file';
import { readWith } from '../read';
import { isShortName, splitLetters } from '../rules/letters';
import { printRules } from './print';

export type SymbolKind = 'terminal' | 'nonterminal';

/**
 * Why a symbol of this name would not read back if it were written into the file; undefined if it would.
 * Whether the file already has such a symbol is the caller's concern.
 */
export function whyUnwritable(file: GrammarFile, name: string, kind: SymbolKind): string | undefined {
  const { notation, grammar } = file;
  if (!canSpell(name, kind, file))
    return t("{0} cannot be written as one symbol in this file's notation.", name);
  if (!notation.quoted && !notation.angles) {
    const other =
      kind === 'terminal' ? grammar.symbols.findNonterminal(name) : grammar.symbols.findTerminal(name);
    if (other !== undefined)
      return t('{0} would be both a terminal and a nonterminal, which only quotes can tell apart.', name);
  }
  if (!notation.letters) return undefined;
  if (kind === 'terminal' ? splitLetters(name, () => false).length > 1 : !isShortName(name)) {
    return t('This file runs one-letter symbols together, so {0} would not be read as one symbol.', name);
  }
  if (kind === 'nonterminal' && gluedRuns(file).has(name)) {
    return t('This file runs one-letter symbols together, and {0} already stands in it as several.', name);
  }
  return undefined;
}

/** Whether the notation can spell the name at all, found by writing it in a small grammar and reading that. */
function canSpell(name: string, kind: SymbolKind, { notation, readers }: GrammarFile): boolean {
  if (/^[A-Z][a-z]*\d*$/.test(name) && !/^Eps/.test(name)) return true;
  const symbols = new SymbolTable();
  const [start, word] = [symbols.nonterminal('Probe'), symbols.terminal('probe')];
  const symbol = symbols[kind](name);
  const spaced = { ...notation, letters: false, spacedSymbols: true };
  const alternatives = [[symbol], [word, symbol], [symbol, symbol, word], [word]].map((rhs) => ({ rhs }));
  const lines = printRules(symbols, start, alternatives, spaced);
  if (kind === 'nonterminal') lines.push(...printRules(symbols, symbol, [{ rhs: [word] }], spaced));
  const { grammar, unread } = readWith(readers, lines.join('\n'));
  const read =
    kind === 'terminal' ? grammar.symbols.findTerminal(name) : grammar.symbols.findNonterminal(name);
  const uses = grammar.rules.flatMap(({ lhs, rhs }) => [lhs, ...rhs]).filter((each) => each === read).length;
  return (
    unread.length === 0 && grammar.symbols.size === symbols.size && uses >= (kind === 'terminal' ? 4 : 5)
  );
}

/** The short names that neighbouring symbols spell between them, as X and 1 spell X1. */
const gluedRuns = memoize(({ text, statements }: GrammarFile): Set<string> => {
  const runs = new Set<string>();
  for (const { symbols } of statements.flatMap(({ alternatives }) => alternatives)) {
    symbols.forEach(({ start }, first) => {
      for (let at = first + 1; at < Math.min(symbols.length, first + 9); at++) {
        if (symbols[at - 1].end !== symbols[at].start) break;
        runs.add(text.slice(start, symbols[at].end));
      }
    });
  }
  return runs;
});
