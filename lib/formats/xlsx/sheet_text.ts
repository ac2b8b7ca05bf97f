/** A sheet as CSV, so that its titles, labels and totals are told just as a CSV file's are. */
import { type CellObject, type Range, SSF, type WorkSheet } from "@e965/xlsx";
import { InputError } from "../shared/input_error.ts";
import { UNSAVED } from "../shared/number_text.ts";
import type { ReadOptions } from "../shared/raw_instance.ts";

/** The digits that a spreadsheet shows of a number. Any more are the noise of its arithmetic. */
const DIGITS = 15;
const DAY_SECONDS = 86_400;
/** The size of a sheet in the format. */
const SHEET_ROWS = 2 ** 20;
const SHEET_COLUMNS = 2 ** 14;

/** The rows that have cells, each with its index from 0. */
function rowsOf(sheet: WorkSheet): [index: number, cells: CellObject[]][] {
  const rows: CellObject[][] = sheet["!data"] ?? [];
  return Object.entries(rows).map(([key, cells]) => {
    const index = Number(key);
    if (index >= 0 && index < SHEET_ROWS && cells.length <= SHEET_COLUMNS) return [index, cells];
    throw new InputError("the workbook is damaged: a cell lies outside its sheet");
  });
}

/** The cells that hold a value or a formula. */
export function filledCells(sheet: WorkSheet): CellObject[] {
  return rowsOf(sheet).flatMap(([, cells]) => cells.filter(isFilled));
}

function isFilled(cell?: CellObject): boolean {
  return cell !== undefined && (cell.t !== "z" || cell.f !== undefined);
}

/** A copy of the sheet in which each cell of these merged blocks has the value of its first. */
export function unmerged(sheet: WorkSheet, merges: Range[]): WorkSheet {
  const data: CellObject[][] = (sheet["!data"] ?? []).map((row: CellObject[]) => row.slice());
  const width = data.reduce((most, row) => Math.max(most, row.length), 0);
  for (const { s: first, e: last } of merges) {
    for (const row of data.slice(first.r, last.r + 1).filter(Boolean)) {
      for (let at = first.c; at <= Math.min(last.c, width); at++) {
        row[at] = data[first.r]?.[first.c];
      }
    }
  }
  return { ...sheet, "!data": data };
}

/** With `date1904`, days count from 1904, as old workbooks of the Mac have them. */
type TextOptions = Pick<ReadOptions, "decimalMark"> & { date1904?: boolean };

/** The line `sep=,`, and then one line for each row of the sheet from its first. */
export function* sheetLines(sheet: WorkSheet, options: TextOptions): Generator<string> {
  const rows = rowsOf(sheet).filter(([, cells]) => cells.some(isFilled));
  const width = rows.reduce(
    (most, [, cells]) => Math.max(most, cells.findLastIndex(isFilled) + 1),
    0,
  );
  yield "sep=,\n";
  let line = 0;
  for (const [index, cells] of rows) {
    const texts = Array.from(
      { length: width },
      (_, at) => cells[at] ? cellText(cells[at], options) : "",
    );
    yield "\n".repeat(index - line) + texts.join() + "\n";
    line = index + 1;
  }
}

function cellText(cell: CellObject, { decimalMark, date1904 }: TextOptions): string {
  const { t: type, v: value, f: formula, z: format } = cell;
  if (formula !== undefined && (type === "z" || value === undefined)) return UNSAVED;
  if (type === "z") return "";
  if (type === "e") return cell.w ?? "#ERROR!";
  if (typeof value !== "number") return quoted(String(value));
  if (!Number.isFinite(value)) return "#NUM!";
  if (typeof format === "string" && SSF.is_date(format)) {
    return isDuration(format) && value >= 0 ? clockText(value) : quoted(
      SSF.format("yyyy-mm-dd hh:mm", value, { date1904 }).replace(" 00:00", "") || "#NUM!",
    );
  }
  if (Number.isInteger(value)) return String(value);
  // With three decimals the text would have two readings, which the cell has not.
  const text = String(Number(value.toPrecision(DIGITS))).replace(/\.\d{3}$/, "$&0");
  return decimalMark === "comma" ? quoted(text.replace(".", ",")) : text;
}

function quoted(text: string): string {
  return `"${text.replace(/[\r\n]+/g, " ").replaceAll('"', '""')}"`;
}

/** Whether a format of dates and times shows hours or seconds, or counts minutes, and has no year. */
function isDuration(format: string): boolean {
  const codes = format.replace(/"[^"]*"|\\.|\[(?![hms]+\])[^\]]*\]/gi, "");
  return /[hs]|\[m/i.test(codes) && !/y|mmm/i.test(codes);
}

/** A number of days as h:mm:ss, to the millisecond. */
function clockText(days: number): string {
  const milliseconds = Math.round(days * DAY_SECONDS * 1000);
  const afterHours = new Date(milliseconds % 3_600_000).toISOString().slice(14, 23);
  return `${Math.floor(milliseconds / 3_600_000)}:${afterHours.replace(".000", "")}`;
}
