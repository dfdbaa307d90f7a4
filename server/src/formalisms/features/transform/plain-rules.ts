import { t } from '@vscode/l10n';
import { stronglyConnectedComponents } from '../../../base/components';
import { type Control, Refusal } from '../../../base/control';
import { LIMITS } from '../../../base/limits';
import { type SymbolId, SymbolTable } from '../../../grammar/symbols';
import { type Expansion, expander } from '../analysis/expand';
import type { Category, State } from '../model/automaton';
import type { FeatureGrammar } from '../model/feature-grammar';
import { atomsOf, gapOf, nameOf } from '../model/spell';
import type { Structure } from '../model/values';

const LONGEST_SUFFIX = 40;

export interface PlainRule {
  readonly lhs: SymbolId;
  readonly rhs: readonly SymbolId[];
  /** The rule that it is an instance of; absent for those of a new start symbol. */
  readonly source?: number;
  readonly weight?: number;
}

export interface PlainRules {
  readonly symbols: SymbolTable;
  readonly start: SymbolId;
  readonly rules: readonly PlainRule[];
  /** False if two rules give one plain rule, which then counts once. */
  readonly keepsCounts: boolean;
}

/** A nonterminal for each category that some sentence uses, and a rule for each way to build one. */
export function plainRulesOf(grammar: FeatureGrammar, control: Control): PlainRules {
  const expansion = expander(grammar, grammar.start, control)(Infinity);
  const { goals, makers } = expansion;
  if (goals.length === 0)
    throw new Refusal(t('This grammar has no sentence, so there is nothing to expand.'));
  const made = [...makers].flatMap(([category, ways]) => {
    const firstRules = new Map(ways.toReversed().map(({ state, rule }) => [state, rule]));
    const weightOf = ({ results }: State): number =>
      results
        .flatMap((result) => (result.category === category ? result.rules : []))
        .reduce((sum, rule) => sum + grammar.rules[rule].weight, 0);
    return [...firstRules].map(([state, source]) => ({
      category,
      state,
      source,
      weight: grammar.weighted ? weightOf(state) : undefined,
    }));
  });
  const sequenceCounts = countSequences(expansion);
  const count = made.reduce(
    (sum, { state }) => sum + sequenceCounts.get(state)!,
    BigInt(goals.length > 1 ? goals.length : 0),
  );
  if (count > LIMITS.rules) {
    throw new Refusal(
      t('The plain grammar would have {0} rules, and the limit is {1}.', String(count), LIMITS.rules),
    );
  }
  const symbols = new SymbolTable();
  const newStart =
    goals.length > 1 ? symbols.nonterminal(legalName(grammar.symbols.name(grammar.start))) : undefined;
  const symbolOf = namer(grammar, symbols);
  const rules: PlainRule[] =
    newStart === undefined
      ? []
      : goals.map((goal) => ({
          lhs: newStart,
          rhs: [symbolOf(goal)],
          weight: grammar.weighted ? 1 : undefined,
        }));
  for (const { category, state, source, weight } of made.sort((a, b) => a.source - b.source)) {
    for (const sequence of sequencesInto(state, expansion)) {
      control.check();
      rules.push({ lhs: symbolOf(category), rhs: sequence.map(symbolOf), source, weight });
    }
  }
  const spelt = ({ lhs, rhs }: PlainRule): string =>
    [lhs, ...rhs].map((each) => symbols.name(each)).join(' ');
  rules.sort((a, b) => (a.source ?? -1) - (b.source ?? -1) || (spelt(a) < spelt(b) ? -1 : 1));
  const keepsCounts = made.length === [...makers.values()].reduce((sum, ways) => sum + ways.length, 0);
  return { symbols, start: newStart ?? symbolOf(goals[0]), rules, keepsCounts };
}

/** count(state) = Σ over the ways into it of count(from), and 1 for the initial state. */
function countSequences({ ways }: Expansion): Map<State, bigint> {
  const counts = new Map<State, bigint>();
  const states = [...ways.keys()];
  const numbers = new Map(states.map((state, at) => [state, at]));
  const sourcesOf = (at: number): number[] => ways.get(states[at])!.map(({ from }) => numbers.get(from)!);
  for (const [at] of stronglyConnectedComponents(states.length, sourcesOf)) {
    const sum = ways.get(states[at])!.reduce((total, { from }) => total + counts.get(from)!, 0n);
    counts.set(states[at], sum || 1n);
  }
  return counts;
}

function* sequencesInto(last: State, { ways }: Expansion): Generator<Category[]> {
  const reversed: Category[] = [];
  const path = [{ into: ways.get(last)!, next: 0 }];
  while (path.length > 0) {
    const top = path[path.length - 1];
    if (top.into.length === 0) yield reversed.toReversed();
    if (top.next === top.into.length) {
      path.pop();
      reversed.pop();
    } else {
      const { from, by } = top.into[top.next++];
      reversed.push(by);
      path.push({ into: ways.get(from)!, next: 0 });
    }
  }
}

/** `V[-AUX, SUBCAT=trans]/NP` is called `V_noAUX_trans/NP`. A number tells apart those that would be called alike. */
function namer(grammar: FeatureGrammar, symbols: SymbolTable): (category: Category) => SymbolId {
  const named = new Map<Category, SymbolId>();
  const lastNumbers = new Map<string, number>();
  return (category) => {
    if (!category.structure) return symbols.terminal(grammar.symbols.name(category.symbol));
    if (named.has(category)) return named.get(category)!;
    const stem = plainName(category.structure, grammar.symbols.isHelper(category.symbol));
    let name = stem;
    while (symbols.findNonterminal(name) !== undefined) {
      lastNumbers.set(stem, (lastNumbers.get(stem) ?? 1) + 1);
      name = `${stem}^${lastNumbers.get(stem)}`;
    }
    named.set(category, symbols.nonterminal(name));
    return named.get(category)!;
  };
}

function plainName(category: Structure, isHelper: boolean): string {
  const name = isHelper ? `${/[\p{L}\p{N}_]+/u.exec(nameOf(category))?.[0] ?? 'X'}_list` : nameOf(category);
  const suffix = atomsOf(category)
    .map((atom) => `_${atom.replace(/^\+/, '').replace(/^-/, 'no')}`)
    .join('');
  const gap = gapOf(category).replace(/(?<=\/).+/, legalName);
  return legalName(name + [...suffix].slice(0, LONGEST_SUFFIX).join('')) + gap;
}

function legalName(name: string): string {
  return name.replace(/[^\p{L}\p{N}_-]|^-|-$/gu, '_');
}
