/**
 * Random insertion, for when there is no time to read the whole graph. The first √n cities are
 * pivots. Each later one joins its nearest pivot's group, and is inserted beside a near member.
 * That reads about n^1.5 arcs, mostly along rows, and needs no coordinates and no duals.
 */
import { MISSING } from "../../model/costs.ts";
import { arcCost, type Graph } from "../../model/graph.ts";
import { Random } from "../../model/random.ts";
import type { Resumable } from "../../model/resumable.ts";
import { type Tour, tourCost } from "../../model/tour.ts";
import { ARCS_PER_PAUSE } from "../parameters.ts";

/** A tour, unless missing arcs defeat it. A complete graph always has one. */
export function* insertionTour(graph: Graph): Resumable<Tour | undefined> {
  const { n } = graph;
  const order = new Int32Array(n).map((_, city) => city);
  new Random(1).shuffle(order);
  const pivots = order.slice(0, Math.ceil(Math.sqrt(n)));
  const groups = Array.from(pivots, (pivot) => [pivot]);
  const groupOf = nearestPivots(graph, pivots);
  const tour = new PartialTour(graph, order[0]);
  const stride = Math.ceil(ARCS_PER_PAUSE / pivots.length);
  for (let at = 1, wholeScans = 2 * pivots.length; at < n; at++) {
    const city = order[at];
    if (at >= pivots.length) {
      const group = groups[groupOf[city]];
      tour.tryNearest(city, group);
      // Tied costs would otherwise put every city in one group.
      if (group.length < 3 * pivots.length) group.push(city);
    }
    if (tour.least > MISSING / 2 && (at < pivots.length || wholeScans-- > 0)) {
      for (const other of order.subarray(0, at)) tour.tryAfter(city, other);
    }
    tour.insert(city);
    if (at % stride === 0) yield;
  }
  const cost = tourCost(graph, tour.successor);
  return cost < Infinity ? { successor: tour.successor, cost } : undefined;
}

/** For each city, the index of the pivot from which it is cheapest to reach. */
function nearestPivots(graph: Graph, pivots: Int32Array): Int32Array {
  const nearest = new Int32Array(graph.n);
  const least = new Float64Array(graph.n).fill(Infinity);
  pivots.forEach((pivot, index) => {
    for (let city = 0; city < graph.n; city++) {
      const cost = arcCost(graph, pivot, city);
      if (cost < least[city]) least[city] = cost, nearest[city] = index;
    }
  });
  return nearest;
}

class PartialTour {
  readonly successor: Int32Array;
  readonly #predecessor: Int32Array;
  /** The cost of the cheapest insertion tried since the last was made, and the city it follows. */
  least = Infinity;
  #after = -1;

  constructor(readonly graph: Graph, first: number) {
    this.successor = new Int32Array(graph.n).fill(first);
    this.#predecessor = new Int32Array(graph.n).fill(first);
  }

  /** Tries both sides of each member that is nearer than all before it. */
  tryNearest(city: number, members: number[]): void {
    let least = Infinity;
    for (const member of members) {
      const cost = this.#cost(city, member);
      if (cost >= least) continue;
      least = cost;
      this.tryAfter(city, member);
      this.tryAfter(city, this.#predecessor[member]);
    }
  }

  tryAfter(city: number, before: number): void {
    const next = this.successor[before];
    const rise = this.#cost(before, city) + this.#cost(city, next) - this.#cost(before, next);
    if (rise < this.least) this.least = rise, this.#after = before;
  }

  /** Makes the cheapest insertion that was tried. */
  insert(city: number): void {
    const before = this.#after;
    const next = this.successor[city] = this.successor[before];
    this.successor[before] = this.#predecessor[next] = city;
    this.#predecessor[city] = before;
    this.least = Infinity;
  }

  #cost(tail: number, head: number): number {
    return Math.min(arcCost(this.graph, tail, head), MISSING);
  }
}
