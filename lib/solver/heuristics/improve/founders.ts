import type { Random } from "../../../model/random.ts";
import type { Resumable } from "../../../model/resumable.ts";
import { founderKicks } from "../../parameters.ts";
import type { CandidateGraph } from "./candidate_graph.ts";
import { LocalSearch } from "./local_search.ts";
import { type FractionalArc, randomTour } from "./random_tour.ts";
import type { WorkMeter } from "./work_meter.ts";

/** Makes the first individuals of a population. Each order is good until the next is asked for. */
export class Founders {
  readonly #search: LocalSearch;
  readonly #polish: LocalSearch;

  /** `exact` is `candidates`, or a directed view where summed lengths hide a tour's true cost. */
  constructor(
    readonly candidates: CandidateGraph,
    readonly exact: CandidateGraph,
    readonly fractional: FractionalArc[],
    readonly work: WorkMeter,
    readonly random: Random,
  ) {
    this.#search = new LocalSearch(candidates, work);
    this.#polish = exact === candidates ? this.#search : new LocalSearch(exact, work);
  }

  /** A new local optimum. */
  *draw(): Resumable<Int32Array> {
    const { candidates, exact } = this;
    const drawn = randomTour(candidates, this.fractional, this.random);
    if (exact === candidates) return yield* this.refine(drawn);
    yield* this.#search.optimize(drawn);
    const order = this.#search.order;
    const forward = exact.total(order);
    if (exact.total(order.reverse()) > forward) order.reverse();
    return yield* this.refine(order);
  }

  /** The tour after a descent and a few kicks. */
  *refine(order: Int32Array): Resumable<Int32Array> {
    const { work } = this;
    const polish = this.#polish;
    yield* polish.optimize(order);
    for (let kicks = founderKicks(order.length); kicks > 0 && !work.over(); kicks--) {
      polish.kick(this.random);
      if (work.pauseDue()) yield;
    }
    return polish.order;
  }
}
