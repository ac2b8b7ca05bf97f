/** What became of the rows that a matrix does not use, and what its margins say of it. */
import { widened } from "../shared/cost_list.ts";
import { endNamed, wordsOf } from "../shared/field_names.ts";
import { isNumbering } from "../shared/match_labels.ts";
import type { LeftOut, RawInstance } from "../shared/raw_instance.ts";
import { firstText, type Grid, leadOf, type Row } from "./grid.ts";
import type { Reading } from "./header.ts";
import type { Found } from "./irregular.ts";
import { SAMPLE_ROWS } from "./sample.ts";

/** MATLAB prints such a line above a matrix, and the costs divided by it. */
const FACTOR = /^1\.0+e([-+]\d+)\W*\*\W*$/;

/**
 * The instance with every row accounted for, whichever way it was found: those that are neither
 * its body nor its header, nor in `leftOut` yet, are added there.
 */
export function accounted(
  grid: Grid,
  rows: Row[],
  { body, header, ...raw }: Found,
  leftOut: LeftOut[],
): RawInstance {
  const { n, cost } = raw.graph;
  const [top, bottom] = [body[0].line, body.at(-1)!.line];
  const right = body.reduce((most, row) => Math.max(most, row.filled), 0);
  const cells = raw.cells ?? { top, left: 1, bottom, right };
  const used = new Set([...body, header, ...leftOut].map((part) => part?.line));
  // One warning serves for a row below the matrix and all that follow it.
  const end = leftOut.find(({ kind, line }) => kind === "edge" && line! > bottom)?.line ?? Infinity;
  const isUnused = ({ line }: Row) => !used.has(line) && line < end;
  for (const row of grid.hashed.filter((row) => row.costs >= n && isUnused(row))) {
    leftOut.push({ kind: "comment", line: row.line, text: firstText(row) });
  }
  for (const row of rows.filter(isUnused)) {
    const { line, costs, texts } = row;
    const text = firstText(row);
    const above = (line < top && grid.cellsOf(row)) || [];
    const power = FACTOR.exec(above.join(" ").trim())?.[1];
    if (power) {
      raw.graph.cost = widened(cost).map((value) => Number((value * 10 ** +power).toPrecision(15)));
      raw.warnings?.push(`the costs were multiplied by ${text}, as line ${line} says`);
      continue;
    }
    // The number of cities, or a count along the columns, is no cost.
    const found = above.filter((cell) => isFinite(grid.numbers.read(cell)));
    const counts = line < top && (isNumbering(found) || found.every((value) => +value === n));
    const asCity = line > (header?.line ?? Infinity) && leadOf(row) === leadOf(body[0]) &&
      leadOf(row) < cells.left - 1;
    const numbers = counts || costs <= texts ? 0 : costs;
    leftOut.push({ kind: "row", line, text, numbers, cells: asCity ? costs + texts : 0 });
  }
  const lines = body.slice(0, SAMPLE_ROWS).map(({ line }) => line);
  return { ...raw, cells, lines, leftOut, unit: grid.numbers.unit };
}

/** What the rows and the columns are called: in the corner, in a title, or before each label. */
export function sidesOf(
  rows: Row[],
  { header, rowLabels, body, left }: Reading,
): RawInstance["sides"] {
  const corner = header?.corner ?? "";
  const ends = wordsOf(corner).filter(endNamed);
  if (ends.length > 1) {
    // "From → To ↓" names the columns first.
    return (/[→>].*[↓v]|col.*row/i.test(corner) ? [ends[1], ends[0]] : [ends[0], ends[1]]);
  }
  const shared = (labels: string[] = []) => {
    const [first, ...others] = labels.slice(0, 3).map((label) => wordsOf(label)[0]);
    return others.length > 0 && others.every((word) => word === first) ? first : undefined;
  };
  const titles = rows.slice(0, rows.indexOf(body[0])).filter((row) =>
    row.line !== header?.line && endNamed(firstText(row))
  );
  const [over, beside] = [true, false].map((over) =>
    titles.find((row) => leadOf(row) >= left === over)
  );
  if (beside) return [firstText(beside), over ? firstText(over) : ends[0]];
  return [shared(rowLabels) ?? ends[0], over ? firstText(over) : shared(header?.labels)];
}
