import type { Control } from '../../base/control';
import type { TextEdit } from '../../base/text';
import type { Grammar, Rule } from '../../grammar/grammar';
import { rulesFor } from '../../grammar/rule-table';
import type { SymbolId, SymbolTable } from '../../grammar/symbols';
import type { GrammarFile } from '../../notation/grammar-file';
import { editsFor } from '../../transform/rewrite-file';
import type { Sides } from './rule-model';

/** A rule by its names, as it is sent to the page and back. */
export interface Addition {
  readonly lhs: string;
  readonly rhs: readonly { readonly name: string; readonly isWord: boolean }[];
}

export function additionOf(symbols: SymbolTable, { lhs, rhs }: Sides): Addition {
  const parts = rhs.map((symbol) => ({ name: symbols.name(symbol), isWord: symbols.isTerminal(symbol) }));
  return { lhs: symbols.name(lhs), rhs: parts };
}

/** The new rules come last. In a file without quotes, a terminal that gains a rule becomes a nonterminal. */
export function withRules(grammar: Grammar, added: readonly Sides[]): Grammar {
  const range = { start: -1, end: -1 };
  const rules = grammar.rules.concat(added.map((sides) => ({ ...sides, weight: 1, range })));
  const promoted = added.map(({ lhs }) => lhs).filter((lhs) => grammar.symbols.isTerminal(lhs));
  if (promoted.length === 0) return { ...grammar, rules };
  const symbols = grammar.symbols.clone();
  const promote = (symbol: SymbolId): SymbolId =>
    promoted.includes(symbol) ? symbols.nonterminal(symbols.name(symbol)) : symbol;
  return {
    ...grammar,
    symbols,
    rules: rules.map((rule) => ({ ...rule, lhs: promote(rule.lhs), rhs: rule.rhs.map(promote) })),
  };
}

/** Writes the rules after their siblings. */
export function additionEdits(
  file: GrammarFile,
  additions: readonly Addition[],
  control: Control,
): TextEdit[] {
  const symbols = file.grammar.symbols.clone();
  const target = additions.reduce(
    (grammar: Grammar, { lhs, rhs }) => {
      const sides = {
        lhs: grammar.symbols.findNonterminal(lhs) ?? grammar.symbols.terminal(lhs),
        rhs: rhs.map(({ name, isWord }) => grammar.symbols[isWord ? 'terminal' : 'nonterminal'](name)),
      };
      return weighLast(withRules(grammar, [sides]), file.notation.weights.relative);
    },
    { ...file.grammar, symbols },
  );
  return editsFor(file, target, control);
}

/**
 * The last rule takes a tenth of its siblings' weight (a hundredth among ten or more, and so on), which keeps
 * their sum and their decimals short. Where weights are relative, it weighs as much as the lightest.
 */
function weighLast(grammar: Grammar, relative: boolean): Grammar {
  const last = grammar.rules.at(-1)!;
  const siblings = rulesFor(grammar, last.lhs).slice(0, -1);
  if (!grammar.weighted || siblings.length === 0) return grammar;
  const weights = siblings.map(({ weight }) => weight);
  const share = 10 ** -String(siblings.length).length;
  const weight = relative
    ? weights.reduce((least, each) => (each > 0 ? Math.min(least, each) : least), 1)
    : share * (weights.reduce((sum, each) => sum + each) || 1);
  const weigh = (rule: Rule): Rule => {
    if (rule === last) return { ...rule, weight };
    return rule.lhs === last.lhs && !relative ? { ...rule, weight: rule.weight * (1 - share) } : rule;
  };
  return { ...grammar, rules: grammar.rules.map(weigh) };
}
