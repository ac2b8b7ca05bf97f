/** What the checker has established of one record so far. Costs are the graph's integers. */
import { searchedTours } from "../model/best_known.ts";
import { fromUnits } from "../model/costs.ts";
import { type Arc, arcCost, countArcs, forEachArc, type Graph } from "../model/graph.ts";
import { innerTotal, innerTour, isClosingArc, isPath } from "../model/input.ts";
import type { Input, Instance, InstanceRecord } from "../model/record.ts";
import { isPermutation, type Successors, tourCost } from "../model/tour.ts";
import { demand, isIndex } from "./claim.ts";
import type { Effort } from "./limits.ts";
import { nothingProved, type Proved } from "./proved.ts";

export class Evidence {
  /** The instance's own graph and input, never the record's. */
  readonly graph: Graph;
  readonly input: Input;
  /** How far above the optimum a tour still counts as optimal. */
  readonly within: number;
  /** The most that a tour can cost and still use every fixed edge. */
  readonly ceiling: number;
  /** The least cost of the tours checked. */
  best = Infinity;
  proved: Proved;
  /** Whether `proved` comes from a certificate, which must then prove the bound and reduction. */
  certified = false;

  constructor(
    readonly record: InstanceRecord,
    readonly instance: Instance,
    readonly effort: Effort,
  ) {
    this.graph = instance.graph;
    this.input = instance.input;
    this.proved = nothingProved(this.graph);
    this.ceiling = Math.min(this.input.required?.ceiling ?? Infinity, dearestTour(this.graph));
    const within = record.settings?.within ?? 0;
    demand(typeof within === "number" && within >= 0, "settings.within is not 0 or more");
    this.within = fromUnits(within, this.input.decimals);
  }

  /** Checks that `order` is a tour of the instance, and returns it with its cost. */
  tour(order: number[]): { successor: Successors; cost: number } {
    const { n } = this.instance;
    demand(Array.isArray(order) && isPermutation(order, n), "a tour does not visit each city once");
    this.effort.sets([order], n);
    const successor = innerTour(this.input, order);
    const cost = tourCost(this.graph, successor);
    demand(cost < Infinity, "a tour uses an arc that the instance lacks");
    demand(cost <= this.ceiling, "a tour misses a fixed edge");
    this.best = Math.min(this.best, cost);
    return { successor, cost };
  }

  /** As {@link tour}, for one that is shown to users, and so must begin and end as they asked. */
  shownTour(order: number[]): { successor: Successors; cost: number } {
    const tour = this.tour(order);
    const { start, end, dummy } = this.input;
    const placed = start === undefined && end !== undefined
      ? order.at(-1) === end
      : order[0] === (start ?? 0);
    demand(placed || dummy !== undefined, "a tour begins or ends at the wrong city");
    return tour;
  }

  /** A number of tours, from its digits. Arithmetic on one of any length could take for ever. */
  tourCount(digits: string): bigint {
    const { n } = this.graph;
    demand(typeof digits === "string" && /^\d+$/.test(digits), "the count is not digits");
    // There are fewer than n^n tours.
    demand(digits.length <= n * `${n}`.length, "a count is above the number of all tours");
    this.effort.spend(16 * digits.length);
    return BigInt(digits);
  }

  /** The upper bound that the user assumed, or Infinity. */
  get assumed(): number {
    const { upper } = this.record;
    return upper?.method === "assumed" ? innerTotal(this.input, upper.value) : Infinity;
  }

  /** The tours that the record shows, in any part. */
  get listedTours(): number[][] {
    const { upper } = this.record;
    return [...upper?.tour ? [upper.tour] : [], ...searchedTours(this.record)];
  }

  /** The record's statements of the optimum. */
  get optima(): number[] {
    const { upper, classification, enumeration, regret } = this.record;
    return [upper, classification, enumeration, regret].map((part) => part?.optimum)
      .filter((optimum) => optimum !== undefined);
  }

  /**
   * Whether `classify` may have been at work. Narrowing `within` voids its classes, and leaves its
   * graph and status. This can make a claim unchecked where it would be false, but never checked.
   */
  get searched(): boolean {
    return this.record.classification !== undefined || this.record.settings?.within !== undefined;
  }

  /** Whether a checked tour shows that every optimal tour is within the proved limit. */
  get covered(): boolean {
    return this.proved.limit >= Math.min(this.best + this.within, this.ceiling);
  }

  /** The arcs that are proved to hold every optimal tour: all of them, if no fewer. */
  get standing(): Graph {
    return this.covered ? this.proved.standing : this.graph;
  }

  /** Whether only one tour is left standing, which is then the one that costs `best`. */
  get unique(): boolean {
    return this.best < Infinity && countArcs(this.standing) <= this.graph.n;
  }

  /** No tour costs less. */
  get bound(): number {
    return this.unique ? this.best : this.proved.bound;
  }

  /** Whether the record keeps the arc. */
  keeps(tail: number, head: number): boolean {
    return arcCost(this.record.graph!, tail, head) < Infinity;
  }

  /** How many arcs of `graph` are counted in a record: all but the closing arcs of a path. */
  count(graph: Graph): number {
    let count = countArcs(graph);
    if (!isPath(this.input)) return count;
    forEachArc(graph, (tail, head) => isClosingArc(this.input, tail, head) && count--);
    return count;
  }

  /** Checks that the list holds arcs that the record keeps, none twice. */
  arcs(list: Arc[]): void {
    const { n } = this.graph;
    demand(Array.isArray(list), "the arcs are not a list");
    for (const [tail, head] of list) {
      demand(isIndex(tail, n) && isIndex(head, n), "an arc names an unknown city");
      const kept = this.keeps(tail, head) && !isClosingArc(this.input, tail, head);
      demand(kept, () => `arc ${tail} -> ${head} is listed but not kept`);
    }
    const distinct = new Set(list.map(([tail, head]) => tail * n + head));
    demand(distinct.size === list.length, "an arc is listed twice");
  }
}

/** No tour costs more than the dearest arc out of each city, or 0 if that is more, summed. */
function dearestTour(graph: Graph): number {
  const dearest = new Float64Array(graph.n);
  forEachArc(graph, (tail, _head, cost) => cost > dearest[tail] && (dearest[tail] = cost));
  return dearest.reduce((sum, cost) => sum + cost, 0);
}
