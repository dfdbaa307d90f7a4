import { NONE } from '../../base/integer-lists';
import type { SymbolId } from '../../grammar/symbols';
import type { NodeId } from '../forest/forest';
import { Records, withRoom } from './tables';
import type { Item } from './trie';

/** The node Left, which began at From, makes Prefix if Right comes next. */
export const enum Wait {
  Right,
  Prefix,
  Left,
  From,
  Size,
}

/** By symbol, and all 0 between calls. It is as large as a grammar, so all charts share it. */
let places: Int32Array = new Int32Array(0);

/** For each fencepost and symbol, the nodes that wait there for that symbol. */
export class Waits {
  /** The waits of one list lie side by side, in the order of their nodes. One whose From is NONE ends the list. */
  readonly listed = new Records(Wait.Size);
  /** By fencepost and symbol: where the list begins. */
  readonly firstAt: Map<SymbolId, number>[] = [];
  private readonly added = new Records(Wait.Size);

  constructor(symbolCount: number) {
    places = withRoom(places, symbolCount);
  }

  /** At the fencepost that is to be closed next. */
  add(right: SymbolId, prefix: Item, left: NodeId, from: number): void {
    const at = this.added.add();
    const { data } = this.added;
    data[at + Wait.Right] = right;
    data[at + Wait.Prefix] = prefix;
    data[at + Wait.Left] = left;
    data[at + Wait.From] = from;
  }

  /** Lists the waits that were added, by a counting sort, and returns the symbols that they wait for. */
  closeFencepost(): SymbolId[] {
    const { data: added, length } = this.added;
    // Room is made first, enough for each wait to end a list, since a refusal must not leave `places` dirty.
    let free = this.listed.add(((2 * length) / Wait.Size) | 0);
    const { data } = this.listed;
    const goals: SymbolId[] = [];
    const first = new Map<SymbolId, number>();
    for (let at = 0; at < length; at += Wait.Size) {
      if (places[added[at + Wait.Right]]++ === 0) goals.push(added[at + Wait.Right]);
    }
    for (const goal of goals) {
      const end = free + Wait.Size * places[goal];
      first.set(goal, (places[goal] = free));
      data[end + Wait.From] = NONE;
      free = end + Wait.Size;
    }
    for (let at = 0; at < length; at += Wait.Size) {
      const place = places[added[at + Wait.Right]];
      places[added[at + Wait.Right]] += Wait.Size;
      data[place + Wait.Prefix] = added[at + Wait.Prefix];
      data[place + Wait.Left] = added[at + Wait.Left];
      data[place + Wait.From] = added[at + Wait.From];
    }
    for (const goal of goals) places[goal] = 0;
    this.listed.length = free;
    this.added.length = 0;
    this.firstAt.push(first);
    return goals;
  }

  release(): void {
    this.listed.shrink(0);
    this.added.shrink(0);
  }
}
