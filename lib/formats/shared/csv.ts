/** Every CSV that the program writes. Rows end in LF, and the user's text stays text. */
import { stringify } from "@std/csv";
import { plainText } from "./number_text.ts";
import { terminalText } from "./safe_text.ts";

/** A text from the user must have been through {@link textCell}. Undefined is an empty cell. */
export type CsvCell = string | number | boolean | undefined;

/** Rows that are worth a call of `stringify` and a write. */
const BULK_ROWS = 2048;

/**
 * The user's text as a cell that a spreadsheet does not take for a formula. One that is set to
 * split at semicolons starts a new cell after each, so such a text must be quoted as well.
 * `stringify` would not quote it, but for the line feed that is added here and taken out below.
 */
export function textCell(text: string): string {
  const safe = terminalText(text).replace(/(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
  return safe.includes(";") ? `${safe}\n` : safe;
}

/** A number in plain digits, with `inf` for infinity. */
export function numberCell(value?: number): CsvCell {
  return value === undefined ? undefined : value === Infinity ? "inf" : plainText(value);
}

/** The rows' lines. No cell has a line end of its own, so the CR of each CRLF marks a row's end. */
export function csvText(rows: CsvCell[][]): string {
  return stringify(rows).replaceAll("\n", "").replaceAll("\r", "\n");
}

/** The lines of any number of rows, in pieces. */
export function* csvPieces(rows: Iterable<CsvCell[]>): Generator<string> {
  const bulk: CsvCell[][] = [];
  for (const row of rows) if (bulk.push(row) === BULK_ROWS) yield csvText(bulk.splice(0));
  if (bulk.length > 0) yield csvText(bulk);
}
