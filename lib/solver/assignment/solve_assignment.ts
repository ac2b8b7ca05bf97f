/**
 * The assignment bound: give each city a successor, each city being one once, at least cost. A
 * tour is such an assignment, so none costs less.
 *
 * The method is shortest augmenting paths with duals, after column and row reduction. It departs
 * from Jonker and Volgenant (1987) in running on a sparse core. When Dijkstra's method scans a row,
 * the arcs outside the core enter the heap as one entry at the least distance any could have. Only
 * if that entry comes up is the whole row read. So the duals hold for every arc with no pricing
 * pass, and a random matrix is read about twice. The worst case is O(n^3 log n).
 */
import { noArc } from "../../model/costs.ts";
import type { Deadline } from "../../model/deadline.ts";
import type { DenseGraph, Graph } from "../../model/graph.ts";
import type { Resumable } from "../../model/resumable.ts";
import { floats, ints } from "../../model/scratch.ts";
import type { Successors } from "../../model/tour.ts";
import type { DualBound } from "../pricing/dual_bound.ts";
import { rowsPerPause } from "../structures/by_rows.ts";
import { DijkstraLabels } from "../structures/dijkstra_labels.ts";
import { collect, Core } from "./core.ts";

/**
 * Solves the assignment problem. The duals have scale 1 and no rows. Their value is Infinity if
 * there is no assignment, and `successor` is absent if there is none or the deadline expired. The
 * graph is read once whatever the deadline, as no bound can be had for less.
 */
export function* solveAssignment(graph: Graph, deadline: Deadline): Resumable<DualBound> {
  const headDual = yield* columnMinima(graph);
  const paths = new AugmentingPaths(graph, headDual);
  const { tailDual, successor } = paths;
  const worth = (value: number): DualBound => ({
    scale: 1,
    base: value,
    tailDual,
    headDual,
    rows: [],
  });
  if (headDual.includes(Infinity)) return worth(Infinity);
  const stride = rowsPerPause(graph);
  for (let tail = 0; tail < graph.n; tail++) {
    if (!paths.reduceRow(tail)) return worth(Infinity);
    if ((tail + 1) % stride !== 0) continue;
    yield;
    if (!deadline.passed()) continue;
    // The column minima are a bound by themselves, with 0 as the dual of each row not yet reduced.
    return worth(headDual.subarray(tail + 1).reduce((sum, dual) => sum + dual, paths.value));
  }
  for (let tail = 0; tail < graph.n; tail++) {
    if (successor[tail] >= 0) continue;
    paths.startPath(tail);
    do {
      yield;
      if (deadline.passed()) return worth(paths.value);
    } while (!paths.growPath(stride));
    if (!paths.augment(tail)) return { ...worth(Infinity), crowded: paths.headsReached };
  }
  return { ...worth(paths.value), successor };
}

function* columnMinima(graph: Graph): Resumable<Float64Array> {
  const least = floats(graph.n).fill(Infinity);
  const stride = rowsPerPause(graph);
  for (let tail = 0; tail < graph.n; tail++) {
    lowerToRow(least, graph, tail);
    if ((tail + 1) % stride === 0) yield;
  }
  return least;
}

/** Lowers each head's entry to the cost of the arc to it from `tail`. */
function lowerToRow(least: Float64Array, graph: Graph, tail: number): void {
  const { n, cost } = graph;
  if (graph.kind === "sparse") {
    const { first, head } = graph;
    for (let arc = first[tail]; arc < first[tail + 1]; arc++) {
      if (cost[arc] < least[head[arc]]) least[head[arc]] = cost[arc];
    }
    return;
  }
  const absent = noArc(cost);
  const row = tail * n;
  for (let head = 0; head < n; head++) {
    const value = cost[row + head];
    if (value < least[head] && value !== absent) least[head] = value;
  }
}

class AugmentingPaths {
  value = 0;
  readonly tailDual: Float64Array;
  readonly successor: Successors;
  readonly #predecessor: Int32Array;
  readonly #core: Core;
  /** Nodes below n are heads; node n + tail stands for that row's arcs outside the core. */
  readonly #labels: DijkstraLabels;
  readonly #heads: Int32Array;
  /** The nearest unassigned head seen, and its distance. */
  #sink = -1;
  #length = Infinity;

  /** `headDual` starts as the column minima. */
  constructor(readonly graph: Graph, readonly headDual: Float64Array) {
    const { n } = graph;
    this.tailDual = floats(n);
    this.successor = ints(n).fill(-1);
    this.#predecessor = ints(n).fill(-1);
    this.#core = new Core(graph);
    this.#labels = new DijkstraLabels(2 * n);
    this.#heads = ints(n);
  }

  /**
   * Sets the row's first dual, and assigns it along a tight arc if it can. False if it has no arc.
   */
  reduceRow(tail: number): boolean {
    const { graph, headDual } = this;
    const core = this.#core;
    const predecessor = this.#predecessor;
    if (graph.kind === "dense") core.refill(graph, tail, headDual);
    let least = Infinity;
    let best = -1;
    for (let arc = core.first[tail]; arc < core.end[tail]; arc++) {
      const head = core.head[arc];
      const price = core.cost[arc] - headDual[head];
      if (price < least || (price === least && predecessor[best] >= 0)) {
        least = price;
        best = head;
      }
    }
    if (best < 0) return false;
    this.tailDual[tail] = least;
    this.value += least + headDual[tail];
    if (predecessor[best] < 0) {
      predecessor[best] = tail;
      this.successor[tail] = best;
    }
    return true;
  }

  /** The heads that the last search for a path has met. */
  get headsReached(): Int32Array {
    const { reached, count } = this.#labels;
    return reached.subarray(0, count).filter((node) => node < this.graph.n);
  }

  /** Begins the search for a shortest path from an unassigned city. */
  startPath(source: number): void {
    this.#labels.clear();
    this.#length = Infinity;
    this.#scan(source, 0);
  }

  /** Goes on with that search for at most this many rows. True once it has ended. */
  growPath(rows: number): boolean {
    const { n } = this.graph;
    const labels = this.#labels;
    for (; labels.radius() < this.#length; rows--) {
      if (rows === 0) return false;
      const node = labels.settle();
      if (node >= n) this.#scanWholeRow(node - n);
      else if (node >= 0) this.#scan(this.#predecessor[node], labels.distance[node]);
    }
    return true;
  }

  /** Assigns the city along the path that was found. False if there is none. */
  augment(source: number): boolean {
    const { n } = this.graph;
    const labels = this.#labels;
    const predecessor = this.#predecessor;
    const length = this.#length;
    if (length === Infinity) return false;
    this.value += length;
    this.tailDual[source] += length;
    for (let k = 0; k < labels.count; k++) {
      const head = labels.reached[k];
      const rise = length - labels.distance[head];
      if (head >= n || rise <= 0) continue;
      this.headDual[head] -= rise;
      this.tailDual[predecessor[head]] += rise;
    }
    for (let head = this.#sink; head >= 0;) {
      const tail = predecessor[head] = labels.via[head];
      const freed = this.successor[tail];
      this.successor[tail] = head;
      head = freed;
    }
    return true;
  }

  #relax(tail: number, head: number, distance: number): void {
    if (distance >= this.#length || distance >= this.#labels.distance[head]) return;
    this.#labels.label(head, distance, tail);
    if (this.#predecessor[head] < 0) {
      this.#sink = head;
      this.#length = distance;
    }
  }

  #scan(tail: number, distance: number): void {
    const { first, end, head, cost, floor } = this.#core;
    const { headDual } = this;
    const base = distance - this.tailDual[tail];
    for (let arc = first[tail], last = end[tail]; arc < last; arc++) {
      this.#relax(tail, head[arc], base + cost[arc] - headDual[head[arc]]);
    }
    const rest = Math.max(distance, base + floor[tail]);
    if (rest < this.#length) this.#labels.label(this.graph.n + tail, rest, tail);
  }

  #scanWholeRow(tail: number): void {
    const graph = this.graph as DenseGraph;
    const { headDual } = this;
    const heads = this.#heads;
    const assigned = this.successor[tail];
    const row = tail * graph.n;
    const base = (assigned < 0 ? 0 : this.#labels.distance[assigned]) - this.tailDual[tail];
    const count = collect(graph.cost, row, headDual, this.#length - base, heads);
    for (let k = 0; k < count; k++) {
      this.#relax(tail, heads[k], base + graph.cost[row + heads[k]] - headDual[heads[k]]);
    }
    this.#core.refill(graph, tail, headDual);
  }
}
