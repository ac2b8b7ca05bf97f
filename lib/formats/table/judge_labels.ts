/** Tells labels from costs where both are numbers. */
import { optionName } from "../../model/option_name.ts";
import { SPACE } from "../shared/byte_reader.ts";
import { countShared, isNumbering, pairLabels } from "../shared/match_labels.ts";
import type { Grid, Row } from "./grid.ts";
import { isMostlyText, type Reading } from "./header.ts";

/** A whole number, also as a table of floats prints it. */
const WHOLE = /^\d+(\.0+)?$|^\d\.\d*0e\+\d\d$/;

/** Whether what the reading takes for labels is likely to be labels. It warns if in doubt. */
export function hasLabels(grid: Grid, reading: Reading, above: Row[]): boolean {
  const { header, rowLabels, body } = reading;
  const n = body.length;
  const plain = (labels?: string[]) => !labels || isNumbering(labels) || isMostlyText(grid, labels);
  const distinct = (labels?: string[]) => plain(labels) || new Set(labels).size === n;
  // One city is all that is left of any table whose other rows are taken for titles.
  const stray = (row: Row) => row.line !== header?.line && (row.filled > 1 || row.costs > 0);
  if (n === 1 && (body[0].filled > 2 || above.some(stray))) return false;
  if (header && rowLabels && pairLabels(header.labels, rowLabels)) return distinct(rowLabels);
  if (header && isFiniteCost(grid, header.corner)) {
    return n > 2 && isNumbering(header.labels) && isNumbering(rowLabels ?? [""]);
  }
  if (rowLabels && !header && above.some((row) => namesRows(grid, row, rowLabels))) return false;
  if (
    n === 1 &&
    (body[0].costs === 0 ||
      (header && header.labels[0] !== "0" && !isMostlyText(grid, header.labels)))
  ) return false;
  if (n === 1 && rowLabels && (header || !isMostlyText(grid, rowLabels))) return false;
  if (plain(header?.labels) && plain(rowLabels)) return true;
  if (!header) return false;

  // Numbers that are neither a count nor repeated on the other side may still be identifiers.
  const doubtful = plain(header.labels) ? rowLabels! : header.labels;
  const inHeader = doubtful !== rowLabels;
  if (n < 3 || !distinct(doubtful) || !doubtful.every((label) => WHOLE.test(label))) return false;
  if (inHeader && rowLabels && (header.corner !== "" || !plain(rowLabels))) return false;
  if (!hasEvenDiagonal(grid, reading)) return false;
  const where = inHeader ? `line ${header.line}` : "the first column";
  const option = optionName(grid.options, "labels");
  reading.warnings.push(`the numbers in ${where} were read as labels; ${option} settles this`);
  return true;
}

/** Whether the matrix's first row or column looks like labels: it counts, and spoils the diagonal. */
export function startsWithCount(grid: Grid, reading: Reading): boolean {
  const { header, rowLabels, body } = reading;
  if (body.length < 3) return false;
  const row = header ? [] : body.map((_, head) => String(entry(grid, reading, 0, head)));
  const column = rowLabels ? [] : body.map((_, tail) => String(entry(grid, reading, tail, 0)));
  const counts = (cells: string[]) => cells.length > 2 && isNumbering(cells);
  if (row[0] === "Infinity" && counts(row.slice(1)) && counts(column.slice(1))) return true;
  return (counts(row) || counts(column)) && !hasEvenDiagonal(grid, reading);
}

/** Whether a small table is square by chance: it has no diagonal, and decimals in just two columns. */
export function mayBePlaces(grid: Grid, reading: Reading): boolean {
  const { body } = reading;
  if (body.length > 20 || hasEvenDiagonal(grid, reading)) return false;
  const decimals = body.map((_, head) =>
    body.filter((_, tail) => entry(grid, reading, tail, head) % 1).length
  );
  return decimals.filter(Boolean).length === 2 &&
    decimals.every((count) => count === 0 || 2 * count > body.length);
}

/** Between a matrix of numbers alone, and the same with its first row and column as labels. */
export function chooseReading(grid: Grid, bare: Reading, labelled: Reading): Reading {
  if (labelled.warnings.length > 0) return bare;
  const { labels, corner } = labelled.header!;
  const counts = isNumbering(labels);
  const even = hasEvenDiagonal(grid, bare);
  if (!even && !isFiniteCost(grid, corner)) return labelled;
  // A name in the corner and nothing on the diagonal are both held as no arc.
  const named = isNaN(grid.numbers.read(corner)) && bare.body[1].texts === 0;
  if (named) return labelled;
  if (!labels.every((label) => WHOLE.test(label) && +label % 1 === 0) && !counts) return bare;
  // With an empty diagonal, an empty corner says nothing.
  if (labels.length < 2 || (corner !== "" && labels.length < 3)) return bare;
  if (corner !== "" && !counts && !mayBeIdentifiers(grid, bare, labelled)) return bare;
  const useLabels = corner !== ""
    ? counts && (!even || !pairLabels(labels, labelled.rowLabels!)) &&
      hasEvenDiagonal(grid, labelled)
    : (counts && (+labels[0] === 0 || labels.length > 3)) || isOutOfScale(grid, bare);
  const [read, other] = useLabels ? ["labels", "none"] : ["costs", "both"];
  const warning = `the first row and column have two readings, and were read as ${read}; ` +
    `if they are not, give ${optionName(grid.options, "labels", other)}`;
  return { ...useLabels ? labelled : bare, warnings: [warning] };
}

/**
 * Whether a first row that repeats the first column may be labels. In a symmetric matrix it always
 * repeats it, so there it must also rise all the way, or be far from the costs in size.
 */
function mayBeIdentifiers(grid: Grid, bare: Reading, labelled: Reading): boolean {
  const ids = labelled.header!.labels.map(Number);
  if (!pairLabels(labelled.header!.labels, labelled.rowLabels!)) return false;
  if (!hasEvenDiagonal(grid, bare)) return true;
  let largest = 0;
  for (let tail = 0; tail < ids.length; tail++) {
    if (ids[tail] !== entry(grid, bare, tail + 1, 0)) return true;
    for (let head = 0; head < tail; head++) {
      const cost = entry(grid, labelled, tail, head);
      if (cost !== entry(grid, labelled, head, tail)) return true;
      if (cost < Infinity) largest = Math.max(largest, cost);
    }
  }
  const rising = ids.length > 3 && ids.every((id, at) => at === 0 || id > ids[at - 1]);
  // Two distances from one city differ by no more than the distance between their ends.
  return rising || Math.min(...ids) > 2 * largest ||
    Math.max(...ids) - Math.min(...ids) > 2 * largest;
}

function isFiniteCost({ numbers }: Grid, cell: string): boolean {
  return Number.isFinite(numbers.read(cell));
}

function entry({ list }: Grid, { body, left }: Reading, tail: number, head: number): number {
  const { start, width } = body[tail];
  return left + head < width ? list.get(start + left + head) : Infinity;
}

/** Whether the diagonal holds one value, as it does in most matrices. */
export function hasEvenDiagonal(grid: Grid, reading: Reading): boolean {
  const first = entry(grid, reading, 0, 0);
  return reading.body.every((_, city) => entry(grid, reading, city, city) === first);
}

/** Whether each number of the first row is larger than all in the second, as postal codes are. */
function isOutOfScale(grid: Grid, reading: Reading): boolean {
  const row = (tail: number) =>
    reading.body.map((_, head) => entry(grid, reading, tail, head)).slice(1).filter(isFinite);
  return reading.body.length > 3 && Math.min(...row(0)) > 10 * Math.max(1, ...row(1));
}

/** Whether a row that does not fit as a header has the rows' labels, perhaps in another order. */
function namesRows(grid: Grid, row: Row, labels: string[]): boolean {
  const cells = grid.cellsOf(row) ?? [];
  const blanks = grid.sample.separator === SPACE;
  if (blanks && cells.join(" ").endsWith(labels.join(" "))) return false;
  const words = blanks ? labels.flatMap((label) => label.split(" ")) : labels;
  const shared = countShared(words, cells);
  return shared >= Math.max(2, words.length / 2) && 2 * shared > cells.filter(Boolean).length;
}
