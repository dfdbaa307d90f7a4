import { type Control, UNWATCHED } from '../../base/control';
import { append } from '../../base/lists';
import { lazy } from '../../base/memoize';
import { bestEdges } from './best';
import { treeCounts } from './count';
import type { Forest, NodeId } from './forest';
import { inside, type LogValues, outside } from './inside-outside';
import { LOG_ZERO, logAdd, logTimes } from './log-space';
import { depthFirst, orderOf } from './order';

export interface TableCell {
  readonly start: number;
  readonly end: number;
  readonly entries: readonly TableEntry[];
  /** How many entries are left out. */
  readonly more: number;
}

export interface TableEntry {
  readonly symbol: string;
  /** Only for a helper: the two symbols that it stands for, of which the first may be a helper too. */
  readonly helperFor?: readonly [string, string];
  /** How many trees the symbol has over the cell's words: a decimal number, or "infinite". */
  readonly ways: string;
  /** Whether some tree of the whole sentence has it. */
  readonly used: boolean;
  /** Only if there are weights. */
  readonly weights?: EntryWeights;
}

interface EntryWeights {
  /** Natural logarithms. */
  readonly best: number;
  readonly inside: number;
  readonly outside: number;
  /** How often the sentence's trees have the entry, on average: its probability, unless a cycle repeats it. */
  readonly posterior: number;
}

/** The nodes that make one entry. */
export type Group = readonly NodeId[];

/** By node: 1 if some tree of the sentence has it; and, if there are weights, its outside value. */
export interface Uses {
  readonly used: Uint8Array;
  readonly outside?: LogValues;
}

/**
 * The chart of any forest: its constituents by span, where those with one label are one entry. Most entries of a
 * large chart are in no tree and are never shown, so their numbers are worked out only when asked for.
 */
export class ForestTable {
  protected readonly insides?: LogValues;
  private readonly uses: Uses;
  /** 1 for each node whose numbers are known. */
  private known: Uint8Array;
  private readonly groups = lazy(() => groupsBySpan(this.forest));

  /** `words` is the text between each fencepost and the next. */
  constructor(
    private readonly forest: Forest,
    readonly words: readonly string[],
    control: Control,
    weighted = false,
  ) {
    const used = (this.known = new Uint8Array(forest.size));
    for (const node of orderOf(forest, control).nodes) used[node] = 1;
    this.insides = weighted ? inside(forest, control) : undefined;
    this.uses = { used, outside: weighted ? outside(forest, control) : undefined };
    this.evaluate([], control);
  }

  /** Every entry, in the grammar's order. */
  cell(start: number, end: number): TableEntry[] {
    const groups = this.groupsIn(start, end, true).sort((a, b) => this.rankOf(a[0]) - this.rankOf(b[0]));
    this.evaluate(groups.flat(), UNWATCHED);
    return groups.map((group) => this.entryOf(group, this.usesWith(true, UNWATCHED)));
  }

  /** The cells that are not empty, with at most so many entries: first those that some tree uses, likeliest first. */
  cells(
    spans: readonly { start: number; end: number }[],
    { helpers, entries: most = Infinity }: { helpers: boolean; entries?: number },
    control: Control,
  ): TableCell[] {
    const uses = this.usesWith(helpers, control);
    const cells = spans.flatMap(({ start, end }) => {
      control.check();
      const all = this.groupsIn(start, end, helpers);
      const groups = this.likeliest(all, most, uses);
      return all.length > 0 ? [{ start, end, groups, more: all.length - groups.length }] : [];
    });
    this.evaluate(cells.map(({ groups }) => groups).flat(2), control);
    return cells.map(({ start, end, groups, more }) => {
      return { start, end, entries: groups.map((group) => this.entryOf(group, uses)), more };
    });
  }

  protected groupsIn(start: number, end: number, _helpers: boolean): Group[] {
    return [...(this.groups().get(`${start} ${end}`)?.values() ?? [])];
  }

  protected usesWith(_helpers: boolean, _control: Control): Uses {
    return this.uses;
  }

  protected rankOf(node: NodeId): number {
    return node;
  }

  protected namesOf(node: NodeId): Pick<TableEntry, 'symbol' | 'helperFor'> {
    return { symbol: this.forest.label(node) };
  }

  /** Work that is cancelled is done again by the next call. */
  private evaluate(nodes: NodeId[], control: Control): void {
    const known = this.known.slice();
    const order = depthFirst(this.forest, nodes, known, control);
    for (const values of this.insides ? [treeCounts, inside, bestEdges] : [treeCounts])
      values(this.forest, control, order);
    this.known = known;
  }

  private likeliest(groups: readonly Group[], most: number, uses: Uses): Group[] {
    const worth = new Float64Array(groups.length);
    groups.forEach((group, at) => (worth[at] = isUsed(group, uses) ? this.posteriorOf(group, uses) : -1));
    // Numbers alone sort many times faster, and leave few entries to be sorted in full.
    const least = worth.toSorted().at(-most) ?? -1;
    const places: number[] = [];
    for (let at = 0; at < groups.length; at++) if (worth[at] >= least) places.push(at);
    places.sort((a, b) => worth[b] - worth[a] || this.rankOf(groups[a][0]) - this.rankOf(groups[b][0]));
    return places.slice(0, most).map((at) => groups[at]);
  }

  private entryOf(group: Group, uses: Uses): TableEntry {
    const counts = group.map(treeCounts(this.forest));
    const ways = counts.reduce((a, b) => (a === 'infinite' || b === 'infinite' ? 'infinite' : a + b));
    const entry = { ...this.namesOf(group[0]), ways: String(ways), used: isUsed(group, uses) };
    if (!this.insides) return entry;
    const best = Math.max(...group.map(bestEdges(this.forest).score));
    const within = group.map((node) => this.insides![node]).reduce(logAdd);
    // Of several nodes it is the mean by their inside values, so that inside × outside stays the share.
    const around = group.length > 1 ? logTimes(this.shareOf(group, uses), -within) : uses.outside![group[0]];
    return {
      ...entry,
      weights: { best, inside: within, outside: around, posterior: this.posteriorOf(group, uses) },
    };
  }

  private shareOf(group: Group, uses: Uses): number {
    let share = LOG_ZERO;
    for (const node of group) {
      const own = logTimes(this.insides![node], uses.outside![node]);
      share = share === LOG_ZERO ? own : logAdd(share, own);
    }
    return share;
  }

  private posteriorOf(group: Group, uses: Uses): number {
    const total = this.insides?.[this.forest.root] ?? LOG_ZERO;
    return Number.isFinite(total) ? Math.exp(this.shareOf(group, uses) - total) : 0;
  }
}

function isUsed(group: Group, { used }: Uses): boolean {
  return group.some((node) => used[node] === 1);
}

function groupsBySpan(forest: Forest): Map<string, Map<string, NodeId[]>> {
  const cells = new Map<string, Map<string, NodeId[]>>();
  for (let node = 0; node < forest.size; node++) {
    if (forest.kind(node) !== 'constituent' || forest.start(node) === forest.end(node)) continue;
    const key = `${forest.start(node)} ${forest.end(node)}`;
    if (!cells.has(key)) cells.set(key, new Map());
    append(cells.get(key)!, forest.label(node), node);
  }
  return cells;
}
