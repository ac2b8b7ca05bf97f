import { innerTour, shownTotal } from "../../model/input.ts";
import { type Instance, provedOptimum } from "../../model/record.ts";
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

/** The best tour, with a warning unless it is proved optimal. Throws if there is none. */
export function tourToExport(
  record: Instance,
  warnings: string[],
): { tour: number[]; value: number; optimal: boolean } {
  const best = bestTour(record);
  if (!best) {
    const why = record.status === "infeasible" ? "the instance has none" : "none was found";
    throw new Error(`there is no tour to export: ${why}`);
  }
  const optimal = best.value === (provedOptimum(record) ?? record.lower?.value);
  if (!optimal) warnings.push("the exported tour is the best in the record, not a proved optimum");
  return { ...best, optimal };
}
