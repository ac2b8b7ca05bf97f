import { arcTails, type Graph, GraphBuilder, type SparseGraph } from "../../model/graph.ts";
import type { Resumable } from "../../model/resumable.ts";
import { flags, floats, ints } from "../../model/scratch.ts";
import { ARCS_PER_PAUSE, CANDIDATES, CANDIDATES_SEEN } from "../parameters.ts";
import type { DualBound } from "../pricing/dual_bound.ts";
import { fixByReducedCost } from "../pricing/reduced_cost_fixing.ts";

/** The most promising arcs out of and into each city, with their reduced costs as `cost`. */
export function* candidateArcs(graph: Graph, duals: DualBound): Resumable<SparseGraph> {
  const { graph: wide, reduced } = yield* fixByReducedCost(graph, duals, Infinity, CANDIDATES_SEEN);
  const { n, head } = wide;
  const tail = arcTails(wide);
  const shortlists = new Shortlists(2 * n);
  for (let arc = 0; arc < head.length; arc++) {
    // Ties are broken by a hash, so that tied cities do not all choose the same neighbours.
    const rank = reduced[arc] + Math.imul(arc, 0x9e3779b1) / 2 ** 33;
    shortlists.offer(tail[arc], arc, rank);
    shortlists.offer(n + head[arc], arc, rank);
    if ((arc + 1) % ARCS_PER_PAUSE === 0) yield;
  }
  const chosen = flags(head.length);
  for (const arc of shortlists.arcs) if (arc >= 0) chosen[arc] = 1;
  const builder = new GraphBuilder(n, reduced, 2 * n * CANDIDATES);
  for (let arc = 0; arc < head.length; arc++) {
    if (chosen[arc]) builder.add(tail[arc], head[arc], Math.round(reduced[arc] / duals.scale));
  }
  return builder.build();
}

/** Lists that each keep the few arcs of least rank. */
class Shortlists {
  readonly arcs: Int32Array;
  readonly #ranks: Float64Array;

  constructor(lists: number) {
    this.arcs = ints(lists * CANDIDATES).fill(-1);
    this.#ranks = floats(lists * CANDIDATES).fill(Infinity);
  }

  offer(list: number, arc: number, rank: number): void {
    const { arcs } = this;
    const ranks = this.#ranks;
    const first = list * CANDIDATES;
    let at = first + CANDIDATES - 1;
    if (rank >= ranks[at]) return;
    for (; at > first && ranks[at - 1] > rank; at--) {
      arcs[at] = arcs[at - 1];
      ranks[at] = ranks[at - 1];
    }
    arcs[at] = arc;
    ranks[at] = rank;
  }
}
