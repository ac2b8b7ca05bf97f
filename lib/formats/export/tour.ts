import { isPath } from "../../model/input.ts";
import { type Instance, provedOptimum } from "../../model/record.ts";
import { plainText } from "../shared/number_text.ts";
import { tsplibHeader } from "../tsplib/write_tsplib.ts";
import { bestTour } from "./best_tour.ts";

/** The best tour in the record as a TSPLIB tour file, with cities from 1. */
export function exportTour(record: Instance, warnings: string[]): Iterable<string> {
  const best = bestTour(record);
  if (!best) {
    const why = record.status === "infeasible" ? "the instance has none" : "none was found";
    throw new Error(`there is no tour to export: ${why}`);
  }
  const bound = provedOptimum(record) ?? record.lower?.value;
  const optimal = best.value === bound;
  if (!optimal) warnings.push("the exported tour is the best in the record, not a proved optimum");
  const comments = [
    `Length = ${plainText(best.value)}`,
    optimal ? "optimal" : "not proved optimal",
  ];
  if (isPath(record.input)) comments.push("an open path: the last city does not lead back");
  const cities = best.tour.map((city) => `${city + 1}\n`).join("");
  return [
    `${tsplibHeader(record.name, "TOUR", record.n, comments)}TOUR_SECTION\n${cities}-1\nEOF\n`,
  ];
}
