/** The limits of a record: which tours count, and which its graph still has. Costs are the graph's. */
import { fromUnits } from "../../../model/costs.ts";
import { countArcs, type Graph } from "../../../model/graph.ts";
import { innerTotal, isPath, shownTotal } from "../../../model/input.ts";
import { OptionError } from "../../../model/option_name.ts";
import type { Instance } from "../../../model/record.ts";
import type { Resumable } from "../../../model/resumable.ts";
import { costSize } from "../../pricing/reduced_cost_fixing.ts";
import { forgetSearch } from "./bounds.ts";

/** The most that a tour may cost to count as optimal, if the best one costs `cost`. */
export function limitFor(record: Instance, cost: number): number {
  return limitAt(record, cost, record.settings?.within ?? 0);
}

/** The most that a tour may cost to be within `margin`, in the input's units, of `cost`. */
export function limitAt({ input }: Instance, cost: number, margin: number): number {
  // No two tours differ by more than 2^49, so a larger margin only leaves the exact range.
  const above = Math.min(fromUnits(margin, input.decimals), 2 ** 49);
  return Math.min(cost + above, input.required?.ceiling ?? Infinity);
}

/** As `limitAt`, but no more than any tour of the record's graph can cost. */
export function* ceilingAt(
  record: Instance,
  optimum: number,
  margin: number,
): Resumable<number> {
  return Math.min(limitAt(record, optimum, margin), yield* costSize(record.graph));
}

/** Puts a part of the record's graph in its place, which has every tour that costs at most `limit`. */
export function shrinkGraph(record: Instance, graph: Graph, limit: number): void {
  const { graphLimit } = record;
  const losesArcs = graph !== record.graph && countArcs(graph) < countArcs(record.graph);
  if (losesArcs) forgetSearch(record);
  if (losesArcs || graphLimit !== undefined) {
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

/** The error for a question that needs arcs which the record has lost. `rest` says which. */
export function lostArcs({ settings }: Instance, rest: OptionError["words"]): OptionError {
  const within = settings?.within ?? 0;
  return new OptionError((name) =>
    `the record was reduced with ${name("within", within)}, so it lacks the arcs ${rest(name)} ` +
    "start again from the instance"
  );
}
