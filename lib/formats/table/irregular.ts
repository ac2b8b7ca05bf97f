/** Matrices whose rows differ in length. */
import { costsLike } from "../../model/costs.ts";
import { fromNumbers, type Values } from "../instance/from_numbers.ts";
import { SPACE } from "../shared/byte_reader.ts";
import { checkCities } from "../shared/limits.ts";
import { isNumbering } from "../shared/match_labels.ts";
import type { RawInstance } from "../shared/raw_instance.ts";
import { holdsData } from "./find_matrix.ts";
import { firstText, type Grid, type Row } from "./grid.ts";

/** An instance, and the rows that its costs and labels are from. */
export type Found = RawInstance & { body: Row[]; header?: { line: number } };

/** The number of cities alone in a line, and then the matrix with line ends anywhere. */
function countedMatrix({ list }: Grid, rows: Row[]): Found | undefined {
  const top = rows.findLastIndex((row) => row.texts > 0) + 1;
  const body = rows.slice(top + 1);
  const n = rows[top]?.filled === 1 ? list.get(rows[top].start) : 0;
  const full = body.every((row) => row.costs === row.filled);
  if (!full || n < 1 || body.reduce((sum, row) => sum + row.costs, 0) !== n * n) return undefined;
  if (!Number.isInteger(n) || rows.slice(0, top).some((row) => holdsData(row, n))) return undefined;
  const cost = costsLike(list.values, n * n);
  let at = 0;
  for (const { start, costs } of body) {
    cost.set(list.values.subarray(start, start + costs), at);
    at += costs;
  }
  return { graph: { kind: "dense", n, cost }, body };
}

/** Half of a symmetric matrix with its diagonal: each row is one cell longer or one shorter. */
function triangle({ list }: Grid, rows: Row[]): Found | undefined {
  const last = rows.at(-1)!;
  const left = last.texts;
  const lower = last.width - left > 1;
  const n = lower ? last.width - left : rows.filter((row) => row.costs > 0).length;
  const body = rows.slice(-n);
  const length = (city: number) => lower ? city + 1 : n - city;
  const fits = (row: Row, city: number) => {
    if (row.width - left !== length(city) || row.texts > left) return false;
    const diagonal = list.get(row.start + (lower ? row.width - 1 : left));
    return (diagonal === 0 || diagonal === Infinity) && (left === 0 || !row.kept.get(0)?.isCost);
  };
  if (n < 3 || left > 1 || body.length < n || !body.every(fits)) return undefined;
  if (rows.slice(0, -n).some((row) => holdsData(row, n))) return undefined;
  checkCities(n, "dense");
  const cost = costsLike(list.values, n * n);
  body.forEach(({ start }, city) => {
    for (let at = 0; at < length(city); at++) {
      const other = lower ? at : city + at;
      cost[city * n + other] = cost[other * n + city] = list.values[start + left + at];
    }
  });
  const warnings = ["the table is a triangle, and was read as half of a symmetric matrix"];
  return {
    graph: { kind: "dense", n, cost },
    labels: left ? body.map(firstText) : undefined,
    warnings,
    shape: "triangle",
    body,
  };
}

/** The costs of rows that are no square, by the first shape that fits them and the options. */
export function irregular(grid: Grid, rows: Row[]): Found | undefined {
  const { options, list } = grid;
  const { as } = options;
  const found = (as === "triangle" ? undefined : countedMatrix(grid, rows)) ??
    (as === "matrix"
      ? undefined
      : triangle(grid, rows) ?? bareHalf(grid, rows) ?? namedHalf(grid, rows));
  const body = rows.filter((row) => row.costs > 0);
  const bare = isFlat(body) || (as === "triangle" && body.every((row) => row.texts === 0));
  if (found || !as || !bare) return found;
  const values: Values = {
    height: body.length,
    width: (row) => body[row].filled,
    at: (row, column) => list.get(body[row].start + column),
  };
  // The range has been cut out already.
  return { ...fromNumbers(values, { ...options, range: undefined }), cells: undefined, body };
}

/** Whether the rows with numbers are one list of them: a row, or a column. */
export function isFlat(rows: Row[]): boolean {
  const data = rows.filter((row) => row.costs > 0);
  const isPart = ({ costs, filled }: Row) =>
    costs === filled && (data.length === 1) === (filled > 1);
  return data.length > 0 && data.every(isPart);
}

/** A triangle in a grid: `body[k]` ends in the costs of one city to all before it, or all after it. */
interface Half {
  body: Row[];
  above: Row[];
  lower: boolean;
}

/** The last rows, if they grow from one cost or shrink to one, beside `left` columns of labels. */
function findHalf(rows: Row[], left: number): Half | undefined {
  const length = (row: Row) => row.costs + row.texts - left;
  const lower = length(rows.at(-1)!) > 1;
  let size = 0;
  const fits = (row: Row) =>
    row.texts <= left && length(row) === (lower ? length(rows.at(-1)!) - size : size + 1) &&
    length(row) > 0;
  while (size < rows.length && fits(rows.at(-1 - size)!)) size++;
  if (size < 2 || (lower && size !== length(rows.at(-1)!))) return undefined;
  return { body: rows.slice(-size), above: rows.slice(0, -size), lower };
}

function mirrored({ list }: Grid, { body, lower }: Half, labels?: string[]): Found {
  const n = body.length + 1;
  checkCities(n, "dense");
  const cost = costsLike(list.values, n * n);
  body.forEach(({ start, filled }, at) => {
    const [city, from, to] = lower ? [at + 1, 0, at + 1] : [at, at + 1, n];
    for (let other = from; other < to; other++) {
      cost[city * n + other] = cost[other * n + city] = list.values[start + filled - to + other];
    }
  });
  const warning = "the table is a triangle without its diagonal, and was read as half of a " +
    `symmetric matrix of ${n} cities`;
  return {
    graph: { kind: "dense", n, cost },
    labels,
    warnings: [warning],
    shape: "triangle",
    body,
  };
}

/**
 * A triangle without its diagonal, as R prints a `dist`. Its rows lack the first city and its header
 * the last, or the other way round. The result is read once the grid's numbers are settled.
 */
export function labelledHalf(grid: Grid, rows: Row[]): (() => Found) | undefined {
  const half = findHalf(rows, 1);
  if (!half) return undefined;
  const names = half.body.map(firstText);
  const gap = grid.sample.separator === SPACE ? " " : "\n";
  for (const row of half.above.slice(-2)) {
    // Below the header there may be the first city's name, with no costs.
    const isOther = (other: Row) =>
      other.line > row.line ? other.filled > 1 : other !== row && holdsData(other, names.length);
    if (half.above.some(isOther)) continue;
    const header = (grid.cellsOf(row) ?? []).filter(Boolean).join(gap);
    // The header may also name all the cities.
    for (const shared of [names, half.lower ? names.slice(0, -1) : names.slice(1)]) {
      const known = half.lower ? gap + shared.join(gap) : shared.join(gap) + gap;
      if (!(half.lower ? header.endsWith(known) : header.startsWith(known))) continue;
      const other = half.lower ? header.slice(0, -known.length) : header.slice(known.length);
      // Before all the rows' names, one more cell may be just the corner above them.
      const cornered = shared === names && half.lower && hasDiagonal(grid, half);
      if (cornered || other.includes("\n") || names.includes(other)) continue;
      return () => ({
        ...mirrored(grid, half, half.lower ? [other, ...names] : [...names, other]),
        header: row,
      });
    }
  }
}

/** A lower triangle with no header, whose first row is just a name, as PHYLIP writes it. */
function namedHalf(grid: Grid, rows: Row[]): Found | undefined {
  const half = findHalf(rows, 1);
  const [first, count] = half?.above.toReversed() ?? [];
  if (!half?.lower || first?.filled !== 1 || hasDiagonal(grid, half)) return undefined;
  if (first.costs > 0 || (count && +firstText(count) !== half.body.length + 1)) return undefined;
  return mirrored(grid, half, [first, ...half.body].map(firstText));
}

/** A triangle of numbers alone whose edge is no diagonal. A count above it must agree. */
function bareHalf(grid: Grid, rows: Row[]): Found | undefined {
  const half = findHalf(rows, 0);
  if (!half || half.body.length < 3 || hasDiagonal(grid, half)) return undefined;
  const n = half.body.length + 1;
  const counts = (row: Row) => row.costs === 0 || (row.filled === 1 && +firstText(row) === n);
  // Numbers that count down the side are labels.
  if (!half.above.every(counts) || isNumbering(half.body.map(firstText))) return undefined;
  return mirrored(grid, half);
}

/** Whether the triangle's edge has one value, or is zero or empty for half its length. */
function hasDiagonal({ list }: Grid, { body, lower }: Half): boolean {
  const edge = body.map(({ start, filled }, at) =>
    list.get(start + filled - (lower ? 1 : body.length - at))
  );
  const blank = edge.filter((value) => value === 0 || value === Infinity);
  return new Set(edge).size === 1 || 2 * blank.length >= edge.length;
}
