/**
 * What every reader's result goes through, whatever the format: a report of what was left out, a
 * look at the costs for signs of a misreading, and the sentence that says how the file was read.
 */
import { noArc } from "../../model/costs.ts";
import type { Graph } from "../../model/graph.ts";
import { optionName } from "../../model/option_name.ts";
import { rangeText } from "../shared/cell_range.ts";
import { endNamed } from "../shared/field_names.ts";
import { groupBy } from "../shared/group_by.ts";
import { counted, InputError, quote, unexpected } from "../shared/input_error.ts";
import { isNumbering } from "../shared/match_labels.ts";
import { isUnreadable, UNSAVED } from "../shared/number_text.ts";
import type { LeftOut, RawInstance, ReadOptions, Shape } from "../shared/raw_instance.ts";
import { terminalText } from "../shared/safe_text.ts";
import { shapeAdvice } from "./from_numbers.ts";

/** The cities whose costs are looked at, so that the look takes no time to speak of. */
const CORNER = 12;
/** More bytes than it takes to write down one city. */
const ONE_CITY_BYTES = 256;
const ORIGINS = ["rows are origins", "columns are origins"];

/** Whether a record's warning only repeats what `input.reading` says. */
export function isInformation(warning: string): boolean {
  return /^the costs are (great-circle|Euclidean) distances |^times in .* were read as seconds$/
    .test(warning);
}

/** The instance with its warnings and its `reading`. Throws if it is not what the options say. */
export function review(raw: RawInstance, bytes: number, options: ReadOptions): RawInstance {
  const shape = raw.shape ?? (raw.graph.kind === "dense" ? "matrix" : "arcs");
  checkSettled(raw, shape, options);
  const unreadable = raw.cells && raw.labels?.find(isUnreadable);
  if (unreadable === UNSAVED || unreadable?.[0] === "#") {
    throw unexpected("the name of a city", unreadable);
  }
  const warnings = [...raw.leftOut ? reportLeftOut(raw, options) : [], ...raw.warnings ?? []];
  const said = warnings.some((warning) => warning.includes("first row and column have two"));
  const doubts = shape !== "matrix" || raw.graph.kind !== "dense" ? [] : [
    unevenList(raw, options) ?? (said ? undefined : idsAsCosts(raw, options)),
    originsInColumns(raw, options),
  ];
  if (raw.graph.n === 1 && bytes > ONE_CITY_BYTES && !raw.stacked) {
    const flags = ["field", "range", "as"].map((option) => optionName(options, option)).join(", ");
    doubts.push(`all of the input gave just one city; if it has more, see ${flags}`);
  }
  warnings.push(...doubts.filter((doubt) => doubt !== undefined));
  return { ...raw, warnings, reading: sentence(raw, shape, options) };
}

/** An option that says what the numbers are, or where, must not be passed over. */
function checkSettled(raw: RawInstance, shape: Shape, options: ReadOptions): void {
  const { as = shape, range, columns } = options;
  const fits = as === shape || (as === "triangle" && shape !== "places") ||
    (as === "matrix" && !raw.cells && shape !== "places");
  const unused = [
    !fits && optionName(options, "as", as),
    range !== undefined && !raw.cells && optionName(options, "range"),
    columns !== undefined && (!raw.cells || shape === "matrix") && optionName(options, "columns"),
  ].find(Boolean);
  if (unused) throw new InputError(`${unused} cannot apply, as the file has a ${size(raw, shape)}`);
}

/** Warnings of what was neither a cost nor a label, if it could have been a city or a cost. */
function reportLeftOut(
  { leftOut = [], graph: { n }, shape }: RawInstance,
  options: ReadOptions,
): string[] {
  const isList = shape === "arcs" || shape === "places";
  const matters = ({ numbers = Infinity, cells = 0 }: LeftOut) =>
    numbers >= (isList ? 1 : Math.max(2, n / 2)) || cells > n;
  return groupBy(leftOut.filter(matters), ({ kind }) => kind).map(
    ([{ kind, line, text }, ...others]) => {
      const start = `line ${line}, from ${quote(text)} on,`;
      const outside = `${start} is no part of the ${isList ? "list" : `${n} by ${n} matrix`}`;
      const more = others.length > 0 ? ` (and ${others.length} more like it)` : "";
      const everyRow = `; if it is none, give ${optionName(options, "range", "A:ZZ")}`;
      return {
        "totals row": `the row ${quote(text)} was left out as totals${more}`,
        "totals column": `the column ${quote(text)} was left out as totals`,
        "remarks": "the last column has only text, and was left out",
        "below": `${start} and all below it are no part of the matrix, and were left out`,
        "edge": outside,
        "row": `${outside}${more}; ${optionName(options, "range")} says which cells are`,
        "comment": `${start} was left out as a comment${more}${isList ? everyRow : ""}`,
        "feature": `${quote(text)} is no point, and was left out${more}`,
      }[kind];
    },
  );
}

/** The costs among the first cities, by rows, with Infinity for no arc. */
function cornerOf({ n, cost }: Graph): number[][] {
  const cities = [...Array(Math.min(n, CORNER)).keys()];
  const absent = noArc(cost);
  return cities.map((tail) =>
    cities.map((head) => cost[tail * n + head]).map((value) => value === absent ? Infinity : value)
  );
}

function isSymmetric(rows: number[][]): boolean {
  return rows.every((row, tail) => row.every((cost, head) => cost === rows[head][tail]));
}

function unevenList({ flat, graph }: RawInstance, options: ReadOptions): string | undefined {
  if (!flat || options.as || new Set(cornerOf(graph).map((row, at) => row[at])).size === 1) return;
  const { n } = graph;
  return `the ${n * n} numbers were read as a ${n} by ${n} matrix, but its diagonal is uneven; ` +
    `if it is one, give ${optionName(options, "as", "matrix")}${shapeAdvice(n * n, 1, options)}`;
}

/**
 * How many of the first rows and columns look like ids, or like a margin. Ids are whole and mostly
 * differ. They show by their size, by their order, or by an empty corner above a diagonal of zeros.
 */
export function countIdRows(rows: number[][]): number {
  if (rows.length < 3) return 0;
  const [[corner, ...row], ...below] = rows;
  const inner = below.map((costs) => costs.slice(1));
  const deeper = rows.length > 5 && corner === Infinity && row[0] === Infinity
    ? countIdRows(inner)
    : 0;
  const sides = [row, below.map(([first]) => first)].map((side) => side.slice(deeper))
    .filter((side) => side.some(Number.isFinite));
  const rest = inner.flatMap((costs, at) => costs.toSpliced(at, 1)).filter(Number.isFinite);
  const [least, most] = [Math.min(...rest), Math.max(...rest)];
  const mayBeIds = (side: number[]) => side.every(Number.isInteger) && new Set(side).size > 1;
  if (sides.length === 0 || !sides.every(mayBeIds)) return 0;
  if (deeper > 0) return deeper + 1;
  const counts = (side: number[]) =>
    isNumbering(side.slice(0, Math.max(3, side.length - 1)).map(String));
  const isFar = (side: number[]) =>
    side.every((id) => id > 10 * most) || side.every((id) => 10 * id < least);
  // A table's reader has cleared the last cell of the diagonal.
  const diagonal = new Set(inner.slice(0, -1).map((costs, at) => costs[at]));
  const bareCorner = corner === Infinity && diagonal.size === 1 && !diagonal.has(corner);
  const standOut = rows.length > 3 && most > 0 &&
    sides.every((side) => counts(side) || isFar(side)) &&
    (corner === Infinity || (sides.length === 2 && !sides.every(counts)));
  return Number(bareCorner || standOut);
}

/** A quick test that spares most matrices the look: an even diagonal, and a first row in scale. */
function isPlainMatrix({ n, cost }: Graph): boolean {
  if (n < 3) return true;
  if (cost[0] === noArc(cost) || cost[0] !== cost[n + 1] || cost[1] === 0) return false;
  const inScale = (edge: number, inner: number) => edge <= 10 * inner && inner <= 10 * edge;
  const inner = [cost[n + 2], cost[2 * n + 1]];
  return cost[2] !== cost[1] + 1 &&
    inner.some((size) => inScale(cost[1], size) || inScale(cost[2], size));
}

function idsAsCosts(
  { graph, cells, labels, lines }: RawInstance,
  options: ReadOptions,
): string | undefined {
  if (options.labels === "none" || isPlainMatrix(graph)) return undefined;
  const rows = cornerOf(graph);
  const { top, left, bottom, right } = cells ??
    { top: 1, left: 1, bottom: graph.n, right: graph.n };
  const range = (down: number, across: number, end = bottom) =>
    optionName(
      options,
      "range",
      rangeText(
        { top: lines?.[down] ?? top + down, left: left + across, bottom: end, right },
        options.range,
      ),
    );
  const diagonal = (shift: number) => new Set(rows.slice(0, -1).map((row, at) => row[at + shift]));
  if (graph.n > 3 && diagonal(0).size > 1 && /^(0|Infinity)$/.test([...diagonal(1)].join())) {
    return "the diagonal seems to lie one column to the right; if the first column and the last row " +
      `hold no costs, give ${range(0, 1, lines?.[graph.n - 2] ?? bottom - 1)}`;
  }
  const ids = countIdRows(rows);
  if (ids === 0) return undefined;
  const [header, column] = [rows[0].slice(1), rows.slice(1).map(([id]) => id)];
  const pair = `${header}` === `${column}` || !header.some((id) => column.includes(id));
  const both = ids === 1 && cells?.left === 1 && bottom - top < graph.n && !labels &&
    !options.labels &&
    pair && isFinite(header[0] + column[0]);
  const flag = both ? optionName(options, "labels", "both") : range(ids, ids);
  return `the first row and column were read as costs, but look like ids; if they are, give ${flag}`;
}

function originsInColumns(raw: RawInstance, options: ReadOptions): string | undefined {
  if (!raw.sides) return undefined;
  const [rows, columns] = raw.sides.map(endNamed);
  const turned = (rows === "head" || columns === "tail") && rows !== columns;
  if (!turned || options.transpose || isSymmetric(cornerOf(raw.graph))) return undefined;
  return "the labels say that the columns are the origins, but the rows were read as those; " +
    `if the labels are right, give ${optionName(options, "transpose", true)}`;
}

/** A warning if most of these rounded costs are equal, or are no more than the step of rounding. */
export function flattenedWarning(graph: Graph, remedy: string): string | undefined {
  const costs = graph.kind === "dense" ? cornerOf(graph).flat() : graph.cost.slice(0, CORNER ** 2);
  const sizes = [...costs].filter(Number.isFinite).map((cost) => Math.max(1, Math.abs(cost)));
  const median = sizes.sort((a, b) => a - b)[sizes.length >> 1];
  const equal = sizes.filter((cost) => cost === median).length;
  if (graph.n < 4 || equal <= sizes.length * (median === 1 ? 0.5 : 0.75)) return undefined;
  return `rounding has made most costs equal, so many tours may tie; ${remedy}`;
}

function size({ graph: { n, cost } }: RawInstance, shape: Shape): string {
  if (shape === "places") return `list of ${counted(n, "place")}`;
  if (shape !== "arcs") return `${n} by ${n} ${shape}`;
  return `list of ${counted(cost.length, "arc")} among ${counted(n, "city", "cities")}`;
}

function sentence(raw: RawInstance, shape: Shape, options: ReadOptions): string {
  const { cells, detail, unit } = raw;
  const sheet = cells?.sheet === undefined ? "" : `${cells.sheet}!`;
  const where = raw.where || (cells && sheet + rangeText(cells, options.range));
  const mirrored = shape === "triangle" || options.as === "triangle";
  const said = [
    size(raw, shape) + (where ? ` in ${where}` : ""),
    mirrored ? "mirrored" : shape === "matrix" && ORIGINS[0],
    detail,
    shape !== "places" && unit,
  ].filter(Boolean).join(", ");
  return terminalText(said);
}

/** What a sentence on the reading becomes under `--transpose`. */
export function transposedReading(reading: string): string {
  const [rows, columns] = ORIGINS;
  return reading.includes(rows) ? reading.replace(rows, columns) : `${reading}, each arc reversed`;
}
