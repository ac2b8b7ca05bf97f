import { ints } from "../../model/scratch.ts";
import type { Domain } from "./domain.ts";

/** Tarjan's strong components (1972) over a domain's free cities, without recursion. */
export class Components {
  /** After `find`, two free cities share a value exactly when they share a component. */
  readonly label: Int32Array;
  readonly #low: Int32Array;
  readonly #cursor: Int32Array;
  readonly #path: Int32Array;
  readonly #stack: Int32Array;

  constructor(readonly domain: Domain) {
    const { n } = domain;
    this.label = ints(n);
    this.#low = ints(n);
    this.#cursor = ints(n);
    this.#path = ints(n);
    this.#stack = ints(n);
  }

  /** Counts the components, where a living arc leads from its tail to `cityAt[head]`. */
  find(cityAt: Int32Array): number {
    const { n, free, freeCount, head } = this.domain;
    const { first, end, arcs } = this.domain.out;
    const { label } = this;
    const low = this.#low;
    const cursor = this.#cursor;
    const path = this.#path;
    const stack = this.#stack;
    // A label is 0 before the visit, then the visit's number, then above n.
    for (let k = 0; k < freeCount; k++) label[free[k]] = 0;
    let visits = 0;
    let count = 0;
    let height = 0;
    for (let k = 0; k < freeCount; k++) {
      if (label[free[k]] !== 0) continue;
      path[0] = free[k];
      for (let depth = 0; depth >= 0;) {
        const city = path[depth];
        if (label[city] === 0) {
          label[city] = low[city] = ++visits;
          cursor[city] = first[city];
          stack[height++] = city;
        }
        let at = cursor[city];
        let next = -1;
        for (; at < end[city] && label[next = cityAt[head[arcs[at]]]] !== 0; at++) {
          if (label[next] < low[city]) low[city] = label[next];
        }
        if (at < end[city]) {
          cursor[city] = at + 1;
          path[++depth] = next;
        } else if (low[city] === label[city]) {
          count++;
          depth--;
          do label[stack[--height]] = n + count; while (stack[height] !== city);
        } else if (low[city] < low[path[--depth]]) low[path[depth]] = low[city];
      }
    }
    return count;
  }
}
