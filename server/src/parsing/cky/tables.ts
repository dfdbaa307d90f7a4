import { t } from '@vscode/l10n';
import { Refusal } from '../../grammar/control';
import { LIMITS } from '../../grammar/limits';

export const NONE = -1;

/** A chart is a few tables and the values computed over them, so no one table may take the whole limit. */
const TABLES = 4;
const TABLE_BYTES = LIMITS.chartBytes / TABLES;

export function checkTableBytes(bytes: number): void {
  checkChartBytes(bytes * TABLES);
}

export function checkChartBytes(bytes: number): void {
  if (bytes <= LIMITS.chartBytes) return;
  const megabytes = LIMITS.chartBytes / 1e6;
  throw new Refusal(
    t('The chart would need more than {0} MB, which is the limit. Try a shorter sentence.', megabytes),
  );
}

/** A machine may have less memory to give than the limit allows. */
export function allocating<Result>(allocate: () => Result): Result {
  try {
    return allocate();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new Refusal(t('The chart needs more memory than this machine has free. Try a shorter sentence.'));
  }
}

/** The array itself if it has `length` places, or else a longer copy. */
export function withRoom<Table extends Int32Array | Float64Array>(table: Table, length: number): Table {
  if (length <= table.length) return table;
  checkTableBytes(length * table.BYTES_PER_ELEMENT);
  const most = Math.floor(TABLE_BYTES / table.BYTES_PER_ELEMENT);
  const longer = allocating(
    () => new (table.constructor as new (length: number) => Table)(Math.min(2 * length, most)),
  );
  longer.set(table);
  return longer;
}

/** Records of a fixed number of integers, end to end. A record is known by the offset of its first field. */
export class Records {
  data = new Int32Array(4096);
  length = 0;

  constructor(private readonly width: number) {}

  /** `data` may be another array afterwards. */
  add(): number {
    const record = this.length;
    this.length += this.width;
    if (this.length > this.data.length) this.data = withRoom(this.data, this.length);
    return record;
  }
}

/** Lists of integers by key: the list of `key` is `values` from `first[key]` up to `first[key + 1]`. */
export interface Lists {
  readonly first: Int32Array;
  readonly values: Int32Array;
}

/** Puts each of `values` (by default its index) in the list of its key, in order. NONE is no key. */
export function listsByKey(keyCount: number, keys: ArrayLike<number>, values?: ArrayLike<number>): Lists {
  const first = new Int32Array(keyCount + 1);
  for (let at = 0; at < keys.length; at++) if (keys[at] !== NONE) first[keys[at]]++;
  for (let key = 0; key < keyCount; key++) first[key + 1] += first[key];
  const sorted = new Int32Array(first[keyCount]);
  for (let at = keys.length - 1; at >= 0; at--) {
    if (keys[at] !== NONE) sorted[--first[keys[at]]] = values ? values[at] : at;
  }
  return { first, values: sorted };
}

export function listOf({ first, values }: Lists, key: number): Int32Array {
  return values.subarray(first[key], first[key + 1]);
}

/** A hash table from pairs of natural numbers to natural numbers, with linear probing. */
export class PairMap {
  private slots: Int32Array;
  private mask: number;
  private size = 0;

  constructor(expectedSize = 64) {
    const capacity = 2 ** Math.ceil(Math.log2(2 * expectedSize + 2));
    this.slots = new Int32Array(3 * capacity).fill(NONE);
    this.mask = capacity - 1;
  }

  /** NONE if the pair is absent. */
  get(a: number, b: number): number {
    return this.slots[this.slotOf(a, b) + 2];
  }

  /** The pair must be absent. */
  add(a: number, b: number, value: number): void {
    if (2 * ++this.size > this.mask) this.grow();
    const slot = this.slotOf(a, b);
    this.slots[slot] = a;
    this.slots[slot + 1] = b;
    this.slots[slot + 2] = value;
  }

  private slotOf(a: number, b: number): number {
    const { slots, mask } = this;
    const mixed = Math.imul(Math.imul(a, 0x9e3779b1) ^ b, 0x85ebca6b);
    for (let at = (mixed ^ (mixed >>> 15)) & mask; ; at = (at + 1) & mask) {
      const slot = 3 * at;
      if (slots[slot] === NONE || (slots[slot] === a && slots[slot + 1] === b)) return slot;
    }
  }

  private grow(): void {
    const { slots } = this;
    const larger = new PairMap(2 * this.size);
    for (let slot = 0; slot < slots.length; slot += 3) {
      if (slots[slot] !== NONE) larger.add(slots[slot], slots[slot + 1], slots[slot + 2]);
    }
    this.slots = larger.slots;
    this.mask = larger.mask;
  }
}
