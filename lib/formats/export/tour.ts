import { isPath } from "../../model/input.ts";
import type { Instance } from "../../model/record.ts";
import { plainText } from "../shared/number_text.ts";
import { tsplibHeader } from "../tsplib/write_tsplib.ts";
import { tourToExport } from "./tour_to_export.ts";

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
