/** Duals applied to a whole graph, one row at a time, so that a matrix is never copied. */
import { type Costs, MAX_DUAL, MAX_SCALED_TOTAL, MAX_TOTAL, noArc } from "../../model/costs.ts";
import { type Graph, GraphBuilder } from "../../model/graph.ts";
import type { Resumable } from "../../model/resumable.ts";
import { floats, ints } from "../../model/scratch.ts";
import { byRows } from "../structures/by_rows.ts";
import { select } from "../structures/select.ts";
import {
  type DualBound,
  finestScale,
  type Multipliers,
  provedBase,
  rounded,
  slackAt,
} from "./dual_bound.ts";
import { type PricedGraph, withPrices } from "./priced_graph.ts";

/** Rounding costs a bound about n / scale. Below this scale for each city, duals get two parts. */
const LEAST_SCALE_A_CITY = 256;

/**
 * The arcs whose reduced cost leaves room for a tour of cost at most `limit`: reduced-cost fixing,
 * as in Carpaneto, Dell'Amico and Toth (1995), with ties kept. With `width`, only about that many of the
 * cheapest out of each city.
 */
export function* fixByReducedCost(
  graph: Graph,
  duals: DualBound,
  limit: number,
  width = Infinity,
): Resumable<PricedGraph> {
  const kept = new KeptArcs(graph, duals, slackAt(duals, limit), width);
  yield* byRows(graph, (tail) => kept.addRow(tail));
  const priced = kept.build();
  if (duals.whole && kept.slack === Infinity && limit < Infinity) {
    // No slack bounds the sums that a search will make. It is safe to lower a reduced cost.
    const most = Math.floor(MAX_SCALED_TOTAL / graph.n);
    priced.reduced = priced.reduced.map((reduced) => Math.min(reduced, most));
  }
  return priced;
}

/** How many arcs {@link fixByReducedCost} would keep. It stops counting soon after `most`. */
export function* countKept(
  graph: Graph,
  duals: DualBound,
  limit: number,
  most: number,
): Resumable<number> {
  const row = new RowPrices(graph, duals);
  const slack = slackAt(duals, limit);
  let count = 0;
  yield* byRows(
    graph,
    (tail) => (count += row.collect(tail, slack + duals.tailDual[tail])) <= most,
  );
  return count;
}

/**
 * The bound that a solver's guess proves for the whole graph, as argued in `dual_bound.ts`. Each
 * city must have an arc out. Large duals are scaled to drop arcs at `limit` or below. `size` is the
 * graph's `costSize`, or that of a graph that holds it.
 */
export function* graphBound(
  graph: Graph,
  guess: Multipliers,
  limit: number = MAX_TOTAL,
  size?: number,
): Resumable<DualBound> {
  const { n } = graph;
  if (guess.ray) {
    const ray = yield* priceAll(graph, { ...rounded(guess, finestScale(guess, 0), n), scale: 0 });
    return { ...ray, base: ray.base > 0 ? Infinity : -Infinity };
  }
  const scale = guess.whole ? 0 : finestScale(guess, size ?? (yield* costSize(graph)));
  if (scale >= Math.min(LEAST_SCALE_A_CITY * n, finestScale(guess, 0)) && scale > 0) {
    return yield* priceAll(graph, rounded(guess, scale, n));
  }
  const whole = yield* priceAll(graph, rounded(guess.whole, 1, n));
  if (whole.base === -Infinity) return whole;
  const fine = finestScale(guess, Math.abs(limit - whole.base));
  return yield* priceAll(graph, { ...rounded(guess, fine, n), whole });
}

/** Fills in the tail duals and the bound. */
function* priceAll(graph: Graph, duals: DualBound): Resumable<DualBound> {
  const row = new RowPrices(graph, duals);
  yield* byRows(graph, (tail) => {
    duals.tailDual[tail] = least(row.prices, row.collect(tail, Infinity));
  });
  return { ...duals, base: provedBase(duals) };
}

function least(values: Float64Array, count: number): number {
  let found = Infinity;
  for (let k = 0; k < count; k++) if (values[k] < found) found = values[k];
  return found;
}

/** The largest size of a cost out of each city, summed. No tour costs more. */
export function* costSize(graph: Graph): Resumable<number> {
  let total = 0;
  yield* byRows(graph, (_tail, from, to) => {
    const [low, high] = costRange(graph.cost, from, to);
    total += Math.max(0, -low, high);
  });
  return total;
}

/** The least and the most of some costs, missing arcs left out. */
export function costRange(cost: Costs, from: number, to: number): [number, number] {
  const absent = noArc(cost);
  while (from < to && cost[from] === absent) from++;
  if (from === to) return [Infinity, -Infinity];
  let low = cost[from];
  let high = low;
  for (let at = from + 1; at < to; at++) {
    const value = cost[at];
    if (value < low) low = value;
    else if (value > high && value !== absent) high = value;
  }
  return [low, high];
}

/** The result of {@link fixByReducedCost}, row by row. */
class KeptArcs {
  readonly #row: RowPrices;
  readonly #builder: GraphBuilder;
  readonly #scratch: Float64Array;
  #reduced: Float64Array;
  #size = 0;
  #thinned = false;
  #spread = 0;

  constructor(graph: Graph, duals: DualBound, readonly slack: number, readonly width: number) {
    const { n, cost } = graph;
    const room = Math.min(9 * n, cost.length) + n;
    this.#row = new RowPrices(graph, duals);
    this.#builder = new GraphBuilder(n, cost, room);
    this.#scratch = floats(n);
    this.#reduced = floats(room);
  }

  addRow(tail: number): void {
    const { width } = this;
    const { graph, duals: { tailDual, successor }, heads, places, prices } = this.#row;
    const count = this.#row.collect(tail, this.slack + tailDual[tail]);
    let most = Infinity;
    let stride = 1;
    if (count > width) {
      most = this.#cheapest(count);
      let ties = 0;
      for (let k = 0; k < count; k++) ties += +(prices[k] === most);
      stride = Math.ceil(ties / width);
      this.#thinned = true;
    }
    if (this.#size + count > this.#reduced.length) {
      const wider = floats(2 * this.#reduced.length);
      wider.set(this.#reduced);
      this.#reduced = wider;
    }
    for (let k = 0, tie = tail; k < count; k++) {
      if (prices[k] >= most && heads[k] !== successor?.[tail]) {
        if (prices[k] > most || tie++ % stride !== 0) continue;
      }
      this.#builder.add(tail, heads[k], graph.cost[places[k]]);
      this.#reduced[this.#size++] = prices[k] - tailDual[tail];
    }
  }

  /** The price of rank `width` in the row. Rows tend to be alike, so the last one's narrows it down. */
  #cheapest(count: number): number {
    const { prices } = this.#row;
    const scratch = this.#scratch;
    const floor = least(prices, count);
    const guess = floor + 2 * this.#spread;
    let size = 0;
    for (let k = 0; k < count; k++) if (prices[k] <= guess) scratch[size++] = prices[k];
    if (size < this.width) scratch.set(prices.subarray(0, size = count));
    const price = select(scratch, size, this.width - 1);
    this.#spread = Math.max(price - floor, 0.9 * this.#spread);
    return price;
  }

  build(): PricedGraph {
    const reduced = this.#reduced.subarray(0, this.#size);
    const priced = withPrices(this.#builder.build(), reduced, this.#row.duals);
    return { ...priced, thinned: this.#thinned };
  }
}

class RowPrices {
  /** What `collect` found: each arc's head, place in the graph's costs, and price. */
  readonly heads: Int32Array;
  readonly places: Int32Array;
  readonly prices: Float64Array;
  /** By head: all the multipliers that touch the arc from the present tail. */
  readonly #credit: Float64Array;
  readonly #blocksOf: { heads: Int32Array; dual: number }[][] = [];
  readonly #whole?: RowPrices;

  constructor(readonly graph: Graph, readonly duals: DualBound) {
    this.heads = ints(graph.n);
    this.places = ints(graph.n);
    this.prices = floats(graph.n);
    this.#credit = duals.headDual.slice();
    this.#whole = duals.whole && new RowPrices(graph, duals.whole);
    for (const { row, dual } of duals.rows) {
      for (const { tails, heads } of row.blocks) {
        const block = { heads, dual };
        for (const tail of tails) (this.#blocksOf[tail] ??= []).push(block);
      }
    }
  }

  /** Lists the arcs out of `tail` with a price of at most `most`, and counts them. */
  collect(tail: number, most: number): number {
    const { graph, heads, places, prices } = this;
    const { n, cost } = graph;
    const { scale } = this.duals;
    const credit = this.#credit;
    const absent = noArc(cost);
    this.#addCredit(tail, 1);
    let count = 0;
    if (this.#whole) count = this.#collectReduced(this.#whole, tail, most);
    else if (graph.kind === "dense") {
      for (let head = 0, at = tail * n; head < n; head++, at++) {
        const price = scale * cost[at] - credit[head];
        if (price > most || cost[at] === absent) continue;
        heads[count] = head, places[count] = at, prices[count++] = price;
      }
    } else {
      for (let at = graph.first[tail]; at < graph.first[tail + 1]; at++) {
        const head = graph.head[at];
        const price = scale * cost[at] - credit[head];
        if (price <= most) heads[count] = head, places[count] = at, prices[count++] = price;
      }
    }
    this.#addCredit(tail, -1);
    return count;
  }

  /** The same, with the reduced costs of the whole part as costs. Huge ones are cut down. */
  #collectReduced(whole: RowPrices, tail: number, most: number): number {
    const { heads, places, prices, duals: { scale } } = this;
    const tailDual = whole.duals.tailDual[tail];
    let count = 0;
    for (let k = 0, size = whole.collect(tail, Infinity); k < size; k++) {
      const head = whole.heads[k];
      const scaled = Math.min(scale * (whole.prices[k] - tailDual), 2 * MAX_DUAL);
      const price = scaled - this.#credit[head];
      if (price <= most) {
        heads[count] = head, places[count] = whole.places[k], prices[count++] = price;
      }
    }
    return count;
  }

  #addCredit(tail: number, sign: number): void {
    if (tail >= this.#blocksOf.length) return;
    for (const { heads, dual } of this.#blocksOf[tail] ?? []) {
      for (let k = 0; k < heads.length; k++) this.#credit[heads[k]] += sign * dual;
    }
  }
}
