import type { Instance } from "../../model/record.ts";
import { type CsvCell, csvPieces, numberCell, textCell } from "../shared/csv.ts";
import { cheapestTours } from "./cheapest.ts";
import { stopsOf, viaText } from "./legs.ts";
import type { ExportRequest } from "./request.ts";
import { tourToExport } from "./tour.ts";

const COLUMNS = ["position", "city", "name", "cost", "total", "class"];

/** The best tour as CSV, or the `best` cheapest: a row for each stop, with the leg that arrives. */
export function exportRoute(
  record: Instance,
  warnings: string[],
  { best, whole }: ExportRequest,
): Iterable<string> {
  const { tour } = tourToExport(record, warnings);
  const listed = best === undefined ? [] : cheapestTours(record, warnings, best);
  const tours = listed.length > 0 ? listed.map(({ tour }) => tour) : [tour];
  const hasVia = record.input.options?.revisit;
  function* rows(): Generator<CsvCell[]> {
    yield [...best === undefined ? [] : ["tour"], ...COLUMNS, ...hasVia ? ["via"] : []];
    for (const [rank, tour] of tours.entries()) {
      for (const { position, city, name, cost, total, leg } of stopsOf(record, tour, whole)) {
        const row = [position, city, textCell(name), numberCell(cost), numberCell(total)];
        const via = hasVia ? [textCell(viaText(leg) ?? "")] : [];
        yield [...best === undefined ? [] : [rank + 1], ...row, leg?.class, ...via];
      }
    }
  }
  return csvPieces(rows());
}
