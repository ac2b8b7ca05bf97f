/** The best that any stage has put in a record. Every view, export and later stage asks here. */
import { innerTour, shownTotal } from "./input.ts";
import type { Instance, InstanceRecord } from "./record.ts";
import { tourCost } from "./tour.ts";

/** A tour as a record lists it, with its cost in the input's units. */
export interface ShownTour {
  tour: number[];
  value: number;
}

/** The optimum, if any stage has proved it. */
export function provedOptimum(
  { upper, classification, enumeration, regret }: InstanceRecord,
): number | undefined {
  return enumeration?.optimum ?? classification?.optimum ?? regret?.optimum ?? upper?.optimum;
}

/** The best lower bound of any stage, and the optimum if a stage proved it or a tour meets that. */
export function provedBounds(record: InstanceRecord): { bound?: number; optimum?: number } {
  const { lower, upper } = record;
  const bound = lower ? Math.max(lower.value, upper?.bound ?? -Infinity) : upper?.bound;
  const met = upper?.tour && upper.value === bound;
  return { bound, optimum: provedOptimum(record) ?? (met ? bound : undefined) };
}

/** The tours that the record's searches show, which are all those but the upper bound's. */
export function* searchedTours(
  { classification, enumeration, regret }: InstanceRecord,
): Generator<number[]> {
  if (classification?.tour) yield classification.tour;
  yield* enumeration?.tours ?? [];
  yield* classification?.witnesses ?? [];
  if (enumeration?.tour) yield enumeration.tour;
  if (regret?.tour) yield regret.tour;
}

/** The cheapest tour that the record shows anywhere. */
export function bestTour(record: Instance): ShownTour | undefined {
  const { upper, graph, input } = record;
  const optimum = provedOptimum(record);
  let best: ShownTour | undefined;
  for (const tour of searchedTours(record)) {
    const value = shownTotal(input, tourCost(graph, innerTour(input, tour)));
    if (value === optimum) return { tour, value };
    if (value < (best?.value ?? Infinity)) best = { tour, value };
  }
  // The upper bound's tour may use arcs that have since been dropped, so its value is taken as is.
  const better = upper?.tour && upper.value < (best?.value ?? Infinity);
  return better ? { tour: upper.tour!, value: upper.value } : best;
}
