import type { Instance } from "../../model/record.ts";
import { csvPieces, textCell } from "../shared/csv.ts";
import { plainText } from "../shared/number_text.ts";
import { legsOf } from "./legs.ts";
import { tourToExport } from "./tour.ts";

/** The best tour as CSV: a row for each stop, with the leg that arrives there. */
export function exportRoute(record: Instance, warnings: string[]): Iterable<string> {
  const { tour } = tourToExport(record, warnings);
  const stop = (city: number) => [city, textCell(record.labels?.[city] ?? `${city}`)];
  const cell = (cost?: number) => cost === undefined ? "" : plainText(cost);
  return csvPieces([
    ["position", "city", "name", "cost", "total", "class"],
    [1, ...stop(tour[0]), 0, 0, ""],
    ...legsOf(record, tour)
      .map((leg, at) => [at + 2, ...stop(leg.to), cell(leg.cost), cell(leg.total), leg.class]),
  ]);
}
