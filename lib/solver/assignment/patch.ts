/**
 * Karp's patching (1979): joins the cycles of an assignment into a tour, largest first, each by the
 * cheapest exchange of two successors. Reduced costs are never negative, so an arc whose own
 * reduced cost is too high is passed over without a look at its partner. O(arcs).
 */
import { noArc } from "../../model/costs.ts";
import { arcCost, type Graph } from "../../model/graph.ts";
import type { Resumable } from "../../model/resumable.ts";
import { copyInts, floats, ints } from "../../model/scratch.ts";
import { type Successors, type Tour, tourCost } from "../../model/tour.ts";
import type { DualBound } from "../pricing/dual_bound.ts";
import { rowsPerPause } from "../structures/by_rows.ts";
import { cycles } from "../structures/cycles.ts";

/** Patches `start` into a tour, or fails for want of arcs. `duals` are the assignment's. */
export function* patch(
  graph: Graph,
  start: Successors,
  duals: DualBound,
): Resumable<Tour | undefined> {
  const patcher = new Patcher(graph, copyInts(start), duals);
  let waiting = cycles(start).sort((a, b) => b.length - a.length);
  patcher.admit(waiting.shift()!);
  const stride = rowsPerPause(graph);
  for (let rows = 0; waiting.length > 0;) {
    const left: number[][] = [];
    for (const cycle of waiting) {
      for (const tail of cycle) {
        patcher.scan(tail);
        if (++rows % stride === 0) yield;
      }
      if (!patcher.join(cycle)) left.push(cycle);
    }
    if (left.length === waiting.length) return undefined;
    waiting = left;
  }
  return { successor: patcher.successor, cost: tourCost(graph, patcher.successor) };
}

class Patcher {
  readonly #predecessor: Int32Array;
  /** By head: the reduced cost of the arc into it, or -Infinity until its cycle is joined. */
  readonly #saving: Float64Array;
  /** The cheapest exchange that the scans since the last join have found: its cost and tails. */
  #least = Infinity;
  #inside = -1;
  #outside = -1;

  constructor(readonly graph: Graph, readonly successor: Successors, readonly duals: DualBound) {
    this.#predecessor = ints(graph.n);
    this.#saving = floats(graph.n).fill(-Infinity);
  }

  #reduced(tail: number, head: number): number {
    return arcCost(this.graph, tail, head) - this.duals.tailDual[tail] - this.duals.headDual[head];
  }

  admit(cities: number[]): void {
    for (const city of cities) {
      const head = this.successor[city];
      this.#predecessor[head] = city;
      this.#saving[head] = this.#reduced(city, head);
    }
  }

  /** Tries each exchange between a city of the next cycle and one that is joined. */
  scan(tail: number): void {
    const { graph, successor } = this;
    const { n, cost } = graph;
    const { tailDual, headDual } = this.duals;
    const saving = this.#saving;
    const absent = noArc(cost);
    const heads = graph.kind === "sparse" ? graph.head : undefined;
    const row = graph.kind === "sparse" ? graph.first[tail] : tail * n;
    const end = graph.kind === "sparse" ? graph.first[tail + 1] : row + n;
    const base = tailDual[tail] + this.#reduced(tail, successor[tail]);
    let least = this.#least;
    for (let at = row; at < end; at++) {
      const head = heads ? heads[at] : at - row;
      const half = cost[at] - headDual[head] - saving[head] - base;
      if (half >= least || cost[at] === absent) continue;
      const other = this.#predecessor[head];
      const whole = half + this.#reduced(other, successor[tail]);
      if (whole < least) {
        least = whole;
        this.#inside = tail;
        this.#outside = other;
      }
    }
    this.#least = least;
  }

  /** Makes the cheapest exchange of the cycle that was scanned. False if it has none. */
  join(cycle: number[]): boolean {
    const { successor } = this;
    const inside = this.#inside;
    const outside = this.#outside;
    if (this.#least === Infinity) return false;
    this.#least = Infinity;
    [successor[inside], successor[outside]] = [successor[outside], successor[inside]];
    this.admit([...cycle, outside]);
    return true;
  }
}
