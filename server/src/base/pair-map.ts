import { NONE } from './integer-lists';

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
