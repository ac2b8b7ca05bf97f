import { bestTour, provedBounds, type ShownTour } from "../../model/best_known.ts";
import { isPath } from "../../model/input.ts";
import type { Instance } from "../../model/record.ts";
import { plainText } from "../shared/number_text.ts";
import { tsplibHeader } from "../tsplib/write_tsplib.ts";

/** The best tour in the record as a TSPLIB tour file, with cities from 1. */
export function exportTour(record: Instance, warnings: string[]): Iterable<string> {
  const best = tourToExport(record, warnings);
  const comments = [
    `Length = ${plainText(best.value)}`,
    best.optimal ? "optimal" : "not proved optimal",
  ];
  if (isPath(record.input)) comments.push("an open path: the last city does not lead back");
  const cities = best.tour.map((city) => `${city + 1}\n`).join("");
  return [
    `${tsplibHeader(record.name, "TOUR", record.n, comments)}TOUR_SECTION\n${cities}-1\nEOF\n`,
  ];
}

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
