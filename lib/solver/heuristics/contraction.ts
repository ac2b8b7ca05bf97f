/**
 * An instance with fewer twins, so that the heuristics' short lists of near cities are not filled
 * by one kind.
 *
 * A good tour visits a kind in a few runs, and a fractional tour tells about how many: one where
 * twins are cheap to visit in a row, and as many as there are cities where they serve as stepping
 * stones. One city is kept for each run. The others are put back beside a twin, which costs the
 * same wherever it is done, so tours of the smaller instance rank as their expansions do.
 */
import { arcCost, forEachArc, type Graph, GraphBuilder } from "../../model/graph.ts";
import { toOrder, toSuccessors, type Tour, tourCost } from "../../model/tour.ts";
import type { DualBound } from "../pricing/dual_bound.ts";
import type { Symmetry } from "../structures/symmetry.ts";
import type { FractionalArc } from "./improve/random_tour.ts";

export class Contraction {
  /** The cities that are kept, in rising order, and each city's place among them or -1. */
  readonly kept: number[] = [];
  readonly placeOf: Int32Array;
  /** What the other cities add to a tour. */
  readonly offset: number = 0;

  /** `runs` tells how many cities of each kind to keep. Twins with no arc between them all stay. */
  constructor(readonly graph: Graph, readonly symmetry: Symmetry, runs: ArrayLike<number>) {
    this.placeOf = new Int32Array(graph.n);
    for (const [kind, cities] of symmetry.members.entries()) {
      const step = cities.length > 1 ? arcCost(graph, cities[0], cities[1]) : Infinity;
      if (step === Infinity) continue;
      for (const city of cities.slice(Math.max(1, runs[kind]))) {
        this.placeOf[city] = -1;
        this.offset += step;
      }
    }
    for (let city = 0; city < graph.n; city++) {
      if (this.placeOf[city] === 0) this.placeOf[city] = this.kept.push(city) - 1;
    }
  }

  get #whole(): boolean {
    return this.kept.length === this.graph.n;
  }

  /** The arcs between kept cities, in their new numbers. */
  shrink(graph: Graph): Graph {
    const { kept, placeOf } = this;
    if (this.#whole) return graph;
    const n = kept.length;
    if (graph.kind === "dense") {
      const cost = graph.cost.slice(0, n * n);
      for (let tail = 0; tail < n; tail++) {
        const row = kept[tail] * graph.n;
        for (let head = 0; head < n; head++) cost[tail * n + head] = graph.cost[row + kept[head]];
      }
      return { kind: "dense", n, cost };
    }
    const builder = new GraphBuilder(n, graph.cost);
    forEachArc(graph, (tail, head, cost) => {
      if (placeOf[tail] >= 0 && placeOf[head] >= 0) builder.add(placeOf[tail], placeOf[head], cost);
    });
    return builder.build();
  }

  /** The same bound's multipliers, which price the arcs of a shrunken graph as they did before. */
  shrinkDuals(duals: DualBound): DualBound {
    const { kept, placeOf } = this;
    if (this.#whole) return duals;
    const own = (values: Float64Array) => Float64Array.from(kept, (city) => values[city]);
    const places = (cities: Int32Array) =>
      cities.map((city) => placeOf[city]).filter((place) => place >= 0);
    const rows = duals.rows.map(({ row, dual }) => {
      const blocks = row.blocks.map(({ tails, heads }) => ({
        tails: places(tails),
        heads: places(heads),
      }));
      return { row: { ...row, blocks }, dual };
    });
    const { scale, base } = duals;
    const whole = duals.whole && this.shrinkDuals(duals.whole);
    return {
      scale,
      base,
      rows,
      whole,
      tailDual: own(duals.tailDual),
      headDual: own(duals.headDual),
    };
  }

  /** A tour of the shrunken graph `small` that keeps the first city of each run while it can. */
  shrinkTour({ successor }: Tour, small: Graph): Tour {
    const { kindOf, members } = this.symmetry;
    const order = toOrder(successor);
    const spare = members.map((cities) => cities.filter((city) => this.placeOf[city] >= 0));
    const chosen = new Int32Array(order.length).fill(-1);
    for (const runsOnly of [true, false]) {
      order.forEach((city, at) => {
        const inRun = at > 0 && kindOf[order[at - 1]] === kindOf[city];
        if (chosen[at] < 0 && !(runsOnly && inRun)) chosen[at] = spare[kindOf[city]].pop() ?? -1;
      });
    }
    const places = Array.from(chosen.filter((city) => city >= 0), (city) => this.placeOf[city]);
    const shrunk = toSuccessors(places);
    return { successor: shrunk, cost: tourCost(small, shrunk) };
  }

  /** The tour with the other cities put back, costed on the graph. */
  expand(tour: Tour): Tour {
    const { graph, kept, placeOf } = this;
    const successor = new Int32Array(graph.n);
    kept.forEach((city, place) => successor[city] = kept[tour.successor[place]]);
    for (let city = 0; city < graph.n; city++) {
      if (placeOf[city] >= 0) continue;
      const [twin] = this.symmetry.members[this.symmetry.kindOf[city]];
      successor[city] = successor[twin];
      successor[twin] = city;
    }
    return { successor, cost: tourCost(graph, successor) };
  }

  /** The flow between kinds, dealt out to their kept cities so that each is filled in turn. */
  spread(flow: FractionalArc[]): FractionalArc[] {
    const { mirrored, members, kindOf } = this.symmetry;
    const filled = new Float64Array(2 * members.length);
    const deal = (kind: number, side: number, part: number): number => {
      const at = 2 * kind + (mirrored ? 0 : side);
      const turn = Math.floor((filled[at] + part / 2) / (mirrored ? 2 : 1));
      const place = this.placeOf[members[kind][turn] ?? members[kind][0]];
      filled[at] += part;
      return place < 0 ? this.placeOf[members[kind][0]] : place;
    };
    const arcs: FractionalArc[] = [];
    for (const { tail, head, amount } of flow) {
      const [from, to] = [kindOf[tail], kindOf[head]];
      for (let left = from === to ? 0 : amount; left > 1e-6; left--) {
        const part = Math.min(left, 1);
        arcs.push({ tail: deal(from, 1, part), head: deal(to, 0, part), amount: part });
      }
    }
    return arcs;
  }
}

/** How many runs each kind is visited in: by the flow, rounded up, or else by the tour. */
export function countRuns(
  { kindOf, members }: Symmetry,
  tour: Tour,
  flow?: FractionalArc[],
): Int32Array {
  const runs = Int32Array.from(members, (cities) => cities.length);
  const arcs = flow ?? Array.from(tour.successor, (head, tail) => ({ tail, head, amount: 1 }));
  for (const { tail, head, amount } of arcs) {
    if (kindOf[tail] === kindOf[head]) runs[kindOf[tail]] -= Math.floor(amount + 1e-6);
  }
  return runs;
}
