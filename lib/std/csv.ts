/** The part of `@std/csv` that the project uses, over `d3-dsv`. */
import { csvFormatRow, csvParseRows } from "d3-dsv";

/** The rows of a CSV text, which may differ in length. */
export function parse(input: string): string[][] {
  return csvParseRows(input);
}

/** The rows as CSV, each ended by CRLF. A cell with a comma, a quote or a line feed is quoted. */
export function stringify(rows: readonly unknown[][]): string {
  let text = "";
  for (const row of rows) text += `${csvFormatRow(row)}\r\n`;
  return text;
}
