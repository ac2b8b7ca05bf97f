import type { Instance } from "../../model/record.ts";
import { type CsvCell, csvPieces, csvText, numberCell, textCell } from "../shared/csv.ts";
import { extraWarnings, listedArcs } from "./listed_arcs.ts";
import type { ExportRequest } from "./request.ts";

export function arcsHeader({ names, with: extras = [] }: ExportRequest): string {
  const labels = names ? ["from_name", "to_name"] : [];
  return csvText([["name", "from", "to", "cost", "class", ...labels, ...extras]]);
}

/** A CSV row for each of the {@link listedArcs}. */
export function exportArcs(
  record: Instance,
  warnings: string[],
  request: ExportRequest,
): Iterable<string> {
  warnings.push(...extraWarnings(record, request));
  return csvPieces(arcRows(record, request));
}

function* arcRows(record: Instance, request: ExportRequest): Generator<CsvCell[]> {
  const name = textCell(record.name);
  const labels = request.names ? record.labels?.map(textCell) : undefined;
  for (const arc of listedArcs(record, request)) {
    const { from, to } = arc;
    const row: CsvCell[] = [name, from, to, numberCell(arc.cost), arc.class];
    if (request.names) row.push(labels?.[from] ?? from, labels?.[to] ?? to);
    for (const extra of request.with ?? []) {
      row.push(extra === "regret" ? numberCell(arc.regret) : arc.frequency);
    }
    yield row;
  }
}
