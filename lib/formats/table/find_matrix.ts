/**
 * Finds the matrix in a grid. It is the last n rows and the last n columns, for the largest n at
 * which what lies to its left can be labels, and what lies above it a header or titles.
 */
import { SPACE } from "../byte_reader.ts";
import { countShared, isNumbering, pairLabels } from "../match_labels.ts";
import type { ReadOptions } from "../raw_instance.ts";
import { firstText, type Grid, type Row } from "./grid.ts";
import { type Header, headerAbove, isMostlyText } from "./header.ts";
import { SAMPLE_ROWS } from "./sample.ts";

/** One way to read a grid as a matrix. */
export interface Reading {
  body: Row[];
  /** The column of the first cost. */
  left: number;
  header?: Header;
  rowLabels?: string[];
  /** The first cell off the diagonal that holds no cost. A reading with one cannot be used. */
  fault?: { line: number; column: number; text: string };
  warnings: string[];
}

/** Whether a row outside the matrix has too many numbers to be a title or a note. */
export function holdsData(row: Row, n: number): boolean {
  return row.costs > row.texts && row.costs >= Math.max(2, n / 2);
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
  return rivals && !first.header && !first.rowLabels ? choose(grid, first, second) : first;
}

function readingAt(
  grid: Grid,
  rows: Row[],
  top: number,
  spare: number,
  { labels: asked }: ReadOptions,
): Reading | undefined {
  const body = rows.slice(top), n = body.length;
  const right = body.reduce((most, row) => Math.max(most, row.filled), 0) + spare, left = right - n;
  // An editor may strip the tab before an empty last cell of the diagonal.
  if (left < 0 || body.some((row, at) => row.width < (at === n - 1 ? right - 1 : right))) return;
  const margin = body.reduce((least, row) => Math.min(least, leadOf(row)), left);
  if (left - margin > 2) return;
  const column = (at: number) => body.map((row) => row.kept.get(at)?.text ?? "");
  const reading: Reading = { body, left, warnings: [] };
  if (left > margin) reading.rowLabels = column(left - 1);
  if (left - margin === 2 && !isNumbering(column(margin))) return;

  const above = rows.slice(0, top), withHeader = asked === "header" || asked === "both";
  if (withHeader || !asked) reading.header = headerAbove(grid, above, reading, withHeader);
  if (above.some((row) => row.line !== reading.header?.line && holdsData(row, n))) return;
  if (!asked) return hasLabels(grid, reading, above) ? withFault(reading) : undefined;
  const withColumn = asked === "column" || asked === "both";
  if (withHeader === !!reading.header && withColumn === !!reading.rowLabels) {
    return withFault(reading);
  }
}

function leadOf(row: Row): number {
  return row.kept.keys().next().value ?? Infinity;
}

function withFault(reading: Reading): Reading {
  const { body, left } = reading;
  for (const [city, { kept, line }] of body.entries()) {
    for (const [column, { text, isCost }] of kept) {
      if (isCost || column < left || column === left + city || column >= left + body.length) {
        continue;
      }
      return { ...reading, fault: { line, column: column + 1, text } };
    }
  }
  return reading;
}

/** Whether the diagonal holds one value, as it does in most matrices. */
function hasEvenDiagonal({ list }: Grid, { body, left }: Reading): boolean {
  const entry = (row: Row, city: number) =>
    left + city < row.width ? list.get(row.start + left + city) : Infinity;
  return body.every((row, city) => entry(row, city) === entry(body[0], 0));
}

/** Whether what the reading takes for labels is likely to be labels, and not stray costs. */
function hasLabels(grid: Grid, reading: Reading, above: Row[]): boolean {
  const { header, rowLabels, body } = reading, n = body.length;
  // One city is all that is left of any table whose other rows are taken for titles.
  if (n === 1 && (body[0].costs === 0 || above.some((row) => row.costs > 0 && !header))) {
    return false;
  }
  if (header && rowLabels && pairLabels(header.labels, rowLabels)) return true;
  if (rowLabels && !header && above.some((row) => namesRows(grid, row, rowLabels))) return false;
  const plain = (labels?: string[]) => !labels || isNumbering(labels) || isMostlyText(grid, labels);
  if (plain(header?.labels) && plain(rowLabels)) return true;
  // Numbers that are neither a count nor repeated on the other side may still be identifiers.
  const distinct = (labels?: string[]) =>
    plain(labels) || (new Set(labels).size === n && labels!.every((label) => /^\d+$/.test(label)));
  if (!distinct(header?.labels) || !distinct(rowLabels) || n < 3) return false;
  if (
    !hasEvenDiagonal(grid, reading) ||
    (header && rowLabels && !plain(header.labels) && header.corner)
  ) {
    return false;
  }
  const where = header && !plain(header.labels) ? `line ${header.line}` : "the first column";
  reading.warnings.push(`the numbers in ${where} were read as labels; --labels settles this`);
  return true;
}

/** Whether a row that does not fit as a header has the rows' labels, perhaps in another order. */
function namesRows(grid: Grid, row: Row, labels: string[]): boolean {
  const cells = grid.cellsOf(row) ?? [];
  if (grid.sample.separator === SPACE && cells.join(" ").endsWith(labels.join(" "))) return false;
  const words = grid.sample.separator === SPACE
    ? labels.flatMap((label) => label.split(" "))
    : labels;
  return countShared(words, cells) >= Math.max(2, words.length / 2);
}

/** Between a matrix of numbers alone, and the same with its first row and column as labels. */
function choose(grid: Grid, bare: Reading, labelled: Reading): Reading {
  const { labels, corner } = labelled.header!, counts = isNumbering(labels);
  const cornerIsCost = corner !== "" && Number.isFinite(grid.numbers.read(corner));
  const oddCorner = !hasEvenDiagonal(grid, bare) &&
    (!cornerIsCost || (counts && hasEvenDiagonal(grid, labelled)));
  if (oddCorner && !cornerIsCost) return labelled;
  const useLabels = oddCorner || (!cornerIsCost && (counts || !isSymmetric(grid, labelled)));
  const reading = useLabels ? labelled : bare;
  if (useLabels || (counts && labels.length > 2)) {
    reading.warnings = [
      `the first row and column, from ${firstText(bare.body[1])} on, have two readings, and were ` +
      `read as ${useLabels ? "labels" : "costs"}; if they are not, give --labels ` +
      (useLabels ? "none" : "both"),
    ];
  }
  return reading;
}

function isSymmetric({ list }: Grid, { body, left }: Reading): boolean {
  const entry = (tail: number, head: number) => list.get(body[tail].start + left + head);
  for (let tail = 0; tail < body.length; tail++) {
    for (let head = 0; head < tail; head++) {
      if (entry(tail, head) !== entry(head, tail)) return false;
    }
  }
  return true;
}
