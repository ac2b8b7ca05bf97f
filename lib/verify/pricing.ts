/**
 * The bound and the reduced costs that a certificate's duals give on the standing arcs.
 *
 * Why doubles are exact here. A head dual is at most 2^51 in size, and so is the summed weight of
 * the cuts. A scaled cost must be at least -2^52, and is cut down to 2^52, which can only weaken
 * the bound. So every price is an integer within 2^53. The bound is summed in BigInt. Reduced costs
 * and their sums are never negative and are only compared with a slack below 2^53: one that is too
 * large to be exact rounds to 2^53 or more, and so is above the slack either way.
 * For the same reason, a reduced cost of the `whole` duals is either exact or cut down.
 */
import type { Duals } from "../model/certificate.ts";
import { noArc } from "../model/costs.ts";
import { type Graph, GraphBuilder, type SparseGraph } from "../model/graph.ts";
import { type CheckedSet, has, rightSide } from "./city_sets.ts";
import { demand, isIndex } from "./claim.ts";
import type { Effort } from "./limits.ts";
import { type CheckedParityCut, coefficient, type CutRow } from "./parity_cuts.ts";
import type { CheckedSplit } from "./splits.ts";

const MAX_DUAL = 2 ** 51;
const MAX_SCALED_COST = 2 ** 52;

/** What a certificate's duals refer to by index. */
export interface Inequalities {
  sets: CheckedSet[];
  parityCuts: CheckedParityCut[];
  /** The open splits, the outermost first. */
  splits: CheckedSplit[];
  effort: Effort;
}

export class Pricing {
  /** Times the scale. Undefined if a city has no arc out, so that there is no tour. */
  readonly bound?: bigint;
  /** The bound in the graph's costs, rounded up to a total that a tour can have. Infinity if none. */
  readonly least: number = Infinity;
  readonly #headDual: Float64Array;
  readonly #tailDual: Float64Array;
  /** For each city, the sets that hold it, with what an arc earns by leaving each. */
  readonly #tolls: { bits: Uint8Array; weight: number }[][];
  /** For each city, the parity cuts that can charge its arcs. */
  readonly #charges: { row: CutRow; dual: number }[][];
  /** For each city, the heads of the splits' blocks that hold it, with what an arc there pays. */
  readonly #blocks: { bits: Uint8Array; weight: number }[][];
  /** The heads of the arcs, where a dense graph's rows all share one list. */
  readonly #heads: Int32Array;
  /** The prices of the row last priced; Infinity for no arc. */
  readonly #prices: Float64Array;
  readonly #effort: Effort;
  /** Its reduced costs stand for the costs. */
  readonly #whole?: Pricing;

  constructor(
    readonly graph: Graph,
    readonly duals: Duals,
    inequalities: Inequalities,
  ) {
    const { sets, parityCuts, splits, effort } = inequalities;
    const { n } = graph;
    const { scale, headDual, cuts, parity = [], whole } = duals;
    demand(Number.isSafeInteger(scale) && scale >= 0, "a scale is negative or not an integer");
    if (whole !== undefined) {
      const plain = whole?.scale === 1 && whole.whole === undefined;
      demand(plain, "whole duals have a scale or a whole part of their own");
      this.#whole = new Pricing(graph, whole, inequalities);
    }
    const inRange = (dual: number): boolean => Number.isInteger(dual) && Math.abs(dual) <= MAX_DUAL;
    this.#headDual = Float64Array.from(headDual);
    demand(headDual.length === n && this.#headDual.every(inRange), "head duals are out of range");
    this.#effort = effort;
    this.#tailDual = new Float64Array(n);
    this.#prices = new Float64Array(n);
    this.#heads = graph.kind === "sparse" ? graph.head : new Int32Array(n).map((_, city) => city);
    this.#tolls = Array.from({ length: n }, () => []);
    this.#blocks = Array.from({ length: n }, () => []);
    this.#charges = Array.from({ length: n }, () => []);

    const weights = new Map<CheckedSet, number>();
    let bound = BigInt(scale) * (this.#whole?.bound ?? 0n);
    let total = 0;
    let entries = 0;
    for (const cut of cuts) {
      effort.spend(cut.sets.length * n);
      total += cut.dual * cut.sets.length;
      demand(inRange(cut.dual) && cut.dual >= 0 && inRange(total), "cut duals are out of range");
      bound += BigInt(cut.dual) * BigInt(rightSide(cut, sets));
      for (const at of cut.sets) weights.set(sets[at], (weights.get(sets[at]) ?? 0) + cut.dual);
    }
    for (const { cut: index, dual } of parity) {
      demand(isIndex(index, parityCuts.length), "a dual names an unknown parity cut");
      const cut = parityCuts[index];
      total += dual * cut.largest;
      demand(inRange(dual) && dual >= 0 && inRange(total), "cut duals are out of range");
      bound -= BigInt(dual) * BigInt(cut.rightSide);
      effort.unpack(cut.entries, entries += cut.entries);
      for (const [tail, row] of cut.rows()) this.#charges[tail].push({ row, dual });
    }
    for (const { depth, dual } of duals.splits ?? []) {
      demand(isIndex(depth, splits.length), "a dual names a split that is not open");
      const { above, most, largest, headsAt } = splits[depth];
      const weight = above ? -dual : dual;
      total += dual * largest;
      demand(inRange(dual) && dual >= 0 && inRange(total), "cut duals are out of range");
      bound -= BigInt(weight) * (BigInt(most) + (above ? 1n : 0n));
      for (const [tail, all] of headsAt) {
        effort.unpack(all.length, entries += all.length);
        for (const bits of all) this.#blocks[tail].push({ bits, weight });
      }
    }
    for (const [{ cities, bits }, weight] of weights) {
      const toll = { bits, weight };
      for (const city of cities) this.#tolls[city].push(toll);
    }
    for (let city = 0; city < n; city++) {
      const least = this.#tailDual[city] = this.#priceRow(city);
      if (least === Infinity) return;
      bound += BigInt(least) + BigInt(this.#headDual[city]);
    }
    this.bound = bound;
    this.least = leastTotal(graph, bound, BigInt(scale));
  }

  /** The most reduced cost that a tour within `limit` can have. Infinity stands for 2^53 or more. */
  slack(limit: number): number {
    if (this.bound === undefined || this.least > limit) return -1;
    const slack = Number(BigInt(this.duals.scale) * BigInt(limit) - this.bound);
    return slack >= 2 ** 53 ? Infinity : slack;
  }

  /** The arcs whose reduced cost is at most `slack`, and those reduced costs in the same order. */
  within(slack: number): { kept: SparseGraph; reduced: number[] } {
    const { graph } = this;
    const prices = this.#prices;
    const heads = this.#heads;
    const reduced: number[] = [];
    const kept = new GraphBuilder(graph.n, graph.cost);
    for (let tail = 0; slack >= 0 && tail < graph.n; tail++) {
      const { costAt, headAt, size } = locateRow(graph, tail);
      const tailDual = this.#tailDual[tail];
      this.#priceRow(tail);
      for (let k = 0; k < size; k++) {
        if (prices[k] - tailDual > slack || prices[k] === Infinity) continue;
        kept.add(tail, heads[headAt + k], graph.cost[costAt + k]);
        reduced.push(prices[k] - tailDual);
      }
    }
    return { kept: kept.build(), reduced };
  }

  /** Prices the arcs out of a city, and returns the least price. */
  #priceRow(tail: number): number {
    const { cost } = this.graph;
    const absent = noArc(cost);
    const { scale } = this.duals;
    const prices = this.#prices;
    const heads = this.#heads;
    const headDual = this.#headDual;
    const { costAt, headAt, size } = locateRow(this.graph, tail);
    const parities = this.#charges[tail].reduce((sum, { row }) => sum + row.terms, 0);
    const terms = this.#tolls[tail].length + this.#blocks[tail].length + parities;
    this.#effort.spend((size + 1) * (terms + 1));
    prices.fill(0, 0, size);
    for (const { bits, weight } of this.#tolls[tail]) {
      for (let k = 0; k < size; k++) if (!has(bits, heads[headAt + k])) prices[k] -= weight;
    }
    for (const { bits, weight } of this.#blocks[tail]) {
      for (let k = 0; k < size; k++) if (has(bits, heads[headAt + k])) prices[k] += weight;
    }
    for (const { row, dual } of this.#charges[tail]) {
      for (let k = 0; k < size; k++) prices[k] += dual * coefficient(row, heads[headAt + k]);
    }
    const whole = this.#whole;
    if (whole) whole.#priceRow(tail);
    let least = Infinity;
    for (let k = 0; k < size; k++) {
      let scaled = scale * (whole ? whole.#prices[k] - whole.#tailDual[tail] : cost[costAt + k]);
      if (scaled < -MAX_SCALED_COST) demand(false, "a scale is too large for the costs");
      if (scaled > MAX_SCALED_COST) scaled = MAX_SCALED_COST;
      if (cost[costAt + k] === absent) scaled = Infinity;
      const price = prices[k] += scaled - headDual[heads[headAt + k]];
      if (price < least) least = price;
    }
    return least;
  }
}

/** The least that a tour can cost, if `scale` times its cost is at least `bound`. */
function leastTotal(graph: Graph, bound: bigint, scale: bigint): number {
  if (scale === 0n) return bound > 0n ? Infinity : -Infinity;
  const { origin, step } = totalsOf(graph);
  const above = bound - scale * origin;
  if (step === 0n) return above > 0n ? Infinity : Number(origin);
  const steps = above / (scale * step) + (above % (scale * step) > 0n ? 1n : 0n);
  return Number(origin + steps * step);
}

/** Every tour costs `origin` plus a multiple of `step`, which divides the differences in each row. */
function totalsOf(graph: Graph): { origin: bigint; step: bigint } {
  const absent = noArc(graph.cost);
  let origin = 0n;
  let step = 0;
  for (let tail = 0; tail < graph.n && step !== 1; tail++) {
    const { costAt, size } = locateRow(graph, tail);
    let first: number | undefined;
    for (const cost of graph.cost.subarray(costAt, costAt + size)) {
      if (cost !== absent) step = gcd(Math.abs(cost - (first ??= cost)), step);
    }
    origin += BigInt(first ?? 0);
  }
  return { origin, step: BigInt(step) };
}

function gcd(one: number, other: number): number {
  return other === 0 ? one : gcd(other, one % other);
}

function locateRow(graph: Graph, tail: number): { costAt: number; headAt: number; size: number } {
  if (graph.kind === "dense") return { costAt: tail * graph.n, headAt: 0, size: graph.n };
  const first = graph.first[tail];
  return { costAt: first, headAt: first, size: graph.first[tail + 1] - first };
}
