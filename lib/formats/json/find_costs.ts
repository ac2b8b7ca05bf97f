/** Searches a JSON value for everything that may be the costs. */
import {
  costRank,
  lastKey,
  namesMatrix,
  namesOtherTable,
  withoutReverses,
} from "../shared/field_names.ts";
import type { RawInstance, ReadOptions } from "../shared/raw_instance.ts";
import { indexedReply, isIndexedReply } from "./indexed_reply.ts";
import { arcKeys, listedArcs, mappedArcs, numberKeys } from "./json_arcs.ts";
import { flatMatrix, isList, itemOf, type List, nestedMatrix, toCost } from "./json_matrix.ts";
import { isObject, type JsonObject } from "./parse_json.ts";

export interface Candidate {
  /** The keys that lead to it, joined by dots. */
  path: string;
  /** The objects that it lies in, the nearest first. */
  owners: JsonObject[];
  /** Whether its name and shape make it likely without `--field`. */
  likely: boolean;
  /** Whether it is one list of numbers, which does not show its shape. */
  flat?: boolean;
  read(options: ReadOptions): RawInstance;
}

const MAX_DEPTH = 8;
const ARCS_NAME = /^(edges|arcs|links|edge_?list)$/i;

function join(path: string, key: string): string {
  return path ? `${path}.${key}` : key;
}

/** The candidates in `value`, which lies at `path`. */
export function* findCosts(
  value: unknown,
  path = "",
  owners: JsonObject[] = [],
): Generator<Candidate> {
  if (isList(value)) return yield* inList(value, path, owners);
  if (!isObject(value) || owners.length === MAX_DEPTH) return;
  const rows = Object.values(value);
  const inner = rows.filter(isObject);
  const linked = inner.some((row) => Object.keys(row).some((key) => Object.hasOwn(value, key)));
  if (
    linked && inner.length === rows.length && !inner.some((row) => Object.values(row).some(isList))
  ) {
    const keys = numberKeys(inner.flatMap(Object.values));
    for (const key of keys.length > 0 ? keys : [undefined]) {
      const read = (options: ReadOptions) =>
        mappedArcs(value as Record<string, JsonObject>, path, key, options);
      yield { path: key ? join(path, key) : path, owners, likely: true, read };
    }
    return;
  }
  if (hasNamedRows(value)) {
    const read = (options: ReadOptions) => ({
      graph: nestedMatrix(rows, path, options),
      labels: Object.keys(value),
      warnings: ["each named list was read as a row"],
    });
    return yield { path, owners, likely: true, read };
  }
  for (const [key, field] of Object.entries(value)) {
    yield* findCosts(field, join(path, key), [value, ...owners]);
  }
}

function* inList(list: List, path: string, owners: JsonObject[]): Generator<Candidate> {
  const name = lastKey(path);
  const first = itemOf(list, 0);
  const named = namesMatrix(name);
  const found = (likely: boolean, read: Candidate["read"], key?: string): Candidate => (
    { path: key ? join(path, key) : path, owners, likely, read }
  );
  if (list.length === 0) return;
  if (!Array.isArray(list) || typeof first !== "object" || first === null) {
    if (list.length > 1 && isNaN(toCost(itemOf(list, 1)))) return;
    const square = Number.isInteger(Math.sqrt(list.length));
    const read = (options: ReadOptions) => ({ graph: flatMatrix(list, path, options), flat: true });
    const counted = owners.length > 0 && "numOrigins" in owners[0];
    return yield { ...found(named && (square || counted || path === ""), read), flat: true };
  }
  const arcs = (key?: string) => (options: ReadOptions) =>
    listedArcs(list, path, key, owners[0] ?? {}, options);
  if (isIndexedReply(list)) {
    for (const key of numberKeys(list).filter((key) => !/index$|^condition$|^status/i.test(key))) {
      yield found(true, (options) => indexedReply(list, path, key, options), key);
    }
    return;
  }
  if (isList(first) && first.length === 3 && (ARCS_NAME.test(name) || isNamedArc(first))) {
    return yield found(true, arcs());
  }
  // Google's Distance Matrix wraps each row.
  const rows = list.map((row) => isObject(row) && isList(row.elements) ? row.elements : row);
  const labels = arcKeys(first) ? undefined : rowKeys(list);
  if (isList(rows[0])) {
    const keys = numberKeys(rows.slice(0, 3).flatMap((row) => Array.isArray(row) ? row : []));
    const square = rows[0].length === rows.length && !namesOtherTable(name);
    for (const key of keys.length > 0 ? keys : [undefined]) {
      const read = (options: ReadOptions) => ({ graph: nestedMatrix(rows, path, options, key) });
      yield found(
        key ? costRank(lastKey(key)) < Infinity : named || square,
        read,
        key,
      );
    }
  } else if (labels) {
    yield found(named, (options) => ({
      graph: nestedMatrix(list.map((row) => labels.map((key) => Object(row)[key])), path, options),
      labels,
    }));
  } else {
    const ends = list.slice(0, 3).map(arcKeys).find(Boolean);
    const keys = ends ? numberKeys(list).filter((key) => !ends.includes(key)) : [];
    const forward = withoutReverses(keys, {});
    for (const key of keys) yield found(forward.includes(key), arcs(key), key);
  }
}

/** Whether each of n keys has a list of n costs, with nothing on the diagonal. */
function hasNamedRows(value: JsonObject): boolean {
  const entries = Object.entries(value);
  return entries.length > 2 &&
    entries.every(([key, row], at) =>
      isList(row) && row.length === entries.length && costRank(key) >= 3 &&
      [0, Infinity].includes(toCost(itemOf(row, at)))
    );
}

function isNamedArc(row: List): boolean {
  return [0, 1].every((at) =>
    typeof itemOf(row, at) === "string" && isNaN(toCost(itemOf(row, at)))
  );
}

/** The labels, if each object is a row of a square matrix, as in pandas' `orient="records"`. */
function rowKeys(list: unknown[]): string[] | undefined {
  if (!list.every(isObject)) return undefined;
  const all = Object.keys(list[0]);
  const blank = (cost: number) => cost === 0 || cost === Infinity;
  const others = (key: string) => all.filter((other) => other !== key);
  const index = all.length !== list.length + 1
    ? undefined
    : all.find((key) =>
      isNaN(toCost(list[0][key])) && others(key).every((label, at) => list[at][key] === label)
    );
  const keys = index === undefined ? all : others(index);
  if (keys.length !== list.length) return undefined;
  const fits = (row: JsonObject, at: number) =>
    Object.keys(row).length === all.length && blank(toCost(row[keys[at]]));
  return list.every(fits) ? keys : undefined;
}
