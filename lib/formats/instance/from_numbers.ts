/** Rows or a flat list of bare values, made into what `--as`, `--range` and `--columns` say. */
import { optionName } from "../../model/option_name.ts";
import { MAX_COORDINATE, placesInstance } from "../places/place_list.ts";
import { parseRange } from "../shared/cell_range.ts";
import { CostList } from "../shared/cost_list.ts";
import { columnsNamed, findAxes } from "../shared/field_names.ts";
import { counted, InputError, unexpected } from "../shared/input_error.ts";
import { checkCities } from "../shared/limits.ts";
import { NamedArcs } from "../shared/named_arcs.ts";
import { parseCost } from "../shared/number_text.ts";
import type { RawInstance, ReadOptions } from "../shared/raw_instance.ts";
import { LAYOUTS, toMatrix } from "../tsplib/layouts.ts";

/** Values by row and column, from 0. A flat list is one row, or one column. */
export interface Values {
  height: number;
  width(row: number): number;
  at(row: number, column: number): unknown;
  header?: string[];
}

/** Whether the options say what the numbers are, where a reader's own guess would not do. */
export function saysShape({ as = "matrix", range, columns }: ReadOptions): boolean {
  return as !== "matrix" || (range ?? columns) !== undefined;
}

/** The cities of a triangle of `count` costs with no diagonal, if that is a whole number. */
function condensedSize(count: number): number {
  return (1 + Math.sqrt(1 + 8 * count)) / 2;
}

/** How a message ends that lists what else these rows may be. */
export function shapeAdvice(height: number, width: number, options: ReadOptions): string {
  const flat = height === 1 || width === 1;
  const count = height * width;
  return Object.entries({
    "triangle": flat && count > 2 && Number.isInteger(condensedSize(count)) && "half a matrix",
    "places": (flat ? count > 5 && count % 2 === 0 : width <= 3) && "points",
    "arcs": !flat && width === 3 && "from, to and cost",
  }).filter(([as, what]) => what && as !== options.as)
    .map(([as, what]) => `; for ${what}, give ${optionName(options, "as", as)}`).join("");
}

/** The instance that the options make of the values. */
export function fromNumbers(values: Values, options: ReadOptions): RawInstance {
  const { top = 1, left = 1, bottom = Infinity, right = Infinity } = parseRange(options.range) ??
    {};
  const height = Math.max(0, Math.min(values.height, bottom) - top + 1);
  const widthOf = (row: number) =>
    Math.max(0, Math.min(values.width(row + top - 1), right) - left + 1);
  let width = 0;
  for (let row = 0; row < height; row++) width = Math.max(width, widthOf(row));
  const cell = (row: number, column: number) => values.at(row + top - 1, column + left - 1);
  const cost = (row: number, column: number, most = Infinity): number => {
    const value = column < widthOf(row) ? cell(row, column) : "nothing";
    const read = typeof value === "number" ? value : parseCost(String(value), options.noArc);
    if (Math.abs(read) <= most && read > -Infinity) return read;
    throw unexpected(`a number in row ${row + top}, column ${column + left}`, value);
  };
  if (width === 0) throw new InputError("expected numbers, found none");
  const cells = { top, left: 1, bottom: top + height - 1, right: width };
  const header = values.header?.slice(left - 1) ?? [];
  const named = options.columns === undefined ? undefined : columnsNamed(header, width, options);
  const axes = findAxes((named?.slice(0, 2) ?? [...header.keys()]).map((at) => header[at] ?? ""));
  const as = options.as ?? (!named ? "matrix" : axes || named.length < 3 ? "places" : "arcs");
  const flat = height === 1 || width === 1;
  const rows = [...Array(height).keys()];
  const misfit = (expected: string) =>
    new InputError(
      `expected ${expected}, found ${counted(height, "row")} and ${counted(width, "column")}` +
        shapeAdvice(height, width, options),
    );

  if (as === "arcs") {
    if ((named?.length ?? width) !== 3) throw misfit("from, to and cost");
    const [tail, head, weight] = named ?? [0, 1, 2];
    const arcs = new NamedArcs();
    for (const row of rows) arcs.add(`${cell(row, tail)}`, `${cell(row, head)}`, cost(row, weight));
    return { ...arcs.build(), cells };
  }
  if (as === "places" && !flat) {
    if (!named && !axes && width > 3) throw misfit("two or three coordinates a place");
    const given = named?.slice(0, 2) ?? [...Array(width).keys()];
    const columns = axes?.columns.map((at) => given[at]) ?? given;
    const points = rows.map((row) => columns.map((at) => cost(row, at, MAX_COORDINATE)));
    const names = columns.map((at) => header[at] ?? `column ${at + left}`);
    const labels = named?.length === 3 ? rows.map((row) => `${cell(row, named[2])}`) : undefined;
    return { ...placesInstance(points, axes?.system ?? "plane", names, options), labels, cells };
  }
  const list = new CostList();
  for (const row of rows) for (let at = 0; at < widthOf(row); at++) list.push(cost(row, at));
  const square = height === width && list.length === width ** 2;
  if (as === "places") {
    const numbers = list.toJSON();
    if (numbers.length % 2 === 1 || !numbers.every((value) => Math.abs(value) <= MAX_COORDINATE)) {
      throw misfit("an x and a y for each place");
    }
    const points = numbers.flatMap((x, at) => at % 2 === 0 ? [[x, numbers[at + 1]]] : []);
    return { ...placesInstance(points, "plane", ["x", "y"], options), cells };
  }
  if (as === "matrix" || (square && !flat)) {
    const n = Math.sqrt(list.length);
    if (!Number.isInteger(n) || !(flat || square)) throw misfit("a square matrix");
    checkCities(n, "dense");
    return { graph: { kind: "dense", n, cost: list.take() }, cells };
  }
  // Rows show which half they are. A flat list is SciPy's, unless it has the zeros of a diagonal.
  const size = condensedSize(list.length);
  const lower = flat ? hasDiagonal(list, size - 1, true) : widthOf(0) < widthOf(height - 1);
  const step = (row: number) => widthOf(row) - widthOf(row - 1) === (lower ? 1 : -1);
  if (!Number.isInteger(size) || !(flat || rows.slice(1).every(step))) throw misfit("a triangle");
  const diagonal = hasDiagonal(list, size - 1, lower);
  const n = size - Number(diagonal);
  checkCities(n, "dense");
  const layout = LAYOUTS.get(`${lower ? "LOWER" : "UPPER"}_${diagonal ? "DIAG_" : ""}ROW`)!;
  const detail = `${layout.part} half by rows, ${diagonal ? "with" : "without"} its diagonal`;
  const graph = { kind: "dense", n, cost: toMatrix(layout, n, list.take()) } as const;
  return { graph, shape: "triangle", detail, cells };
}

/** Whether the list has zeros wherever that half of a matrix of `n` cities has its diagonal. */
function hasDiagonal(list: CostList, n: number, lower: boolean): boolean {
  for (let city = 0, at = 0; city < n; at += lower ? city + 2 : n - city, city++) {
    if (list.get(at) !== 0) return false;
  }
  return n > 1;
}
