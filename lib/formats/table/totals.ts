import { quote } from "../input_error.ts";
import { firstText, type Grid, type Row } from "./grid.ts";

const TOTAL =
  /^((grand )?totals?|totale?( g\S+ral)?|sum|summe|somme|suma|gesamt(ergebnis)?|all):?$/i;

/** The rows without a last row and column of totals, as a pivot table has them. */
export function withoutTotals(grid: Grid, rows: Row[], warnings: string[]): Row[] {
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
  if (inRow) warnings.push(`the row ${quote(firstText(last))} was left out as totals`);
  if (header) {
    warnings.push(`the column ${quote(header.cells[column])} was left out as totals`);
    header.cells.length = column;
    for (const row of rows) row.filled = Math.min(row.filled, column);
  }
  return inRow ? rows.slice(0, -1) : rows;
}
