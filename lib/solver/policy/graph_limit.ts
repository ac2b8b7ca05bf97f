/** Up to which cost a record's graph still has every tour. Costs are the graph's. */
import { countArcs, type Graph } from "../../model/graph.ts";
import { innerTotal, isPath, shownTotal } from "../../model/input.ts";
import { type Naming, optionName } from "../../model/option_name.ts";
import type { Instance } from "../../model/record.ts";
import type { Resumable } from "../../model/resumable.ts";
import { costSize } from "../pricing/reduced_cost_fixing.ts";
import { limitAt, limitFor } from "./read_bounds.ts";

/** Puts a part of the record's graph in its place, which has every tour that costs at most `limit`. */
export function shrinkGraph(record: Instance, graph: Graph, limit: number): void {
  const { graphLimit } = record;
  if (
    graphLimit !== undefined ||
    (graph !== record.graph && countArcs(graph) < countArcs(record.graph))
  ) {
    record.graphLimit = Math.min(graphLimit ?? Infinity, shownTotal(record.input, limit));
  }
  record.graph = graph;
}

/**
 * Infinity if no arc was dropped. A record of an earlier release states no limit, so it is trusted
 * only as far as its `within` goes above the `optimum`.
 */
export function graphLimitOf(record: Instance, optimum: number): number {
  const { graph, graphLimit, input, reduction } = record;
  if (graphLimit !== undefined) return innerTotal(input, graphLimit);
  // A path's closing arcs are not counted in `input.arcs`.
  const isWhole = !reduction || (!isPath(input) && countArcs(graph) === input.arcs);
  return isWhole ? Infinity : limitFor(record, optimum);
}

/** As `limitAt`, but no more than any tour of the record's graph can cost. */
export function* ceilingAt(
  record: Instance,
  optimum: number,
  margin: number,
): Resumable<number> {
  return Math.min(limitAt(record, optimum, margin), yield* costSize(record.graph));
}

/** The start of the error for a question that needs arcs which the record has lost. */
export function lacksArcs({ settings }: Instance, naming: Naming): string {
  const within = optionName(naming, "within", settings?.within ?? 0);
  return `the record was reduced with ${within}, so it lacks the arcs`;
}
