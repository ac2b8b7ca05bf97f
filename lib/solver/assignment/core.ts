import { type Costs, costsLike, noArc } from "../../model/costs.ts";
import type { DenseGraph, Graph } from "../../model/graph.ts";
import { floats, ints } from "../../model/scratch.ts";
import { CORE_AIM, CORE_FEWEST, CORE_WIDTH } from "../parameters.ts";
import { select } from "../structures/select.ts";

/**
 * The few cheapest arcs out of each city, with a floor under all the others: an arc left out has
 * `cost - headDual[head] >= floor[tail]`. That stays true for as long as head duals only fall.
 * The core of a sparse graph is the graph itself.
 */
export class Core {
  readonly first: Int32Array;
  readonly end: Int32Array;
  readonly head: Int32Array;
  readonly cost: Costs;
  readonly floor: Float64Array;
  /** The floor that suited the last row: rows tend to be alike. */
  #guess = Infinity;
  readonly #heads: Int32Array;
  readonly #prices: Float64Array;

  constructor(graph: Graph) {
    const { n } = graph;
    this.floor = floats(n).fill(Infinity);
    this.#heads = ints(n);
    this.#prices = floats(n);
    if (graph.kind === "sparse") {
      this.first = graph.first;
      this.end = graph.first.subarray(1);
      this.head = graph.head;
      this.cost = graph.cost;
    } else {
      this.first = ints(n);
      for (let tail = 0; tail < n; tail++) this.first[tail] = tail * CORE_WIDTH;
      this.end = ints(n);
      this.head = ints(n * CORE_WIDTH);
      this.cost = costsLike(graph.cost, n * CORE_WIDTH);
    }
  }

  /** Chooses the row's arcs afresh, in O(n). */
  refill(graph: DenseGraph, tail: number, headDual: Float64Array): void {
    const { n, cost } = graph;
    const row = tail * n;
    const heads = this.#heads;
    let floor = this.#guess;
    let count = collect(cost, row, headDual, floor, heads);
    if (count < CORE_FEWEST) count = collect(cost, row, headDual, floor = Infinity, heads);
    let ties = count;
    if (count > CORE_WIDTH) {
      const prices = this.#prices;
      for (let k = 0; k < count; k++) prices[k] = cost[row + heads[k]] - headDual[heads[k]];
      floor = select(prices, count, CORE_AIM);
      this.#guess = floor + 1;
      ties = CORE_WIDTH - CORE_AIM;
    }
    // Rows start at different places, so that tied rows do not all choose the same heads.
    let end = this.first[tail];
    for (let left = count, k = Math.floor(count * ((tail * 0.618034) % 1)); left > 0; left--) {
      const head = heads[k];
      const price = cost[row + head] - headDual[head];
      if (++k === count) k = 0;
      if (price > floor || (price === floor && ties-- <= 0)) continue;
      this.head[end] = head;
      this.cost[end++] = cost[row + head];
    }
    this.end[tail] = end;
    this.floor[tail] = floor;
  }
}

/** Lists the heads of a matrix row with `cost - headDual[head] < below`, and counts them. */
export function collect(
  cost: Costs,
  row: number,
  headDual: Float64Array,
  below: number,
  heads: Int32Array,
): number {
  const n = headDual.length;
  const absent = noArc(cost);
  let count = 0;
  for (let head = 0; head < n; head++) {
    const value = cost[row + head];
    if (value - headDual[head] < below && value !== absent) heads[count++] = head;
  }
  return count;
}
