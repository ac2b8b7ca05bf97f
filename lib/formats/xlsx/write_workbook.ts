/** Writes `.xlsx` with SheetJS. Every text is a string cell, so none is ever run as a formula. */
import * as XLSX from "@e965/xlsx";
import { xmlText } from "../shared/safe_text.ts";

type Cell = string | number | undefined;

/** Excel's limit. */
const MAX_CELL_LENGTH = 32_767;
const MAX_COLUMN_WIDTH = 60;

/** The file's bytes. Each sheet's first row is its header, and each column fits its content. */
export function workbookBytes(sheets: { name: string; rows: Cell[][] }[]): Uint8Array {
  const book = XLSX.utils.book_new();
  for (const { name, rows } of sheets) {
    const sheet = XLSX.utils.aoa_to_sheet(rows.map((row) => row.map(safeCell)), { dense: true });
    sheet["!cols"] = rows[0].map((_, column) => {
      const widest = rows.reduce((most, row) => Math.max(most, `${row[column] ?? ""}`.length), 0);
      return { wch: Math.min(widest, MAX_COLUMN_WIDTH) + 2 };
    });
    XLSX.utils.book_append_sheet(book, sheet, name);
  }
  return new Uint8Array(XLSX.write(book, { type: "array", bookSST: true, compression: true }));
}

/** In a workbook `_x0041_` stands for a letter, unless its own underscore is written so. */
function safeCell(cell: Cell): Cell {
  if (typeof cell !== "string") return cell;
  const text = xmlText(cell).replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_");
  return text.length > MAX_CELL_LENGTH
    ? `${text.slice(0, MAX_CELL_LENGTH - 1).toWellFormed()}…`
    : text;
}
