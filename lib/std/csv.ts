/** The part of `@std/csv` that the project uses, over `csv-parse`. */
import { parse as parseSync } from "csv-parse/sync";

export interface ParseOptions {
  /** Default ",". */
  separator?: string;
}

/** The rows of a CSV text, which may differ in length. Empty lines are left out. */
export function parse(input: string, options: ParseOptions = {}): string[][] {
  return parseSync(input, {
    delimiter: options.separator ?? ",",
    record_delimiter: ["\r\n", "\n"],
    relax_column_count: true,
    skip_empty_lines: true,
  });
}
