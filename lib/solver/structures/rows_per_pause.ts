import type { Graph } from "../../model/graph.ts";
import { ARCS_PER_PAUSE } from "../parameters.ts";

/** After how many rows a pass over all the graph's arcs should pause. */
export function rowsPerPause({ n, cost }: Graph): number {
  return Math.ceil(ARCS_PER_PAUSE * n / (cost.length + n));
}
