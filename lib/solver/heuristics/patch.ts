/**
 * Karp's patching: joins the cycles of an assignment into a tour, largest first, each by the
 * cheapest exchange of two successors. Reduced costs are never negative, so an arc whose own
 * reduced cost is too high is passed over without a look at its partner. O(arcs).
 */
import { noArc } from "../../model/costs.ts";
import { arcCost, type Graph } from "../../model/graph.ts";
import type { Resumable } from "../../model/resumable.ts";
import { copyInts, flags, floats, ints } from "../../model/scratch.ts";
import { type Successors, toOrder, type Tour, tourCost } from "../../model/tour.ts";
import type { Duals } from "../pricing/duals.ts";
import { rowsPerPause } from "../structures/pace.ts";

/** The cycles of an assignment, each as its cities in order. */
export function cycles(successor: Successors): number[][] {
  const all: number[][] = [], seen = flags(successor.length);
  for (let city = 0; city < successor.length; city++) {
    if (seen[city]) continue;
    const cycle = toOrder(successor, city);
    for (const member of cycle) seen[member] = 1;
    all.push(cycle);
  }
  return all;
}

/** Patches `start` into a tour, or fails for want of arcs. `duals` are the assignment's. */
export function* patch(graph: Graph, start: Successors, duals: Duals): Resumable<Tour | undefined> {
  const patcher = new Patcher(graph, copyInts(start), duals);
  let waiting = cycles(start).sort((a, b) => b.length - a.length);
  patcher.admit(waiting.shift()!);
  const stride = rowsPerPause(graph);
  for (let rows = 0; waiting.length > 0;) {
    const left: number[][] = [];
    for (const cycle of waiting) {
      if (!patcher.join(cycle)) left.push(cycle);
      rows += cycle.length;
      if (rows < stride) continue;
      rows = 0;
      yield;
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

  constructor(readonly graph: Graph, readonly successor: Successors, readonly duals: Duals) {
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

  join(cycle: number[]): boolean {
    const { graph, successor } = this, { n, cost } = graph, { tailDual, headDual } = this.duals;
    const saving = this.#saving, absent = noArc(cost);
    const heads = graph.kind === "sparse" ? graph.head : undefined;
    let least = Infinity, inside = -1, outside = -1;
    for (const tail of cycle) {
      const row = graph.kind === "sparse" ? graph.first[tail] : tail * n;
      const end = graph.kind === "sparse" ? graph.first[tail + 1] : row + n;
      const base = tailDual[tail] + this.#reduced(tail, successor[tail]);
      for (let at = row; at < end; at++) {
        const head = heads ? heads[at] : at - row;
        const half = cost[at] - headDual[head] - saving[head] - base;
        if (half >= least || cost[at] === absent) continue;
        const other = this.#predecessor[head], whole = half + this.#reduced(other, successor[tail]);
        if (whole < least) least = whole, inside = tail, outside = other;
      }
    }
    if (inside < 0) return false;
    [successor[inside], successor[outside]] = [successor[outside], successor[inside]];
    this.admit([...cycle, outside]);
    return true;
  }
}
