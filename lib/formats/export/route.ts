import type { Instance } from "../../model/record.ts";
import { type CsvCell, csvPieces, numberCell, textCell } from "../shared/csv.ts";
import { cheapestTours } from "./cheapest.ts";
import { stopsOf } from "./legs.ts";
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
  function* rows(): Generator<CsvCell[]> {
    yield best === undefined ? COLUMNS : ["tour", ...COLUMNS];
    for (const [rank, tour] of tours.entries()) {
      for (const { position, city, name, cost, total, leg } of stopsOf(record, tour, whole)) {
        const row = [position, city, textCell(name), numberCell(cost), numberCell(total)];
        yield [...best === undefined ? [] : [rank + 1], ...row, leg?.class];
      }
    }
  }
  return csvPieces(rows());
}
