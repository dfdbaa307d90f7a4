/// <reference lib="es2024.arraybuffer" />
import { t } from '@vscode/l10n';
import { Refusal } from '../../base/control';
import { LIMITS } from '../../base/limits';

/** A chart is a few tables and the values computed over them, so no one table may take the whole limit. */
const TABLES = 4;
const TABLE_BYTES = LIMITS.chartBytes / TABLES;
/** Places that are never written take no memory, while each copy does. */
const GROWTH = 6;
const SPARE_LENGTH = 1 << 16;
const LARGE_BYTES = 32_000_000;
const HELD_BACK_BYTES = 32_000_000;
const OUT_OF_MEMORY = /allocation failed|memory|typed array length/i;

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

/**
 * A machine may have less memory to give than the limit allows. If a table took the last of it, the next small
 * need of the engine's own would end the process. So while a table grows to many `bytes`, some is held back.
 */
export function allocating<Result>(allocate: () => Result, bytes = 0): Result {
  let heldBack: ArrayBuffer | undefined;
  try {
    if (bytes > LARGE_BYTES) heldBack = new ArrayBuffer(HELD_BACK_BYTES, { maxByteLength: HELD_BACK_BYTES });
    return allocate();
  } catch (error) {
    if (!(error instanceof RangeError && OUT_OF_MEMORY.test(error.message))) throw error;
    throw new Refusal(t('The chart needs more memory than this machine has free. Try a shorter sentence.'));
  } finally {
    // Unlike dropping it, this frees it at once.
    heldBack?.resize(0);
  }
}

/** The array itself if it has `length` places, or else a longer copy. */
export function withRoom(table: Int32Array, length: number): Int32Array {
  if (length <= table.length) return table;
  checkTableBytes(length * table.BYTES_PER_ELEMENT);
  const most = Math.floor(TABLE_BYTES / table.BYTES_PER_ELEMENT);
  const places = Math.min(GROWTH * length, most);
  const longer = allocating(() => new Int32Array(places), places * table.BYTES_PER_ELEMENT);
  longer.set(table);
  return longer;
}

/** Fresh memory costs more than the parsing of a short sentence, so arrays are passed on from one to the next. */
const spares: Int32Array[] = [];
const EMPTY = new Int32Array(0);

/** Records of a fixed number of integers, end to end. A record is known by the offset of its first field. */
export class Records {
  data: Int32Array = spares.pop() ?? new Int32Array(SPARE_LENGTH);
  length = 0;

  constructor(private readonly width: number) {}

  /** The fields are not cleared, and `data` may be another array afterwards. */
  add(count = 1): number {
    const record = this.length;
    if ((this.length += count * this.width) > this.data.length) this.data = withRoom(this.data, this.length);
    return record;
  }

  /** Keeps the first `length` places, and gives up the room to spare. */
  shrink(length = this.length): void {
    if (this.data.length !== SPARE_LENGTH || length === SPARE_LENGTH) return;
    spares.push(this.data);
    this.data = length === 0 ? EMPTY : this.data.slice(0, length);
  }
}
