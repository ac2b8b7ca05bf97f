/**
 * Costs that are symmetric but for a charge at each city, as with service times or a steady slope.
 *
 * If c(i, j) + charge(i) = c(j, i) + charge(j) for every arc, then adding the charges makes the
 * costs symmetric and adds the same to every tour. So each tour costs what its reverse does. The
 * charges follow from any spanning tree, and the other arcs only test them.
 */
import { maxCost } from "../../model/costs.ts";
import { arcCost, type Graph } from "../../model/graph.ts";
import type { Resumable } from "../../model/resumable.ts";
import { headAt, rowsPerPause } from "./by_rows.ts";

/** The charges, if there are any and the charged costs stay small enough for exact totals. */
export function* findSkew(graph: Graph): Resumable<Float64Array | undefined> {
  const { n } = graph;
  const charge = new Float64Array(n).fill(NaN, 1);
  const reached = [0];
  const stride = rowsPerPause(graph);
  for (const [count, tail] of reached.entries()) {
    if (count % stride === 0) yield;
    const from = graph.kind === "dense" ? tail * n : graph.first[tail];
    const to = graph.kind === "dense" ? from + n : graph.first[tail + 1];
    for (let at = from; at < to; at++) {
      const head = headAt(graph, from, at);
      const charged = arcCost(graph, tail, head) + charge[tail];
      if (charged === Infinity) continue;
      const needed = charged - arcCost(graph, head, tail);
      if (Math.max(Math.abs(charged), Math.abs(needed)) > 4 * maxCost(n)) return undefined;
      if (Number.isNaN(charge[head])) reached.push(head);
      else if (charge[head] !== needed) return undefined;
      charge[head] = needed;
    }
  }
  return reached.length === n ? charge : undefined;
}
