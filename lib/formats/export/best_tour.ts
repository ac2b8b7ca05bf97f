import { innerTour, shownTotal } from "../../model/input.ts";
import type { Instance } from "../../model/record.ts";
import { tourCost } from "../../model/tour.ts";

/** The cheapest tour that the record lists anywhere, with its cost in the input's units. */
export function bestTour(record: Instance): { tour: number[]; value: number } | undefined {
  const { enumeration, classification, upper, graph, input } = record;
  let best: { tour: number[]; value: number } | undefined;
  const optimal = classification?.tour ? [classification.tour] : [];
  for (const tour of [optimal, enumeration?.tours ?? [], classification?.witnesses ?? []].flat()) {
    const value = shownTotal(input, tourCost(graph, innerTour(input, tour)));
    if (value < (best?.value ?? Infinity)) best = { tour, value };
  }
  // The upper bound's tour may use arcs that have since been dropped, so its value is taken as is.
  const better = upper?.tour && upper.value < (best?.value ?? Infinity);
  return better ? { tour: upper.tour!, value: upper.value } : best;
}
