import { type Costs, noArc } from "../../model/costs.ts";
import { optionName } from "../../model/option_name.ts";
import { fromNumbers } from "../instance/from_numbers.ts";
import { endNamed, PLACE_HEADERS, wordsOf } from "../shared/field_names.ts";
import { widened } from "../shared/cost_list.ts";
import { InputError, notACost } from "../shared/input_error.ts";
import { checkCities } from "../shared/limits.ts";
import { countShared, isNumbering, matchLabels } from "../shared/match_labels.ts";
import type { LeftOut, RawInstance, ReadOptions } from "../shared/raw_instance.ts";
import { findMatrix, holdsData } from "./find_matrix.ts";
import { firstText, type Grid, leadOf, type Row } from "./grid.ts";
import type { Reading } from "./header.ts";
import {
  bareHalf,
  countedMatrix,
  type Found,
  labelledHalf,
  namedHalf,
  triangle,
} from "./irregular.ts";
import { mayBePlaces, startsWithCount } from "./judge_labels.ts";
import { cutRemarks, withoutTotals } from "./margins.ts";
import { SAMPLE_ROWS } from "./sample.ts";
import { refusal } from "./shape_error.ts";
import { firstRowBelow } from "./tables_below.ts";

const MAX_NOTES = 5;

/** The matrix that a grid holds, and each row that is no part of it. It takes over the grid's list. */
export function readMatrix(grid: Grid, options: ReadOptions): RawInstance {
  const leftOut: LeftOut[] = [];
  const comments = settleComments(grid, options);
  cutTablesBelow(grid, options, leftOut);
  const rows = withoutTotals(grid, grid.rows.filter((row) => row.filled > 0), leftOut);
  if (rows.length === 0) throw new InputError("the file is empty, but for blank rows and comments");
  const { body, header, ...raw } = matrixIn(grid, rows, options, leftOut);
  const { n, cost } = raw.graph;
  const [top, bottom] = [body[0].line, body.at(-1)!.line];
  const right = body.reduce((most, row) => Math.max(most, row.filled), 0);
  const cells = raw.cells ?? { top, left: 1, bottom, right };
  const used = new Set([...body, header, ...leftOut].map((part) => part?.line));
  const isComment = new Set(comments);
  const told = leftOut.find(({ kind, line }) => kind === "edge" && line! > bottom)?.line ??
    Infinity;
  for (const row of [...rows, ...comments].filter(({ line }) => !used.has(line) && line < told)) {
    const { line, costs, texts } = row;
    const text = firstText(row);
    const factor = /^1\.0+e([-+]\d+)\W*\*\W*$/.exec(grid.cellsOf(row)?.join(" ").trim() ?? "");
    if (factor && line < top) {
      // MATLAB prints a power of ten above a matrix, and the costs divided by it.
      const scaled = (value: number) => Number((value * 10 ** +factor[1]).toPrecision(15));
      raw.graph.cost = widened(cost).map(scaled);
      raw.warnings?.push(`the costs were multiplied by ${text}, as line ${line} says`);
    } else if (isComment.has(row)) {
      if (costs >= n) leftOut.push({ kind: "comment", line, text });
    } else {
      const asCity = line > (header?.line ?? Infinity) &&
        leadOf(row) < cells.left - 1;
      const found = (grid.cellsOf(row) ?? []).filter((cell) => isFinite(grid.numbers.read(cell)));
      // The number of cities, or a count along the columns, is no cost.
      const counts = line < top && (isNumbering(found) || found.every((value) => +value === n));
      const numbers = counts || costs <= texts ? 0 : costs;
      leftOut.push({ kind: "row", line, text, numbers, cells: asCity ? costs + texts : 0 });
    }
  }
  const lines = body.slice(0, SAMPLE_ROWS).map(({ line }) => line);
  return { ...raw, cells, lines, leftOut, unit: grid.numbers.unit };
}

/** Rows that open like comments join the grid if the matrix is larger with them. Gives the others. */
function settleComments(grid: Grid, options: ReadOptions): Row[] {
  const hashed = grid.hashed.filter(({ costs }) => costs > 1);
  if (hashed.length === 0) return [];
  const size = (all: Row[]) => {
    const rows = all.filter((row) => row.filled > 0);
    const reading = rows.length > 0 ? bestReading(grid, rows, options) : undefined;
    return reading && !reading.fault ? reading.body.filter(({ costs }) => costs > 0).length : 0;
  };
  const all = [...grid.rows, ...hashed].sort((a, b) => a.line - b.line);
  if (size(all) <= size(grid.rows)) return hashed;
  grid.rows = all;
  return [];
}

function matrixIn(
  grid: Grid,
  rows: Row[],
  options: ReadOptions,
  leftOut: LeftOut[],
): Omit<Found, "header"> & { header?: { line: number } } {
  const { as, labels: asked } = options;
  const warnings: string[] = [];
  const half = asked === "none" || as === "matrix" ? undefined : labelledHalf(grid, rows);
  const remarks = cutRemarks(grid, rows);
  const data = rows.filter((row) => row.costs > 0);
  const isFlat = data.length > 0 && data.every((row) => row.costs === row.filled) &&
    (data.length === 1 ? data[0].filled > 1 : data.every((row) => row.filled === 1));
  const reading = half || (as && isFlat) ? undefined : bestReading(grid, rows, options);
  const hints = (reading?.body ?? rows).reduce((all, row) => all | row.hints, 0);
  if (reading?.fault) {
    throw refusal(grid, rows, notACost(reading.fault.text, options, reading.fault));
  }
  grid.numbers.settle(grid.list, hints, grid.sample.separator, warnings);
  if (!reading) {
    const other = half?.() ?? (as && as !== "matrix" ? undefined : countedMatrix(grid, rows)) ??
      (as === "matrix"
        ? undefined
        : triangle(grid, rows) ?? bareHalf(grid, rows) ?? namedHalf(grid, rows));
    if (other) return { ...other, warnings: [...warnings, ...other.warnings ?? []] };
    if (!as || !(isFlat || (as === "triangle" && data.every((row) => row.texts === 0)))) {
      throw refusal(grid, rows);
    }
    const built = fromNumbers({
      height: data.length,
      width: (row) => data[row].filled,
      at: (row, column) => grid.list.get(data[row].start + column),
    }, { ...options, range: undefined });
    return {
      ...built,
      cells: undefined,
      body: data,
      warnings: [...warnings, ...built.warnings ?? []],
    };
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

/** What the rows and the columns are called: in the corner, in a title, or before each label. */
function sidesOf(rows: Row[], { header, rowLabels, body, left }: Reading): RawInstance["sides"] {
  const corner = header?.corner ?? "";
  const ends = wordsOf(corner).filter(endNamed);
  if (ends.length > 1) {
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
