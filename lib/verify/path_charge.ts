/**
 * The charge that a dual step's assignment adds to each arc.
 *
 * Let an arc (a, b) lead from a to the city that the assignment sends to b. A tour's arcs then form
 * disjoint cycles, whichever permutation the assignment is. So a tour through (i, j) also pays for
 * some path from j's city back to i, and no reduced cost is negative.
 */
import { arcTails, filterArcs, type SparseGraph } from "../model/graph.ts";
import { isPermutation } from "../model/tour.ts";
import { demand } from "./claim.ts";
import { Frontier } from "./frontier.ts";
import type { Effort } from "./limits.ts";

/** The arcs whose reduced cost and shortest way back add up to at most `slack`. */
export function chargePaths(
  graph: SparseGraph,
  reduced: number[],
  assignment: number[],
  slack: number,
  effort: Effort,
): SparseGraph {
  const { n, first, head } = graph;
  // For the tables below, and for a sort that compares each arc about log2(arcs) times.
  effort.pass(graph);
  effort.spend(4 * head.length * Math.ceil(Math.log2(head.length + 1)));
  const tail = arcTails(graph);
  const owner = new Int32Array(n);
  demand(isPermutation(assignment, n), "an assignment is not a permutation");
  assignment.forEach((successor, city) => owner[successor] = city);
  const into = Array.from({ length: n }, (): number[] => []);
  const byCost = head.map((_, arc) => arc).sort((a, b) => reduced[a] - reduced[b]);
  const target = new Int32Array(head.length);
  const length = new Float64Array(head.length);
  const filled = first.slice();
  for (const arc of byCost) {
    into[owner[head[arc]]].push(arc);
    target[filled[tail[arc]]] = owner[head[arc]];
    length[filled[tail[arc]]++] = reduced[arc];
  }

  // Dijkstra's method from each city, out to the radius that its cheapest open question needs.
  const stands = new Uint8Array(head.length);
  const frontier = new Frontier(n);
  const { distance } = frontier;
  into.forEach((arcs, source) => {
    const closes = (arc: number): boolean =>
      distance[tail[arc]] < Infinity && distance[tail[arc]] + reduced[arc] <= slack;
    frontier.restart(source);
    for (let open = 0, city = frontier.take(); city >= 0; city = frontier.take()) {
      while (open < arcs.length && closes(arcs[open])) open++;
      if (open === arcs.length) break;
      const radius = slack - reduced[arcs[open]];
      const base = distance[city];
      if (base > radius) break;
      effort.spend(16 + first[city + 1] - first[city]);
      for (let at = first[city]; at < first[city + 1] && base + length[at] <= radius; at++) {
        if (base + length[at] < distance[target[at]]) frontier.put(target[at], base + length[at]);
      }
    }
    for (const arc of arcs) if (closes(arc)) stands[arc] = 1;
  });
  return filterArcs(graph, (_tail, _head, _cost, arc) => stands[arc] === 1);
}
