/** Takes off what stands to the right of a matrix and below it. */
import { isUnreadable } from "../shared/number_text.ts";
import type { LeftOut } from "../shared/raw_instance.ts";
import { firstText, type Grid, type Row } from "./grid.ts";

/** The label of a row or column of totals. */
export const TOTAL =
  /^((grand )?totals?|totale?( g\S+ral)?|sum|summe|somme|suma|gesamt(ergebnis)?|all):?$/i;

/** The rows without a last row and column of totals, as a pivot table has them. */
export function withoutTotals(grid: Grid, rows: Row[], leftOut: LeftOut[]): Row[] {
  const last = rows.at(-1);
  if (!last) return rows;
  const inRow = TOTAL.test(firstText(last)) && last.costs > 1;
  const header = grid.sample.rows.find(({ cells }) =>
    cells.filter(Boolean).length > 2 && TOTAL.test(cells.findLast(Boolean)!)
  );
  const column = header?.cells.findLastIndex(Boolean) ?? -1;
  // A city of that name has no cost to itself.
  const corner = column < last.width ? grid.list.get(last.start + column) : Infinity;
  if (inRow && header && (corner === 0 || corner === Infinity)) return rows;
  if (inRow && !header && rows.length === last.filled - 1) return rows;
  if (inRow) leftOut.push({ kind: "totals row", line: last.line, text: firstText(last) });
  if (header) {
    leftOut.push({ kind: "totals column", text: header.cells[column] });
    header.cells.length = column;
    for (const row of rows) row.filled = Math.min(row.filled, column);
  }
  return inRow ? rows.slice(0, -1) : rows;
}

/** Cuts off a last column that has text and no costs, and gives that text by row. */
export function cutRemarks(grid: Grid, rows: Row[]): Map<Row, string> {
  const data = rows.filter((row) => row.costs > 1);
  const column = data.reduce((most, row) => Math.max(most, row.filled), 0) - 1;
  const reaching = data.filter((row) => row.filled > column);
  const isRemark = (row: Row) =>
    row.kept.get(column)?.isCost === false &&
    (column > data.length || !isUnreadable(row.kept.get(column)!.text));
  if (data.length < 3 || !reaching.every(isRemark)) return new Map();
  // One remark in the last row may just be the diagonal.
  if (reaching.length === 1 && reaching[0] === data.at(-1)) return new Map();
  for (const { cells } of grid.sample.rows) cells.splice(column);
  for (const row of rows) row.filled = Math.min(row.filled, column);
  return new Map(reaching.map((row) => [row, row.kept.get(column)!.text]));
}
