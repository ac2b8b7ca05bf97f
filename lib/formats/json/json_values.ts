/** The lists in a JSON value that `--as`, `--range` and `--columns` may be about. */
import { fromNumbers, type Values } from "../instance/from_numbers.ts";
import type { RawInstance, ReadOptions } from "../shared/raw_instance.ts";
import type { Candidate } from "./find_costs.ts";
import { isList, itemOf, type List } from "./json_matrix.ts";
import { isObject } from "./parse_json.ts";

/** The value itself if it is such a list, or else those under its keys. */
export function findValues(value: unknown, options: ReadOptions): Candidate[] {
  const whole = options.field === undefined || !isObject(value)
    ? candidate("", value, options)
    : [];
  if (whole.length > 0 || !isObject(value)) return whole;
  const all = Object.keys(value).flatMap((key) => candidate(key, value[key], options));
  // A flat list beside rows is more likely the demands than the places.
  const nested = all.filter(({ flat }) => !flat);
  const chosen = options.as !== "triangle" && options.field === undefined && nested.length > 0;
  return (chosen ? nested : all).map((found) => ({ ...found, owners: [value] }));
}

function candidate(path: string, value: unknown, { range, columns }: ReadOptions): Candidate[] {
  const rows = isList(value) ? value : namedRows(value);
  const first = itemOf(rows, 0);
  // The keys of objects say what they are, unless the options pick among them.
  const speaks = isObject(first) && (range ?? columns) === undefined;
  if (rows.length === 0 || typeof first === "string" || speaks) return [];
  function read(options: ReadOptions): RawInstance {
    const raw = fromNumbers(valuesOf(rows), options);
    const named = isObject(value) && rows.length === raw.graph.n;
    return named ? { ...raw, labels: Object.keys(value) } : raw;
  }
  return [{ path, owners: [], likely: true, flat: typeof first !== "object", read }];
}

/** The rows of an object that has three or more of one length, each under a name. */
function namedRows(value: unknown): unknown[] {
  const rows = isObject(value) ? Object.values(value) : [];
  const fits = (row: unknown) =>
    isList(row) && !isList(itemOf(row, 0)) && row.length === (rows[0] as List).length;
  return rows.length > 2 && rows.every(fits) ? rows : [];
}

function valuesOf(rows: List): Values {
  const first = itemOf(rows, 0);
  if (isObject(first)) {
    const header = Object.keys(first);
    const at = (row: number, column: number) => Object(itemOf(rows, row))[header[column]];
    return { header, height: rows.length, width: () => header.length, at };
  }
  const rowAt = (row: number) => isList(first) ? itemOf(rows, row) as List : rows;
  return {
    height: isList(first) ? rows.length : 1,
    width: (row) => rowAt(row)?.length ?? 0,
    at: (row, column) => itemOf(rowAt(row), column),
  };
}
