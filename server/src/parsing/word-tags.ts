import { append } from '../base/lists';
import { getOrAdd, lazy } from '../base/memoize';
import type { Grammar } from '../grammar/grammar';
import { rulesUsing, ruleTable } from '../grammar/rule-table';
import type { SymbolId } from '../grammar/symbols';
import { treebankLabelOf } from '../grammar/treebank-labels';
import type { TagEntry, Tags } from './tokens/lexicon';

/** What the tags of `word/TAG` mean in a grammar. A tag is a nonterminal as a tree shows it. */
export class WordTags implements Tags {
  private readonly kinds = new Map<string, ReadonlySet<SymbolId>>();
  private readonly byTreebankLabel = lazy(() => {
    const names = new Map<string | undefined, string[]>();
    for (const name of this.grammar.symbols.nonterminalNames()) append(names, treebankLabelOf(name), name);
    return names;
  });

  constructor(private readonly grammar: Grammar) {}

  categoriesOf(tag: string): readonly string[] {
    if (this.grammar.induced) return this.byTreebankLabel().get(tag) ?? [];
    return this.grammar.symbols.findNonterminal(tag) === undefined ? [] : [tag];
  }

  entriesOf(terminal: string, tag?: string): TagEntry[] {
    const { grammar } = this;
    const table = ruleTable(grammar);
    const word = grammar.symbols.findTerminal(terminal);
    const entries = new Map<SymbolId, TagEntry>();
    for (const rule of word === undefined ? [] : rulesUsing(grammar, word)) {
      const lhs = table.lhs[rule];
      if (table.lengthOf(rule) > 1 || entries.has(lhs)) continue;
      if (tag !== undefined && !this.kindsOf(tag).has(lhs)) continue;
      const weight = grammar.weighted ? (table.weights?.[rule] ?? 1) : undefined;
      entries.set(lhs, { category: grammar.symbols.name(lhs), rule, weight });
    }
    return [...entries.values()];
  }

  /** The tag's symbols, and those that no tree has but directly under them, as Vt may be under Verb. */
  private kindsOf(tag: string): ReadonlySet<SymbolId> {
    return getOrAdd(this.kinds, tag, () => {
      const { grammar } = this;
      const table = ruleTable(grammar);
      const kinds = new Set(this.categoriesOf(tag).map((name) => grammar.symbols.findNonterminal(name)!));
      const leadsToTag = (rule: number): boolean => table.lengthOf(rule) === 1 && kinds.has(table.lhs[rule]);
      for (const kind of kinds) {
        for (const rule of table.rulesOf(kind).filter(leadsToTag)) {
          const [child] = table.rightSideOf(rule);
          if (grammar.symbols.isTerminal(child) || child === grammar.start) continue;
          if (rulesUsing(grammar, child).every(leadsToTag)) kinds.add(child);
        }
      }
      return kinds;
    });
  }
}
