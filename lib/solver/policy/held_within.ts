/** How far above the optimum a record's graph still holds every tour. */
import { fromUnits } from "../../model/costs.ts";
import { isPath } from "../../model/input.ts";
import type { Instance } from "../../model/record.ts";
import type { Resumable } from "../../model/resumable.ts";
import { costSize } from "../pricing/reduced_cost_fixing.ts";

/** In the input's units: Infinity unless arcs were dropped, and then the `within` that kept the rest. */
export function heldWithin({ input, reduction, classification, settings }: Instance): number {
  // The count of fat arcs leaves out those that close a path.
  const reduced = reduction && (reduction.fat > 0 || isPath(input));
  return reduced || classification ? settings?.within ?? 0 : Infinity;
}

/** In the graph's costs, the most that a tour costs if it is at most `margin` above the optimum. */
export function* ceilingAt(
  { graph, input }: Instance,
  optimum: number,
  margin: number,
): Resumable<number> {
  const dearest = Math.min(yield* costSize(graph), input.required?.ceiling ?? Infinity);
  return Math.min(optimum + fromUnits(margin, input.decimals), dearest);
}
