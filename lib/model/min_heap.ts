import { floats, ints } from "./scratch.ts";

/** A binary heap for Dijkstra's method. An item may be in it twice; callers skip stale entries. */
export class MinHeap {
  size = 0;
  #keys: Float64Array;
  #items: Int32Array;

  constructor(capacity: number) {
    this.#keys = floats(capacity + 2);
    this.#items = ints(capacity + 2);
  }

  /** The least key, or Infinity when empty. */
  top(): number {
    return this.size === 0 ? Infinity : this.#keys[1];
  }

  push(key: number, item: number): void {
    if (this.size + 2 === this.#keys.length) this.#grow();
    const keys = this.#keys;
    const items = this.#items;
    let at = ++this.size;
    for (; at > 1 && keys[at >> 1] > key; at >>= 1) {
      keys[at] = keys[at >> 1];
      items[at] = items[at >> 1];
    }
    keys[at] = key;
    items[at] = item;
  }

  /** Takes out the item with the least key. */
  pop(): number {
    const keys = this.#keys;
    const items = this.#items;
    const least = items[1];
    const key = keys[this.size];
    const item = items[this.size];
    const size = --this.size;
    let at = 1;
    for (let child = 2; child <= size; at = child, child *= 2) {
      child += +(keys[child + 1] < keys[child]);
      if (keys[child] >= key) break;
      keys[at] = keys[child];
      items[at] = items[child];
    }
    keys[at] = key;
    items[at] = item;
    return least;
  }

  #grow(): void {
    const keys = floats(2 * this.#keys.length);
    const items = ints(keys.length);
    keys.set(this.#keys);
    items.set(this.#items);
    this.#keys = keys;
    this.#items = items;
  }
}
