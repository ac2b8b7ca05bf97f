import { arcCost, type Graph, type SparseGraph } from "../../../model/graph.ts";

/**
 * The share of candidate arcs that lie on no cycle whose reverse costs otherwise, or 0 if the tour
 * through `order` is such a cycle. It is 1 for symmetric costs, and also where the two ways differ
 * only by a potential, as they do when climbing costs what descending saves.
 */
export function reversibleShare(graph: Graph, candidates: SparseGraph, order: Int32Array): number {
  const { n } = graph;
  const { first, head } = candidates;
  const potential = new Float64Array(n);
  const rise = (a: number, b: number): number => arcCost(graph, a, b) - arcCost(graph, b, a);
  for (let at = 1; at <= n; at++) {
    potential[order[at % n]] = potential[order[at - 1]] + rise(order[at - 1], order[at % n]);
  }
  if (potential[order[0]] !== 0) return 0;
  let agreeing = 0;
  for (let tail = 0; tail < n; tail++) {
    for (let arc = first[tail]; arc < first[tail + 1]; arc++) {
      if (rise(tail, head[arc]) === potential[head[arc]] - potential[tail]) agreeing++;
    }
  }
  return agreeing / Math.max(head.length, 1);
}
