import { type Costs, noArc } from "../../model/costs.ts";
import { optionName } from "../../model/option_name.ts";
import { PLACE_HEADERS } from "../shared/field_names.ts";
import { InputError, notACost } from "../shared/input_error.ts";
import { checkCities } from "../shared/limits.ts";
import { countShared, matchLabels } from "../shared/match_labels.ts";
import type { LeftOut, RawInstance, ReadOptions } from "../shared/raw_instance.ts";
import { accounted, sidesOf } from "./account.ts";
import { findMatrix, holdsData } from "./find_matrix.ts";
import { firstText, type Grid, type Row, unreadableIn } from "./grid.ts";
import type { Reading } from "./header.ts";
import { type Found, irregular, isFlat, labelledHalf } from "./irregular.ts";
import { hasEvenDiagonal, mayBePlaces, startsWithCount } from "./judge_labels.ts";
import { cutRemarks, withoutTotals } from "./margins.ts";
import { refusal } from "./shape_error.ts";
import { firstRowBelow } from "./tables_below.ts";

const MAX_NOTES = 5;

/** The matrix that a grid holds, and each row that is no part of it. It takes over the grid's list. */
export function readMatrix(grid: Grid, options: ReadOptions): RawInstance {
  const leftOut: LeftOut[] = [];
  settleComments(grid, options);
  cutTablesBelow(grid, options, leftOut);
  const rows = withoutTotals(grid, grid.rows.filter((row) => row.filled > 0), leftOut);
  if (rows.length === 0) throw new InputError("the file is empty, but for blank rows and comments");
  return accounted(grid, rows, matrixIn(grid, rows, options, leftOut), leftOut);
}

/** Rows that open like comments join the grid if the matrix is not whole without them. */
function settleComments(grid: Grid, options: ReadOptions): void {
  const hashed = grid.hashed.filter(({ costs }) => costs > 1);
  if (hashed.length === 0) return;
  const read = (all: Row[]): Reading | undefined => {
    const rows = all.filter((row) => row.filled > 0);
    const reading = rows.length > 0 ? bestReading(grid, rows, options) : undefined;
    return reading?.fault ? undefined : reading;
  };
  const size = (reading?: Reading) => reading?.body.filter(({ costs }) => costs > 0).length ?? 0;
  const plain = read(grid.rows);
  if (size(plain) > 2 && hasEvenDiagonal(grid, plain!)) return;
  const all = [...grid.rows, ...hashed].sort((a, b) => a.line - b.line);
  if (size(read(all)) > size(plain)) [grid.rows, grid.hashed] = [all, []];
}

function matrixIn(
  grid: Grid,
  rows: Row[],
  options: ReadOptions,
  leftOut: LeftOut[],
): Found {
  const { as, labels: asked } = options;
  const warnings: string[] = [];
  const half = asked === "none" || as === "matrix" ? undefined : labelledHalf(grid, rows);
  const remarks = cutRemarks(grid, rows);
  const reading = half || (as && isFlat(rows)) ? undefined : bestReading(grid, rows, options);
  const hints = (reading?.body ?? rows).reduce((all, row) => all | row.hints, 0);
  if (reading?.fault) {
    throw refusal(grid, rows, notACost(reading.fault.text, options, reading.fault));
  }
  grid.numbers.settle(grid.list, hints, grid.sample.separator, warnings);
  if (!reading) {
    const other = rows.some(unreadableIn) ? undefined : half?.() ?? irregular(grid, rows);
    if (!other) throw refusal(grid, rows);
    return { ...other, warnings: [...warnings, ...other.warnings ?? []] };
  }
  const { body, header, left } = reading;
  const n = body.length;
  const last = body.map((row) => remarks.get(row) ?? "");
  const labelledLast = header && remarks.size === n && countShared(header.labels, last) > 0;
  const rowLabels = labelledLast ? last : reading.rowLabels;
  if (remarks.size > 0 && !labelledLast) leftOut.push({ kind: "remarks", text: "" });
  checkCities(n, "dense");
  warnings.push(...reading.warnings);
  const doubt = doubtOf(grid, rows, reading, options);
  if (doubt === "count") {
    warnings.push(
      "the first row or column looks like labels, but was read as costs to make the matrix " +
        `square; ${optionName(options, "labels")} settles this`,
    );
  } else if (doubt) leftOut.push({ kind: "edge", line: doubt.line, text: firstText(doubt) });
  if (!asked && !as && mayBePlaces(grid, reading)) {
    warnings.push(
      `the table was read as a matrix, but may be a list of places; their known headers are ${PLACE_HEADERS}`,
    );
  }
  let [labels, order] = [header?.labels ?? rowLabels, [...body.keys()]];
  try {
    if (header && rowLabels) ({ labels, order } = matchLabels(header.labels, rowLabels, warnings));
  } catch (error) {
    throw error instanceof InputError ? refusal(grid, rows, error) : error;
  }
  const cells = { top: body[0].line, left: left + 1, bottom: body[n - 1].line, right: left + n };
  const graph = { kind: "dense", n, cost: gather(grid, reading, order) } as const;
  return { graph, labels, warnings, body, header, cells, sides: sidesOf(rows, reading) };
}

/** Takes other tables off the grid, unless it can be read whole. */
function cutTablesBelow(grid: Grid, options: ReadOptions, leftOut: LeftOut[]): void {
  const rows = grid.rows.filter((row) => row.filled > 0);
  const below = firstRowBelow(grid, rows, options);
  if (!below) return;
  const whole = bestReading(grid, rows, options);
  if (whole && !whole.fault) {
    // A small table of numbers may also stand above the matrix.
    if (whole.body[0].line < below.line || whole.body.length > rows.indexOf(below)) return;
  }
  grid.rows.length = grid.rows.indexOf(below);
  grid.sample.rows = grid.sample.rows.filter(({ line }) => line < below.line);
  leftOut.push({ kind: "below", line: below.line, text: firstText(below) });
}

/** Tries the plain reading first, then notes below, then a row or last column of empty cells. */
function bestReading(grid: Grid, rows: Row[], options: ReadOptions): Reading | undefined {
  const choices: [Row[], spare: number][] = [[rows, 0]];
  for (let notes = 1; notes <= MAX_NOTES && notes < rows.length - 1; notes++) {
    const note = rows.at(-notes)!;
    if (note.texts === 0 || holdsData(note, rows.length - notes)) break;
    choices.push([rows.slice(0, -notes), 0]);
  }
  choices.push([rows, 1]);
  const wide = grid.rows.filter((row) => row.filled > 0 || row.width >= rows[0].width);
  if (wide.length > rows.length) choices.push([wide, 0], [wide, 1]);
  let doubtful: Reading | undefined;
  let faulty: Reading | undefined;
  for (const [some, spare] of choices) {
    const reading = findMatrix(grid, some, spare, options);
    if (!reading || reading.fault) faulty ??= reading;
    else if (doubtOf(grid, rows, reading, options)) doubtful ??= reading;
    else return reading;
  }
  return doubtful ?? faulty;
}

/** Numbers that may be on the wrong side of the matrix's edge: a count inside, or a row outside. */
function doubtOf(
  grid: Grid,
  rows: Row[],
  reading: Reading,
  { labels }: ReadOptions,
): Row | "count" | undefined {
  const { body, header } = reading;
  const n = body.length;
  const top = body[0].line;
  if (!labels && reading.warnings.length === 0 && startsWithCount(grid, reading)) return "count";
  const above = (row: Row) => {
    if (row.line === header?.line || (row.filled <= 2 && +firstText(row) === n)) return false;
    if (row.texts === 0 && row.filled <= 2) return true;
    // A title with a number in it comes before the header, or is not as wide as a row.
    return row.width === body[0].width && row.line > (header?.line ?? 0) &&
      (row.texts === 1 || !header);
  };
  return rows.find((row) =>
    row.costs > 0 && (row.line < top ? above(row) : row.line > body[n - 1].line)
  );
}

/** The costs alone, with `order[city]` as each city's row. */
function gather({ list }: Grid, { body, left }: Reading, order: number[]): Costs {
  const n = body.length;
  const inOrder = order.every((row, city) => row === city);
  list.reserve(1); // The last cell of the diagonal may be missing.
  const { values } = list;
  const cost = inOrder ? values : values.slice(0, n * n);
  order.forEach((row, city) => {
    const from = body[row].start + left;
    if (!inOrder) cost.set(values.subarray(from, from + n), city * n);
    else if (from !== city * n) values.copyWithin(city * n, from, from + n);
  });
  cost[n * n - 1] = noArc(cost);
  [list.values, list.length] = [cost, n * n];
  return list.take();
}
