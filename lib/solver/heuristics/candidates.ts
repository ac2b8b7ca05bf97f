import { arcTails, type Graph, GraphBuilder, type SparseGraph } from "../../model/graph.ts";
import type { Resumable } from "../../model/resumable.ts";
import type { Duals } from "../pricing/duals.ts";
import { fixByReducedCost } from "../pricing/reduced_cost_fixing.ts";
import { ArcLists } from "../structures/domain.ts";

/** Arcs kept out of each city and into it, and arcs a city that they are chosen from. */
const KEPT = 8, SEEN = 100;

/** The most promising arcs out of and into each city, with their reduced costs as `cost`. */
export function* candidateArcs(graph: Graph, duals: Duals): Resumable<SparseGraph> {
  const { graph: wide, reduced } = yield* fixByReducedCost(graph, duals, Infinity, SEEN);
  const { n, head } = wide;
  const tail = arcTails(wide), chosen = new Uint8Array(head.length);
  // Ties are broken by a hash, so that tied cities do not all choose the same neighbours.
  const byPromise = (a: number, b: number): number =>
    reduced[a] - reduced[b] || Math.imul(a, 0x9e3779b1) - Math.imul(b, 0x9e3779b1);
  for (const cityOf of [tail, head]) {
    const { first, arcs } = new ArcLists(n, cityOf);
    for (let city = 0; city < n; city++) {
      const ranked = arcs.subarray(first[city], first[city + 1]).sort(byPromise);
      for (const arc of ranked.subarray(0, KEPT)) chosen[arc] = 1;
      if (city % 64 === 63) yield;
    }
  }
  const builder = new GraphBuilder(n, reduced);
  chosen.forEach((keep, arc) => {
    if (keep) builder.add(tail[arc], head[arc], Math.round(reduced[arc] / duals.scale));
  });
  return builder.build();
}
