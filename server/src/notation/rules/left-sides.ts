import type { NameId, NamePool } from '../../grammar/symbols';

export type Names = Pick<ReadonlySet<string>, 'has'>;

/** The left sides of one version of a file as they are written, those of broken rules too. */
export class LeftSides {
  readonly size: number = 0;
  private readonly flags: Uint8Array;

  constructor(
    readonly pool: NamePool,
    lists: readonly Int32Array[] = [],
  ) {
    this.flags = new Uint8Array(pool.names.length);
    for (const list of lists) {
      for (let at = 0; at < list.length; at++) {
        this.size += 1 - this.flags[list[at]];
        this.flags[list[at]] = 1;
      }
    }
  }

  has(name: string): boolean {
    const id = this.pool.find(name, false);
    return id !== undefined && this.hasName(id);
  }

  hasName(id: NameId): boolean {
    return this.flags[id] === 1;
  }

  /** The hashes of the names that only one of the two has. */
  changedSince({ flags: earlier }: LeftSides): Set<number> {
    const changed = new Set<number>();
    for (let id = 0; id < this.flags.length; id++)
      if (this.flags[id] !== (id < earlier.length ? earlier[id] : 0))
        changed.add(hashOf(this.pool.names[id]));
    return changed;
  }
}

/** The left sides as one passage sees them. It must be read again if a name that it asked about comes or goes. */
export class WatchedNames implements Names {
  readonly own = new Set<string>();
  /** As hashes, which take less room. A collision costs only a needless reading. */
  readonly asked = new Set<number>();

  constructor(private readonly all: LeftSides) {}

  has(name: string): boolean {
    if (this.own.has(name)) return true;
    this.asked.add(hashOf(name));
    return this.all.has(name);
  }
}

export function hashOf(name: string): number {
  let hash = 0;
  for (let at = 0; at < name.length; at++) hash = Math.imul(hash ^ name.charCodeAt(at), 0x01000193);
  return hash >> 2;
}
