import { MAX_DUAL } from "../../model/costs.ts";
import { GraphBuilder, type SparseGraph } from "../../model/graph.ts";
import { floats } from "../../model/scratch.ts";
import type { Successors } from "../../model/tour.ts";
import type { Bound, DualBound } from "./dual_bound.ts";
import { isSubtourCut, type Row } from "./row.ts";

/** Each time beyond the first that a tour leaves `cities`, it pays `dual`. */
export interface CutPenalty {
  cities: Int32Array;
  dual: number;
}

/**
 * A lower bound as the reducers and searches see it, whichever relaxation made it. For every tour,
 *
 *     scale * (cost - whole.base) >= base + the reduced costs of its arcs + its cut penalties.
 *
 * All are integers, and reduced costs and cut penalties are never negative.
 */
export interface PricedGraph extends Bound {
  graph: SparseGraph;
  reduced: Float64Array;
  penalties: CutPenalty[];
  /** An assignment over arcs of reduced cost 0, where one is known. */
  successor?: Successors;
  /** Whether arcs within the limit were left out, so that it proves nothing. */
  thinned?: boolean;
}

/**
 * The graph with the reduced costs that `duals` give it. Each subtour cut becomes a cut penalty.
 */
export function withPrices(
  graph: SparseGraph,
  reduced: Float64Array,
  duals: DualBound,
): PricedGraph {
  const { scale, base, successor, whole } = duals;
  const paid = new Map<Row, number>();
  for (const { row, dual } of whole?.rows ?? []) paid.set(row, (paid.get(row) ?? 0) - scale * dual);
  for (const { row, dual } of duals.rows) paid.set(row, (paid.get(row) ?? 0) - dual);
  const penalties = [...paid].filter(([row]) => isSubtourCut(row))
    .map(([row, dual]) => ({ cities: row.blocks[0].tails, dual: Math.min(dual, MAX_DUAL) }));
  return { graph, reduced, scale, base, whole, penalties, successor };
}

/** The arcs that pass `keep`, with the same prices. */
export function keepPriced(priced: PricedGraph, keep: (arc: number) => boolean): PricedGraph {
  const { n, first, head, cost } = priced.graph;
  const builder = new GraphBuilder(n, cost, head.length);
  const reduced = floats(head.length);
  let size = 0;
  for (let tail = 0; tail < n; tail++) {
    for (let arc = first[tail]; arc < first[tail + 1]; arc++) {
      if (!keep(arc)) continue;
      builder.add(tail, head[arc], cost[arc]);
      reduced[size++] = priced.reduced[arc];
    }
  }
  return { ...priced, graph: builder.build(), reduced: reduced.subarray(0, size) };
}
