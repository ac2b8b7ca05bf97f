/**
 * Finds the matrix in a grid. It is the last n rows and the last n columns, for the largest n at
 * which what lies to its left can be labels, and what lies above it a header or titles.
 */
import { isNumbering, pairLabels } from "../shared/match_labels.ts";
import { isUnreadable } from "../shared/number_text.ts";
import type { ReadOptions } from "../shared/raw_instance.ts";
import { type Grid, leadOf, type Row } from "./grid.ts";
import { headerAbove, isMostlyText, type Reading } from "./header.ts";
import { chooseReading, hasLabels } from "./judge_labels.ts";
import { SAMPLE_ROWS } from "./sample.ts";

/** Whether a row outside the matrix has too many numbers to be a title or a note. */
export function holdsData(row: Row, n: number): boolean {
  const isShape = n > 2 && row.costs === 2 &&
    [...row.kept.values()].every(({ text }) => +text === n);
  return !isShape && row.costs > row.texts && row.costs >= Math.max(2, n / 2);
}

/** The best reading of `rows`; failing that, one with a fault. `spare` empty columns end it. */
export function findMatrix(
  grid: Grid,
  rows: Row[],
  spare: number,
  options: ReadOptions,
): Reading | undefined {
  const readings: Reading[] = [];
  for (let top = 0; top < Math.min(rows.length, SAMPLE_ROWS); top++) {
    const reading = readingAt(grid, rows, top, spare, options);
    if (reading) readings.push(reading);
    if (top > 0 && holdsData(rows[top - 1], rows.length - top) && top > 2) break;
  }
  const [first, second] = readings.filter(({ fault }) => !fault);
  if (!first) return readings[0];
  const rivals = second?.header && second.rowLabels && second.left === first.left + 1;
  return rivals && !first.header && !first.rowLabels ? chooseReading(grid, first, second) : first;
}

function readingAt(
  grid: Grid,
  rows: Row[],
  top: number,
  spare: number,
  { labels: asked }: ReadOptions,
): Reading | undefined {
  const body = rows.slice(top);
  const n = body.length;
  const right = body.reduce((most, row) => Math.max(most, row.filled), 0) + spare;
  const left = right - n;
  // Where the diagonal is empty, an editor may have stripped the tab before its last cell.
  const stripped = (row: Row) =>
    row === body[n - 1] && row.filled === right - 1 && !body[0].kept.has(left) &&
    (n < 3 || grid.list.get(body[1].start + left + 1) === Infinity);
  if (left < 0 || body.some((row) => row.width < right && !stripped(row))) return;
  const margin = body.reduce((least, row) => Math.min(least, leadOf(row)), left);
  if (left - margin > 2) return;
  const column = (at: number) => body.map((row) => row.kept.get(at)?.text ?? "");
  const reading: Reading = { body, left, warnings: [] };
  const above = rows.slice(0, top);
  const withHeader = asked === "header" || asked === "both";
  const label = (rowLabels?: string[]) => {
    reading.rowLabels = rowLabels;
    if (withHeader || !asked) reading.header = headerAbove(grid, above, reading, withHeader);
    return rowLabels && reading.header && pairLabels(reading.header.labels, rowLabels);
  };
  // Of two columns to the left, the one that the header repeats counts. Else it is the inner one.
  const outer = left - margin === 2 ? column(margin) : undefined;
  if (outer && !isMostlyText(grid, column(left - 1))) return;
  const paired = (outer && !isNumbering(outer) && label(outer)) ||
    label(left > margin ? column(left - 1) : undefined);
  if (outer && !paired && !isNumbering(outer)) return;
  // Between names that pair up, a row with no label of its own is a second header.
  const named = paired && isMostlyText(grid, reading.rowLabels!);
  const stray = (row: Row) => row.line !== reading.header?.line && !(named && leadOf(row) >= left);
  if (above.some((row) => stray(row) && holdsData(row, n))) return;

  if (!asked) return hasLabels(grid, reading, above) ? withFault(reading) : undefined;
  const withColumn = asked === "column" || asked === "both";
  if (withHeader === !!reading.header && withColumn === !!reading.rowLabels) {
    return withFault(reading);
  }
}

/** The reading with its first fault. A whole row or column of them is labels that do not fit. */
function withFault(reading: Reading): Reading | undefined {
  const { body, left } = reading;
  const n = body.length;
  const faults = body.flatMap(({ kept, line }, city) =>
    [...kept].filter(([column, { isCost }]) =>
      !isCost && column >= left && column < left + n && column !== left + city
    ).map(([column, { text }]) => ({ line, column: column + 1, text }))
  );
  const words = faults.filter(({ text }) => !isUnreadable(text));
  const inRow = words.filter(({ line }) => line === body[0].line).length;
  const inColumn = words.filter(({ column }) => column === left + 1).length;
  if (Math.max(inRow, inColumn) >= Math.max(2, Math.min(4, n - 1))) return undefined;
  return { ...reading, fault: faults[0] };
}
