import type { CandidateGraph } from "./candidate_graph.ts";

/** One tour of a population. Port 2c + 1 always leads forward along `order`. */
export class Individual {
  readonly order: Int32Array;
  readonly place: Int32Array;
  /** The port that each port is linked to. */
  readonly mate: Int32Array;
  length = 0;

  constructor(readonly candidates: CandidateGraph, order: Int32Array) {
    this.order = order.slice();
    this.place = new Int32Array(candidates.n);
    this.mate = new Int32Array(2 * candidates.n);
    this.#index();
    this.length = candidates.total(order);
  }

  /** Follows `mate`, after a change that left one cycle. */
  retrace(): void {
    const { order, mate } = this;
    for (let at = 0, port = 0; at < order.length; at++, port = mate[port ^ 1]) {
      order[at] = port >> 1;
    }
    this.#index();
    this.length = this.candidates.total(order);
  }

  #index(): void {
    const { order, place, mate } = this;
    for (let at = 0, tail = order[order.length - 1]; at < order.length; tail = order[at++]) {
      const head = order[at];
      place[head] = at;
      mate[2 * tail + 1] = 2 * head;
      mate[2 * head] = 2 * tail + 1;
    }
  }
}
