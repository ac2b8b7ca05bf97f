import { arcTails, type Graph, GraphBuilder, type SparseGraph } from "../../model/graph.ts";
import type { Resumable } from "../../model/resumable.ts";
import { CANDIDATES, CANDIDATES_SEEN, RANKED_CITIES_PER_PAUSE } from "../parameters.ts";
import type { DualBound } from "../pricing/dual_bound.ts";
import { fixByReducedCost } from "../pricing/reduced_cost_fixing.ts";
import { ArcLists } from "../structures/domain.ts";

/** The most promising arcs out of and into each city, with their reduced costs as `cost`. */
export function* candidateArcs(graph: Graph, duals: DualBound): Resumable<SparseGraph> {
  const { graph: wide, reduced } = yield* fixByReducedCost(graph, duals, Infinity, CANDIDATES_SEEN);
  const { n, head } = wide;
  const tail = arcTails(wide);
  const chosen = new Uint8Array(head.length);
  // Ties are broken by a hash, so that tied cities do not all choose the same neighbours.
  const byPromise = (a: number, b: number): number =>
    reduced[a] - reduced[b] || Math.imul(a, 0x9e3779b1) - Math.imul(b, 0x9e3779b1);
  for (const cityOf of [tail, head]) {
    const { first, arcs } = new ArcLists(n, cityOf);
    for (let city = 0; city < n; city++) {
      const ranked = arcs.subarray(first[city], first[city + 1]).sort(byPromise);
      for (const arc of ranked.subarray(0, CANDIDATES)) chosen[arc] = 1;
      if ((city + 1) % RANKED_CITIES_PER_PAUSE === 0) yield;
    }
  }
  const builder = new GraphBuilder(n, reduced);
  chosen.forEach((keep, arc) => {
    if (keep) builder.add(tail[arc], head[arc], Math.round(reduced[arc] / duals.scale));
  });
  return builder.build();
}
