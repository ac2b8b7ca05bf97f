import { arcIndex } from "../../model/graph.ts";
import { ints } from "../../model/scratch.ts";
import type { Matching } from "../assignment/matching.ts";

/** The cycles of a matching, seen through the free cities alone. */
export class Subtours {
  /** After `smallest`, a free city's cycle, named by one of its free cities. */
  readonly #cycleOf: Int32Array;
  readonly #size: Int32Array;

  constructor(readonly matching: Matching) {
    this.#cycleOf = ints(matching.domain.n);
    this.#size = ints(matching.domain.n);
  }

  #next(city: number): number {
    return this.matching.domain.pathEnd[this.matching.successor[city]];
  }

  /**
   * Joins cycles wherever that costs nothing. Returns a free city on the remaining subtour with
   * the fewest free arcs, or -1 if the matching is a tour.
   */
  smallest(): number {
    const { free, freeCount } = this.matching.domain;
    const cycleOf = this.#cycleOf;
    const size = this.#size;
    for (let k = 0; k < freeCount; k++) cycleOf[free[k]] = -1;
    const names: number[] = [];
    for (let k = 0; k < freeCount; k++) {
      if (cycleOf[free[k]] >= 0) continue;
      size[free[k]] = this.#name(free[k], free[k]);
      if (size[free[k]] === freeCount) return -1;
      names.push(free[k]);
    }
    while (names.length > 1) {
      let least = 0;
      for (let k = 1; k < names.length; k++) if (size[names[k]] < size[names[least]]) least = k;
      if (!this.#join(names[least])) return names[least];
      names[least] = names[names.length - 1];
      names.pop();
    }
    return -1;
  }

  #name(start: number, name: number): number {
    let size = 0;
    let city = start;
    do {
      this.#cycleOf[city] = name;
      size++;
    } while ((city = this.#next(city)) !== start);
    return size;
  }

  /** Looks for two tight arcs that join this cycle to another, and takes them. */
  #join(start: number): boolean {
    const { matching } = this;
    const { graph, head, alive, out } = matching.domain;
    let city = start;
    do {
      for (let at = out.first[city]; at < out.end[city]; at++) {
        const arc = out.arcs[at];
        const other = matching.predecessor[head[arc]];
        const name = this.#cycleOf[other];
        if (name === start || matching.price(arc) > 0) continue;
        const back = arcIndex(graph, other, matching.successor[city]);
        if (back < 0 || !alive[back] || matching.price(back) > 0) continue;
        this.#size[name] += this.#name(start, name);
        matching.exchange(arc, back);
        return true;
      }
    } while ((city = this.#next(city)) !== start);
    return false;
  }

  /** The assigned arc of this subtour to branch on: the one whose loss looks dearest. */
  branchArc(start: number): number {
    const { matching } = this;
    const { out, into } = matching.domain;
    let best = -1;
    let highest = -1;
    let fewest = Infinity;
    let city = start;
    do {
      const arc = matching.arcOf[city];
      const head = matching.successor[city];
      let leave = Infinity;
      let enter = Infinity;
      for (let at = out.first[city]; at < out.end[city]; at++) {
        if (out.arcs[at] !== arc) leave = Math.min(leave, matching.price(out.arcs[at]));
      }
      for (let at = into.first[head]; at < into.end[head]; at++) {
        if (into.arcs[at] !== arc) enter = Math.min(enter, matching.price(into.arcs[at]));
      }
      const rivals = out.degree(city) + into.degree(head);
      if (leave + enter > highest || (leave + enter === highest && rivals < fewest)) {
        best = arc, highest = leave + enter, fewest = rivals;
      }
    } while ((city = this.#next(city)) !== start);
    return best;
  }
}
