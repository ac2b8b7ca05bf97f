import { bestTour, provedBounds, type ShownTour } from "../../model/best_known.ts";
import type { Instance } from "../../model/record.ts";

/** The best tour, with a warning unless it is proved optimal. Throws if there is none. */
export function tourToExport(
  record: Instance,
  warnings: string[],
): ShownTour & { optimal: boolean } {
  const best = bestTour(record);
  if (!best) {
    const why = record.status === "infeasible" ? "the instance has none" : "none was found";
    throw new Error(`there is no tour to export: ${why}`);
  }
  const optimal = best.value === provedBounds(record).optimum;
  if (!optimal) warnings.push("the exported tour is the best in the record, not a proved optimum");
  return { ...best, optimal };
}
