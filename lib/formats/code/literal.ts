/** What stands in one pair of brackets, and the matrix that it may be. */
import { type Costs, costsLike } from "../../model/costs.ts";
import { fromNumbers, saysShape, shapeAdvice } from "../instance/from_numbers.ts";
import { CostList } from "../shared/cost_list.ts";
import { counted, InputError, notACost, type TextPlace } from "../shared/input_error.ts";
import { checkCities } from "../shared/limits.ts";
import type { RawInstance, ReadOptions } from "../shared/raw_instance.ts";

/** A run of entries in the file's one list of them. */
export interface Span {
  start: number;
  length: number;
  line: number;
}

/** An entry that is no number. It is Infinity in the list. */
export interface Word {
  index: number;
  text: string;
  place: TextPlace;
  quoted: boolean;
}

/** All entries of a file's brackets, in order. */
export class BracketEntries {
  readonly list = new CostList();
  readonly words: Word[] = [];
}

/** Rows of entries, with what the code around them does. */
export interface Literal {
  /** The variable or key that it is given to, or "". */
  name: string;
  rows: Span[];
  /** For one row that runs over several lines: those, if they are the rows when it stands alone. */
  lines?: Span[];
  transposed: boolean;
  /** Code that would change the numbers, and is not run. */
  unread?: string;
}

/** Whether there are as many rows as each has entries. */
export function isSquare(rows: Span[]): boolean {
  return rows.length > 1 && rows.every(({ length }) => length === rows.length);
}

/** How many entries the rows have. */
export function sizeOf(rows: Span[]): number {
  return rows.reduce((sum, { length }) => sum + length, 0);
}

/** The words among the entries from the first of these rows to the last. */
export function wordsIn({ words }: BracketEntries, rows: Span[]): Word[] {
  const firstFrom = (index: number): number => {
    let [low, high] = [0, words.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (words[middle].index < index) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  const last = rows.at(-1)!;
  return words.slice(firstFrom(rows[0].start), firstFrom(last.start + last.length));
}

/** Whether the diagonal has one value, as it does in most matrices. */
export function hasEvenDiagonal({ list }: BracketEntries, rows: Span[]): boolean {
  return rows.every(({ start }, at) => list.get(start + at) === list.get(rows[0].start));
}

/** One list cut into rows, if it has n * n entries and one value all along the diagonal. */
export function folded(entries: BracketEntries, { start, length, line }: Span): Span[] | undefined {
  const n = Math.sqrt(length);
  if (!Number.isInteger(n) || n < 2) return undefined;
  const rows = Array.from({ length: n }, (_, at) => ({ start: start + at * n, length: n, line }));
  return hasEvenDiagonal(entries, rows) ? rows : undefined;
}

/** The literal's matrix. Throws if it is not square, or has anything but costs off its diagonal. */
export function literalMatrix(
  entries: BracketEntries,
  literal: Literal,
  options: ReadOptions,
): RawInstance {
  const { list } = entries;
  const isList = literal.rows.length === 1;
  if (saysShape(options) || (options.as && isList && !literal.transposed)) {
    const { rows, unread, transposed } = literal;
    const texts = new Map(wordsIn(entries, rows).map(({ index, text }) => [index, text]));
    const at = (row: number, column: number) =>
      texts.get(rows[row].start + column) ?? list.get(rows[row].start + column);
    const raw = fromNumbers(
      transposed && !isList
        ? { height: rows[0].length, width: () => rows.length, at: (row, column) => at(column, row) }
        : { height: rows.length, width: (row) => rows[row].length, at },
      options,
    );
    return {
      ...raw,
      warnings: [...raw.warnings ?? [], ...unread ? [`code is not run: ${unread}`] : []],
    };
  }
  const flat = isList && folded(entries, literal.rows[0]);
  const rows = flat || literal.rows;
  const words = wordsIn(entries, rows);
  const elided = words.find(({ text }) => text === "..." || text === "…");
  if (elided) {
    const advice = "print all of it, or save it with numpy.save";
    throw new InputError(`the printout leaves entries out at "..."; ${advice}`, elided.place);
  }
  const diagonal = new Set(rows.map(({ start }, city) => start + city));
  const fault = words.find(({ index }) => !diagonal.has(index));
  if (fault) throw notACost(fault.text, options, fault.place);
  checkShape(rows, options);
  const warnings: string[] = [];
  if (flat || literal.transposed) {
    const order = literal.transposed ? "column by column, as the code says" : "row by row";
    warnings.push(`the numbers from line ${rows[0].line} on were read ${order}`);
  }
  if (literal.unread) warnings.push(`code is not run: ${literal.unread}`);
  const cost = gather(entries.list.values, rows, literal.transposed);
  return { graph: { kind: "dense", n: rows.length, cost }, warnings };
}

function checkShape(rows: Span[], options: ReadOptions): void {
  const [{ length, line }] = rows;
  const odd = rows.find((row) => row.length !== length);
  if (odd) {
    const expected = rows.some((row) => row.length === rows.length) ? rows.length : length;
    const bad = rows.find((row) => row.length !== expected)!;
    const place = `row ${rows.indexOf(bad) + 1}`;
    throw new InputError(`expected ${expected} entries in ${place}, found ${bad.length}`, {
      line: bad.line,
    });
  }
  if (length === rows.length) return checkCities(length, "dense", { line });
  const found = `${counted(rows.length, "row")} and ${counted(length, "column")}`;
  const advice = shapeAdvice(rows.length, length, options);
  throw new InputError(`expected a square matrix, found ${found}${advice}`, { line });
}

function gather(values: Costs, rows: Span[], transposed: boolean): Costs {
  const n = rows.length;
  const cost = costsLike(values, n * n);
  rows.forEach(({ start }, row) => {
    if (!transposed) return cost.set(values.subarray(start, start + n), row * n);
    for (let column = 0; column < n; column++) cost[column * n + row] = values[start + column];
  });
  return cost;
}
