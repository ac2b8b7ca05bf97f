/** Held and Karp's recursion, as a rule. Sums of costs are exact, as `model/costs.ts` argues. */
import { filterArcs, forEachArc, type Graph } from "../model/graph.ts";
import { demand } from "./claim.ts";
import { type Effort, MAX_SUBSET_CITIES } from "./limits.ts";

/** The least cost of a tour, and just the arcs of the tours that cost at most `limit`. */
export function subsetRule(
  graph: Graph,
  limit: number,
  effort: Effort,
): { graph: Graph; bound: number } {
  const { n } = graph;
  const home = n - 1;
  const all = 2 ** home - 1;
  demand(n <= MAX_SUBSET_CITIES, `a subsets step needs at most ${MAX_SUBSET_CITIES} cities`);
  effort.spend(2 * (graph.cost.length + n) * all);
  const cost = new Float64Array(n * n).fill(Infinity);
  const tails = new Int32Array(n);
  forEachArc(graph, (tail, head, value) => {
    cost[head * n + tail] = value;
    tails[head] |= 1 << tail;
  });

  // A state is a path from home through just the cities of `set`, of which `end` is the last.
  const ahead = new Paths(home);
  const before = (set: number, head: number): number =>
    tails[head] & (set === 0 ? 1 << home : ahead.ends[set]);
  const through = (set: number, tail: number, head: number): number =>
    (set === 0 ? 0 : ahead.cost[set * home + tail]) + cost[head * n + tail];
  for (let set = 1; set <= all; set++) {
    for (let ends = set; ends !== 0; ends &= ends - 1) {
      const end = lowest(ends);
      const rest = set ^ 1 << end;
      let least = Infinity;
      for (let left = before(rest, end); left !== 0; left &= left - 1) {
        const total = through(rest, lowest(left), end);
        if (total < least) least = total;
      }
      if (least < Infinity) ahead.offer(set, end, least);
    }
  }

  // The ways home, only from the states that lie on a tour within the limit.
  const behind = new Paths(home);
  const used = new Uint8Array(n * n);
  let bound = Infinity;
  const stepBack = (set: number, head: number, after: number): void => {
    for (let left = before(set, head); left !== 0; left &= left - 1) {
      const tail = lowest(left);
      const total = through(set, tail, head) + after;
      if (total > limit) continue;
      used[head * n + tail] = 1;
      bound = Math.min(bound, total);
      if (set !== 0) behind.offer(set, tail, cost[head * n + tail] + after);
    }
  };
  stepBack(all, home, 0);
  for (let set = all; set > 0; set--) {
    for (let ends = behind.ends[set]; ends !== 0; ends &= ends - 1) {
      const end = lowest(ends);
      stepBack(set ^ 1 << end, end, behind.cost[set * home + end]);
    }
  }
  return { graph: filterArcs(graph, (tail, head) => used[head * n + tail] === 1), bound };
}

/** The least cost offered for each state. */
class Paths {
  /** By set, a bit for each end that has a cost. */
  readonly ends: Int32Array;
  readonly cost: Float64Array;

  constructor(readonly cities: number) {
    this.ends = new Int32Array(2 ** cities);
    this.cost = new Float64Array(cities * 2 ** cities);
  }

  offer(set: number, end: number, cost: number): void {
    const at = set * this.cities + end;
    if (this.ends[set] >> end & 1 && cost >= this.cost[at]) return;
    this.ends[set] |= 1 << end;
    this.cost[at] = cost;
  }
}

function lowest(set: number): number {
  return 31 - Math.clz32(set & -set);
}
