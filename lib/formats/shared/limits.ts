/** What the readers accept. Each limit is checked before memory is set aside for it. */
import { InputError, type TextPlace } from "./input_error.ts";

/** Cities in a matrix, or in a file of coordinates. */
export const MAX_DENSE_CITIES = 20_000;
/** Cities in a list of arcs. */
export const MAX_SPARSE_CITIES = 1_000_000;
/** Arcs in a list of arcs. */
export const MAX_SPARSE_ARCS = 100_000_000;
/** Stops times arcs, for `--revisit`. Reading cannot stop midway, and this many take minutes. */
export const MAX_PATH_WORK = 4e9;
/** Cells in a row of a table. */
export const MAX_ROW_CELLS = 2_000_000;
/** Lines of a matrix in a table, of one instance in JSON Lines, or that TSPLIB passes over. */
export const MAX_TABLE_ROWS = 2_000_000;
/** Arrays and objects inside one another in JSON. */
export const MAX_NESTING = 1000;
/** Bytes in a cell of a table, a TSPLIB header line or a JSON string. */
export const MAX_LINE_BYTES = 2 ** 24;
/** Bytes of one instance, after unzipping. */
export const MAX_INSTANCE_BYTES = 2 ** 32;
/** Bytes of a workbook, after unzipping. It is held whole. */
export const MAX_WORKBOOK_BYTES = 2 ** 28;
/** Files in a workbook. */
export const MAX_WORKBOOK_PARTS = 10_000;
/** Blank bytes in a row, after unzipping. */
export const MAX_BLANK_BYTES = 2 ** 24;

/** Refuses a list of numbers that can be neither a row of a matrix nor a whole one. */
export function checkRow(length: number, place?: TextPlace): void {
  if (!Number.isInteger(Math.sqrt(length))) checkCities(length, "dense", place);
}

/** Refuses a number of cities that is not from 1 to the limit for this kind of graph. */
export function checkCities(n: number, kind: "dense" | "sparse", place?: TextPlace): void {
  if (n < 1) throw new InputError("the instance has no cities");
  const limit = kind === "dense" ? MAX_DENSE_CITIES : MAX_SPARSE_CITIES;
  if (n <= limit) return;
  const form = kind === "dense" ? "a matrix" : "a list of arcs";
  throw new InputError(
    `a dimension of ${n} is past the limit of ${limit} cities for ${form}`,
    place,
  );
}
