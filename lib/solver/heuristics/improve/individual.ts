import { MISSING } from "../../../model/costs.ts";
import { copyInts, floats, ints } from "../../../model/scratch.ts";
import type { CandidateGraph } from "./candidate_graph.ts";

/** One tour of a population. Port 2c + 1 always leads forward along `order`. */
export class Individual {
  readonly order: Int32Array;
  readonly place: Int32Array;
  /** The port that each port is linked to. */
  readonly mate: Int32Array;
  /** In a skewed view: the skew of the path from place 0 to each place, and on to place n. */
  readonly skewTo: Float64Array;
  /** In a skewed view, twice the cost of the cheaper way round. */
  length = Infinity;

  constructor(readonly candidates: CandidateGraph, order: Int32Array) {
    const { n, skewed } = candidates;
    this.order = copyInts(order);
    this.place = ints(n);
    this.mate = ints(2 * n);
    this.skewTo = floats(skewed ? n + 1 : 1);
    this.#index(0);
  }

  /** What the tour costs along `order`, less what it costs the other way round. */
  get skew(): number {
    return this.skewTo[this.skewTo.length - 1];
  }

  /** Follows `mate`, after a change that left one cycle and gained so much. */
  retrace(gain: number): void {
    const { order, mate } = this;
    for (let at = 0, port = 0; at < order.length; at++, port = mate[port ^ 1]) {
      order[at] = port >> 1;
    }
    this.#index(gain);
  }

  #index(gain: number): void {
    const { candidates, order, place, mate, skewTo } = this;
    const { n } = candidates;
    for (let at = 0, tail = order[n - 1]; at < n; tail = order[at++]) {
      const head = order[at];
      place[head] = at;
      mate[2 * tail + 1] = 2 * head;
      mate[2 * head] = 2 * tail + 1;
    }
    for (let at = 1; at < skewTo.length; at++) {
      skewTo[at] = skewTo[at - 1] + candidates.skew(order[at - 1], order[at < n ? at : 0]);
    }
    // A sum with missing arcs in it may have been rounded.
    const exact = this.length < MISSING / 2;
    this.length = exact ? this.length - gain : candidates.total(order) - Math.abs(this.skew);
  }
}
