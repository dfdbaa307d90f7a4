import { t } from '@vscode/l10n';
import { Refusal } from '../../base/control';
import { LIMITS } from '../../base/limits';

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
