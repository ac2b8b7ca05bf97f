/** The columns of a list, where `--columns` or `--as` says what no known header does. */
import { optionName } from "../../model/option_name.ts";
import { splitPoint } from "../places/point_cell.ts";
import { columnsNamed, fieldsNamed, findAxes, splitColumns } from "../shared/field_names.ts";
import { InputError, unexpected } from "../shared/input_error.ts";
import { isNumbering } from "../shared/match_labels.ts";
import type { ReadOptions } from "../shared/raw_instance.ts";
import { alignedHeader, type ArcColumns } from "./arc_columns.ts";
import { type PlaceColumns, pointColumn } from "./place_columns.ts";
import { plainRows, type Sample } from "./sample.ts";
import { sharedUnit } from "./units.ts";

/** Whether a cell starts as a number does. It may yet have a fault. */
const NUMERIC = /^[-+−(]?\p{Sc}?\s?[.,]?\d|^(MULTI)?POINT\s*Z?\s*\(|^SRID=/iu;

/** What the sample shows of a list. */
interface List {
  /** The last line before its entries. */
  line: number;
  header: string[];
  width: number;
  /** The entries' cells, by column. */
  columns: string[][];
  /** The columns that are mostly numbers. */
  numeric: number[];
}

/** The header is the row that has one of `names`, or else the one above the first with a number. */
function listIn(sample: Sample, names: string[] = []): List {
  const rows = plainRows(sample);
  const widths = rows.map(({ cells }) => cells.length).sort((a, b) => a - b);
  const width = widths[widths.length >> 1] ?? 0;
  const named = sample.rows.find(({ cells }) =>
    names.some((name) =>
      !/^(\d+|[A-Z])$/i.test(name) && fieldsNamed(alignedHeader(cells, [], sample), name).length > 0
    )
  );
  const first = rows.findIndex(({ cells, line }) =>
    named ? line > named.line : cells.length >= width && cells.some((cell) => NUMERIC.test(cell))
  );
  const body = first < 0 ? [] : rows.slice(first).map(({ cells }) => cells);
  const above = named ??
    (rows[first - 1]?.cells.length >= width - 1 && width > 1 ? rows[first - 1] : undefined);
  const titled = above &&
    (named || (above.cells.length > 1 && !above.cells.some((cell) => NUMERIC.test(cell))));
  const header = titled ? alignedHeader(above.cells, body, sample) : [];
  const whole = body.filter((row) => row.length >= width);
  const columns = Array.from(
    { length: Math.min(width, 200) },
    (_, at) => whole.map((row) => row[at]),
  );
  const numeric = [...columns.keys()].filter((at) =>
    2 * columns[at].filter((cell) => NUMERIC.test(cell)).length > whole.length
  );
  return {
    line: titled ? above.line : (rows[first]?.line ?? 1) - 1,
    header,
    width,
    columns,
    numeric,
  };
}

/** The columns, from 0, that look like those of arcs or of places. */
export function likelyColumns(sample: Sample): { arcs?: number[]; places?: number[] } {
  const { columns, numeric } = listIn(sample);
  const isDecimal = (at: number) => columns[at].some((cell) => /[.,]\d*[1-9]/.test(cell));
  const areEnds = (tail: number, head: number) => {
    const [tails, heads] = [new Set(columns[tail]), new Set(columns[head])];
    const shared = [...tails].filter((city) => heads.has(city)).length;
    return !isDecimal(tail) && tails.size < columns[tail].length && 2 * shared > tails.size;
  };
  const tail = columns.findIndex((_, at) => at + 1 < columns.length && areEnds(at, at + 1));
  const cost = numeric.find((at) => at > tail + 1);
  const measured = numeric.length > 2 ? numeric.filter((at) => !isNumbering(columns[at])) : numeric;
  const pair = [numeric.filter(isDecimal), measured].find((some) => some.length === 2);
  return { arcs: tail >= 0 && cost ? [tail, tail + 1, cost] : undefined, places: pair };
}

/** Undefined if the options name no list, or the table is one flat list of numbers. */
export function givenColumns(
  sample: Sample,
  options: ReadOptions,
): ArcColumns | PlaceColumns | undefined {
  const given = options.columns !== undefined;
  if (!given && !options.as) return undefined;
  const { line, header, width, columns, numeric } = listIn(sample, splitColumns(options.columns));
  if (!given && (width < 2 || plainRows(sample).length < 2)) return undefined;
  const known = !given && options.as === "places" && findAxes(header);
  if (known) return { ...known, line, header };
  const likely = likelyColumns(sample);
  const chosen = given
    ? columnsNamed(header, Math.max(width, header.length), options)
    : options.as === "places"
    ? likely.places
    : width === 3
    ? [0, 1, 2]
    : likely.arcs;
  if (!chosen) {
    const some = options.as === "arcs" ? [0, 1, numeric.at(-1) ?? 2] : numeric.slice(-2);
    const example = optionName(options, "columns", some.map((at) => at + 1).join() || undefined);
    throw new InputError(`the table has ${width} columns; name those to read, as in ${example}`);
  }
  const [first, second, third] = chosen;
  const named = Array.from(
    { length: Math.max(width, header.length) },
    (_, at) => header[at] ?? `column ${at + 1}`,
  );
  const cells = (at: number) => columns[at] ?? [];
  if (options.as !== "arcs" && chosen.length < 3 && splitPoint(cells(first)[0])) {
    return { ...pointColumn(first, cells(first)), line, header: named, label: second };
  }
  const axes = findAxes([first, second].map((at) => header[at] ?? ""));
  const isPlace = axes || third === undefined || !numeric.includes(third) ||
    (numeric.includes(first) && cells(first).some((cell) => /^-?\d+[.,]\d*[1-9]$/.test(cell)));
  const places = options.as ? options.as === "places" : isPlace && numeric.includes(second);
  if (chosen.length < (places ? 2 : 3)) {
    throw unexpected("the columns of from, to and cost, or of two coordinates", options.columns);
  }
  if (places) {
    const order = (axes?.columns ?? [0, 1]).map((at) => chosen[at]);
    return { system: axes?.system ?? "plane", columns: order, line, header: named, label: third };
  }
  const unit = sharedUnit(cells(third));
  return { line, header: named, tail: first, head: second, cost: third, unit, warnings: [] };
}
