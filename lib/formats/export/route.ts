import type { Instance } from "../../model/record.ts";
import { inPieces } from "../shared/in_pieces.ts";
import { plainText } from "../shared/number_text.ts";
import { spreadsheetCell } from "../shared/safe_text.ts";
import { legsOf } from "./legs.ts";
import { tourToExport } from "./tour_to_export.ts";

/** The best tour as CSV: a row for each stop, with the leg that arrives there. */
export function exportRoute(record: Instance, warnings: string[]): Iterable<string> {
  return inPieces(rows(record, tourToExport(record, warnings).tour));
}

function* rows(record: Instance, tour: number[]): Generator<string> {
  const stop = (city: number) => `${city},${spreadsheetCell(record.labels?.[city] ?? `${city}`)}`;
  const cell = (cost?: number) => cost === undefined ? "" : plainText(cost);
  yield `position,city,name,cost,total,class\n1,${stop(tour[0])},0,0,\n`;
  for (const [at, leg] of legsOf(record, tour).entries()) {
    yield `${at + 2},${stop(leg.to)},${cell(leg.cost)},${cell(leg.total)},${leg.class}\n`;
  }
}
