/** Finds where a matrix ends that has other tables below it, such as time windows or demands. */
import type { ReadOptions } from "../shared/raw_instance.ts";
import { findMatrix } from "./find_matrix.ts";
import { firstText, type Grid, type Row } from "./grid.ts";
import { hasEvenDiagonal } from "./judge_labels.ts";
import { TOTAL } from "./margins.ts";
import { SAMPLE_ROWS } from "./sample.ts";

/** The first row of what lies below the matrix that `rows` start with, if there is such a matrix. */
export function firstRowBelow(grid: Grid, rows: Row[], options: ReadOptions): Row | undefined {
  const widest = rows.slice(0, SAMPLE_ROWS).reduce((most, row) => Math.max(most, row.filled), 0);
  const lastNumbers = rows.findLastIndex((row) => row.costs > 0);
  let attempts = 0;
  for (let cut = 3; cut <= Math.min(lastNumbers, widest + SAMPLE_ROWS); cut++) {
    const [before, last, next, after] = rows.slice(cut - 2, cut + 2);
    const apart = next.costs === 0 || next.line - last.line > last.line - before.line;
    const width = Math.max(before.filled, last.filled);
    if (last.costs < 2 || cut < last.costs - 1 || TOTAL.test(firstText(next))) continue;
    if (!apart && next.filled === width) continue;
    if (++attempts > SAMPLE_ROWS) return undefined;
    const reading = findMatrix(grid, rows.slice(0, cut), 0, options);
    if (!reading || reading.body.length < 3) continue;
    const { body, header, rowLabels } = reading;
    const counts = rows.slice(0, cut - body.length).filter((row) =>
      row.filled === 1 && row.costs === 1
    );
    const counted = counts.some((row) => +firstText(row) === body.length);
    // A row that has lost or gained a cell is not another table.
    const isTable = apart || counted || Math.abs(next.filled - width) > 1 ||
      after?.filled === next.filled;
    const isMatrix = counted ||
      (counts.length === 0 && ((header && rowLabels) || hasEvenDiagonal(grid, reading)));
    if (isTable && isMatrix) return next;
  }
}
