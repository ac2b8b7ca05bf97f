import type { Graph } from "../../model/graph.ts";
import type { Resumable } from "../../model/resumable.ts";
import { ARCS_PER_PAUSE } from "../parameters.ts";

/**
 * A pass over a graph that pauses between rows. `visit` gets each city with the range of its row in
 * the graph's costs, and may end the pass by returning false. Returns whether it went to the end.
 */
export function* byRows(
  graph: Graph,
  visit: (tail: number, from: number, to: number) => boolean | void,
): Resumable<boolean> {
  const { n } = graph;
  const stride = rowsPerPause(graph);
  const start = (tail: number) => graph.kind === "dense" ? tail * n : graph.first[tail];
  for (let tail = 0; tail < n; tail++) {
    if (visit(tail, start(tail), start(tail + 1)) === false) return false;
    if ((tail + 1) % stride === 0) yield;
  }
  return true;
}

/** The head of the arc at a place in the graph's costs, in the row that starts at `from`. */
export function headAt(graph: Graph, from: number, at: number): number {
  return graph.kind === "dense" ? at - from : graph.head[at];
}

/** After how many rows a pass over all the graph's arcs should pause. */
export function rowsPerPause({ n, cost }: Graph): number {
  return Math.ceil(ARCS_PER_PAUSE * n / (cost.length + n));
}
