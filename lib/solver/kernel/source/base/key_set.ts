import { type Ints, ints } from "../base/arrays.ts";
import type { bool, i32 } from "../base/builtins.ts";

/** A set of hash keys, by open addressing. It does not tell the key 0 from the key 1. */
export class KeySet {
  private size: i32 = 0;
  private mask: i32;
  private slots: Ints;

  constructor(expected: i32) {
    let mask = 63;
    while (mask < 2 * expected) mask = 2 * mask + 1;
    this.mask = mask;
    this.slots = ints(mask + 1);
  }

  /** The slot that has the key, or the empty one where it would go. */
  private slotOf(key: i32): i32 {
    let slot = key & this.mask;
    while (this.slots[slot] !== 0 && this.slots[slot] !== key) slot = (slot + 1) & this.mask;
    return slot;
  }

  has(key: i32): bool {
    return this.slots[this.slotOf(key || 1)] !== 0;
  }

  /** False if it had the key. */
  add(key: i32): bool {
    const slot = this.slotOf(key || 1);
    if (this.slots[slot] !== 0) return false;
    this.slots[slot] = key || 1;
    if (2 * ++this.size > this.mask) this.grow();
    return true;
  }

  private grow(): void {
    const old = this.slots, count = this.mask + 1;
    this.mask = 4 * count - 1;
    this.slots = ints(4 * count);
    for (let slot = 0; slot < count; slot++) {
      if (old[slot] !== 0) this.slots[this.slotOf(old[slot])] = old[slot];
    }
  }
}

/** A hash of an integer: the last step of MurmurHash3, with multipliers that fit a signed integer. */
export function scramble(word: i32): i32 {
  word = (word ^ (word >>> 16)) * -0x7a143595;
  word = (word ^ (word >>> 13)) * -0x3d4d51cb;
  return word ^ (word >>> 16);
}
