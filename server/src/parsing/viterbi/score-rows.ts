import { NONE } from '../../base/integer-lists';
import type { Item } from '../cky/compiled-grammar';
import { withRoom } from '../cky/tables';

/** The score of an item that is not in a cell. */
export const ABSENT = -Infinity;

/**
 * Viterbi scores, a row for each item and start: the score at an end is `scores[row + end]`. Rows are made on
 * demand for one start at a time, and for that start each cell links the items that it has.
 */
export class ScoreRows {
  scores = new Float64Array(0);
  /** The rule that gave each score, once that is settled. */
  rules = new Int32Array(0);
  /** The next item of the same cell. */
  next = new Int32Array(0);
  /** By end: the first item of the cell. */
  firstAt = new Int32Array(0);
  /** The items that have a row at this start. */
  readonly items: Item[] = [];
  readonly rowOf: Int32Array;
  private start = 0;
  private last = 0;
  private used = 0;

  constructor(itemCount: number) {
    this.rowOf = new Int32Array(itemCount).fill(NONE);
  }

  /** Moves to another start, in a sentence that ends at `last`. The rows made so far keep their scores. */
  begin(start: number, last: number): void {
    for (const item of this.items) this.rowOf[item] = NONE;
    this.items.length = 0;
    this.start = start;
    this.last = last;
    // Leaving the first places unused keeps every row's offset from being negative.
    this.used = Math.max(this.used, last);
    this.firstAt = withRoom(this.firstAt, last + 1).fill(NONE);
  }

  /** The arrays may be others afterwards. */
  rowFor(item: Item): number {
    return this.rowOf[item] === NONE ? this.addRow(item) : this.rowOf[item];
  }

  /** Whether the score is the item's best so far at that end. */
  improve(item: Item, end: number, score: number, rule: number): boolean {
    const at = this.rowFor(item) + end;
    if (score <= this.scores[at]) return false;
    if (this.scores[at] === ABSENT) {
      this.next[at] = this.firstAt[end];
      this.firstAt[end] = item;
    }
    this.scores[at] = score;
    this.rules[at] = rule;
    return true;
  }

  /** Frees every row. */
  clear(): void {
    this.scores.fill(ABSENT, 0, this.used);
    this.used = 0;
  }

  private addRow(item: Item): number {
    const row = this.used - (this.start + 1);
    this.used += this.last - this.start;
    if (this.used > this.scores.length) {
      const filled = this.scores.length;
      this.scores = withRoom(this.scores, this.used).fill(ABSENT, filled);
      this.rules = withRoom(this.rules, this.used);
      this.next = withRoom(this.next, this.used);
    }
    this.items.push(item);
    return (this.rowOf[item] = row);
  }
}
