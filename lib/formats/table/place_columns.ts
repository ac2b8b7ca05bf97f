/** Tells a list of places from a matrix and from a list of arcs, by its first rows. */
import { toDegrees } from "../places/degrees.ts";
import { isWkt, splitPoint } from "../places/point_cell.ts";
import { type Axes, findArcEnds, findAxes } from "../shared/field_names.ts";
import { countShared } from "../shared/match_labels.ts";
import { alignedHeader, hasMatrixAbove } from "./arc_columns.ts";
import { SPACE } from "../shared/byte_reader.ts";
import { mayBeHeader, plainRows, type Sample } from "./sample.ts";

export interface PlaceColumns extends Axes {
  /** The header's line. */
  line: number;
  header: string[];
  /** The column of the labels, if the user named it. */
  label?: number;
}

/** Where a list of places has its coordinates, or undefined if the table is not one. */
export function findPlaceColumns(sample: Sample): PlaceColumns | undefined {
  for (const { line, cells } of sample.rows) {
    if (!mayBeHeader(cells) || !/x|lat|easting/i.test(cells.join()) || !findAxes(cells)) continue;
    const below = plainRows(sample).filter((row) => row.line > line).map((row) => row.cells);
    const header = alignedHeader(cells, below, sample);
    const axes = findAxes(header);
    if (!axes || hasMatrixAbove(sample, line) || isMatrix(header, below, sample.whole)) continue;
    // A title may name the axes too, but has not the shape of the rows.
    const fits = (row: string[]): boolean => {
      const extra = Math.max(0, row.findLastIndex(Boolean) + 1 - header.length);
      return (extra === 0 ||
        ((header.length > 2 || sample.separator !== SPACE) && /\p{L}/u.test(row.join()))) &&
        axes.columns.slice(0, 2).every((at) => /\d/.test(row[at + extra] ?? ""));
    };
    const isProse = below.some((row) => findAxes(row)) ||
      header.some((name) => /^[-\d.]+$|[:=]$/.test(name));
    if (isProse || (below.length === 0 && sample.rows.length > 1)) continue;
    // A place that lacks its coordinates is a fault in the list, and no sign of another table.
    const lacks = (row: string[]) =>
      row.length === header.length && axes.columns.every((at) => !/\d/.test(row[at]));
    const fitting = below.filter(fits).length;
    if (2 * (fitting + (fitting > 0 ? below.filter(lacks).length : 0)) < below.length) continue;
    return isArcList(header, below) ? undefined : { ...axes, line, header };
  }
}

/** The same for a list that has both coordinates in one column, which is then given twice. */
export function findPointColumn(sample: Sample): PlaceColumns | undefined {
  const rows = plainRows(sample);
  const pointsIn = (cells: string[]) =>
    cells.slice(0, 200).flatMap((cell, at) => splitPoint(cell) ? [at] : []);
  const top = rows.findIndex(({ cells }) => pointsIn(cells).length > 0);
  if (top < 0) return undefined;
  const { cells, line } = rows[top];
  const [at, other] = pointsIn(cells);
  const column = rows.slice(top).map((row) => row.cells[at] ?? "");
  // Points may also be the labels of a matrix.
  const costs = cells.filter((cell) => /^[-\d.,]*$/.test(cell) && !splitPoint(cell)).length;
  if (
    other !== undefined ||
    (costs > 1 && costs === cells.length - 1 &&
      (sample.whole ? costs === column.length : costs >= column.length))
  ) return;
  const header = rows[top - 1]?.cells.length >= cells.length ? rows[top - 1].cells : undefined;
  const names = header ?? cells.map((_, at) => `column ${at + 1}`);
  return { ...pointColumn(at, column), line: line - 1, header: names };
}

/** The axes of a column of points. WKT is in the plane if its numbers cannot be degrees. */
export function pointColumn(at: number, cells: string[]): Axes {
  const plane = cells.some((cell) =>
    isWkt(cell) && splitPoint(cell)!.some((text, axis) => isNaN(toDegrees(text, axis)))
  );
  return { system: plane ? "plane" : "geographic", columns: [at, at] };
}

/** Cities may be named x and y. Then the rows repeat the header, or there is a diagonal. */
function isMatrix(header: string[], below: string[][], whole: boolean): boolean {
  const labels = header.filter(Boolean);
  if (countShared(labels, below.map((row) => row.find(Boolean)!)) >= 2) return true;
  return [0, 1].some((left) => {
    const n = header.length - left;
    if (/^(id|no|nr|name|node|city)$/i.test(header[left] ?? "")) return false;
    const rows = below.filter((row) => row.length >= n);
    if (rows.length < 2 || (whole ? rows.length !== n : rows.length > n)) return false;
    return new Set(rows.map((row, at) => row[left + at] ?? "")).size === 1;
  });
}

/** An arc may have a point. The start and end of a place are the hours at which it is open. */
function isArcList(header: string[], below: string[][]): boolean {
  const ends = findArcEnds(header);
  const isWindow = (at: number) =>
    /start|end|arriv|depart/i.test(header[at]) &&
    below.every((row) => /^[\d:.]*$/.test(row[at] ?? ""));
  return !!ends && !ends.every(isWindow);
}
