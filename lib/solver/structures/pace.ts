import type { Graph } from "../../model/graph.ts";

/** Arcs that a pass over a graph reads between two pauses: a millisecond or two. */
const ARCS_PER_PAUSE = 250_000;

/** After how many rows a pass over all the graph's arcs should pause. */
export function rowsPerPause({ n, cost }: Graph): number {
  return Math.ceil(ARCS_PER_PAUSE * n / (cost.length + n));
}
