import { t } from '@vscode/l10n';
import { addTo, eliminate } from '../analysis/linear-system';
import { stronglyConnectedComponents } from '../base/components';
import { type Control, Refusal } from '../base/control';
import type { Grammar, Rule } from '../grammar/grammar';
import type { SymbolId } from '../grammar/symbols';
import type { RuleChoice } from './split-rules';

/** A rule that is taken over as it is, or a link to all that another node has. */
export interface Entry {
  readonly weight: number;
  /** The rule to take over, or the unit rule behind the link. */
  readonly rule: Rule;
  readonly link?: number;
}

/**
 * What each symbol inherits through the followed unit rules, as a graph with no cycle.
 * The first nodes are the symbols; the rest were added to open up the cycles.
 */
export function unitGraph(grammar: Grammar, isFollowed: RuleChoice, control: Control): Entry[][] {
  const nodes = Array.from({ length: grammar.symbols.size }, (): Entry[] => []);
  for (const rule of grammar.rules) {
    nodes[rule.lhs].push({ weight: rule.weight, rule, link: isFollowed(rule) ? rule.rhs[0] : undefined });
  }
  for (const members of componentsOf(nodes)) {
    if (members.length === 1 && !linksOf(nodes[members[0]]).includes(members[0])) continue;
    const places = new Map(members.map((member, at) => [member, at]));
    const leaves = ({ link }: Entry): boolean => link === undefined || !places.has(link);
    const exits = members.map((member) => nodes[member].filter(leaves));
    if (grammar.weighted && exits.some((own) => own.length > 0)) {
      solveCycle(grammar, nodes, places, exits, control);
    } else {
      const shared = nodes.push(exits.flat()) - 1;
      for (const member of members) {
        nodes[member] = nodes[member].map((entry) => (leaves(entry) ? entry : { ...entry, link: shared }));
      }
    }
  }
  return nodes;
}

export function linksOf(entries: readonly Entry[]): number[] {
  return entries.map(({ link }) => link).filter((link) => link !== undefined);
}

export function componentsOf(nodes: readonly Entry[][]): number[][] {
  return stronglyConnectedComponents(nodes.length, (node) => linksOf(nodes[node]));
}

/**
 * The members inherit x = b + Mx, where b is what leaves the cycle and M holds its unit rules.
 * Both passes of the elimination become links: a new node for each y, and the member itself for x.
 */
function solveCycle(
  grammar: Grammar,
  nodes: Entry[][],
  places: Map<SymbolId, number>,
  exits: Entry[][],
  control: Control,
): void {
  const members = [...places.keys()];
  const rows = members.map(() => new Map<number, number>());
  const causes: Rule[] = [];
  members.forEach((member, at) => {
    for (const { link, weight, rule } of nodes[member]) {
      if (link === undefined || !places.has(link)) continue;
      addTo(rows[at], places.get(link)!, weight);
      causes[at] ??= rule;
    }
  });
  const steps = eliminate(rows, control);
  if (!steps) {
    throw new Refusal(
      t(
        'The unit rules that lead from {0} back to {0} weigh 1 or more, so probabilities add up without end. Lower their weights first.',
        grammar.symbols.name(members[0]),
      ),
    );
  }
  const firstY = nodes.length;
  for (const own of exits) nodes.push(own);
  for (const { node, pivot, feeds, needs } of steps) {
    const rule = causes[node];
    for (const [row, weight] of feeds) exits[row].push({ weight, rule, link: firstY + node });
    nodes[members[node]] = [
      { weight: 1 / pivot, rule, link: firstY + node },
      ...Array.from(needs, ([column, weight]) => ({ weight: weight / pivot, rule, link: members[column] })),
    ];
  }
}
