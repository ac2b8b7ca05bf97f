import { type Floats, floats, type Ints, ints } from "../base/arrays.ts";
import type { f64, i32 } from "../base/builtins.ts";

/** A binary heap of up to `capacity` items, which gives the one of largest key first. */
export class MaxHeap {
  size: i32 = 0;
  private readonly key: Floats;
  private readonly item: Ints;

  constructor(capacity: i32) {
    this.key = floats(capacity + 1);
    this.item = ints(capacity + 1);
  }

  push(key: f64, item: i32): void {
    let at = ++this.size;
    for (; at > 1 && this.key[at >> 1] < key; at >>= 1) this.move(at >> 1, at);
    this.key[at] = key;
    this.item[at] = item;
  }

  pop(): i32 {
    const top = this.item[1], last = this.size--;
    let at = 1;
    for (let child = 2; child < last; child = 2 * at) {
      if (child + 1 < last && this.key[child + 1] > this.key[child]) child++;
      if (this.key[child] <= this.key[last]) break;
      this.move(child, at);
      at = child;
    }
    this.move(last, at);
    return top;
  }

  private move(from: i32, to: i32): void {
    this.key[to] = this.key[from];
    this.item[to] = this.item[from];
  }
}
