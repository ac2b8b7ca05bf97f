/** Matrices in the shapes that JSON gives them. */
import type { DenseGraph } from "../../model/graph.ts";
import { shapeAdvice } from "../instance/from_numbers.ts";
import { CostList } from "../shared/cost_list.ts";
import { counted, InputError, notACost, unexpected } from "../shared/input_error.ts";
import { checkCities } from "../shared/limits.ts";
import { parseCost } from "../shared/number_text.ts";
import type { ReadOptions } from "../shared/raw_instance.ts";
import { isObject, type JsonObject } from "./parse_json.ts";
import { checkStatus, saysNoRoute } from "./replies.ts";

export type List = unknown[] | CostList;

export function isList(value: unknown): value is List {
  return Array.isArray(value) || value instanceof CostList;
}

export function itemOf(list: List, index: number): unknown {
  return list instanceof CostList ? list.get(index) : list[index];
}

/** A JSON value as a cost: Infinity for no arc, and NaN if it is neither. */
export function toCost(value: unknown, noArc?: ReadOptions["noArc"]): number {
  if (typeof value === "number") return value === -Infinity ? NaN : value;
  if (value === null || value === undefined) return Infinity;
  // Google writes a distance as {"text", "value"}, and a duration also as "160s".
  if (isObject(value) && "seconds" in value) {
    return toCost(value.seconds) + toCost(value.nanos ?? 0) / 1e9;
  }
  if (isObject(value)) return "value" in value ? toCost(value.value, noArc) : NaN;
  return typeof value === "string" ? parseCost(value.trim().replace(/(?<=\d)s$/, ""), noArc) : NaN;
}

/** What an object has under a key, or under a path of keys joined by dots. */
export function fieldAt(object: JsonObject, key: string): unknown {
  if (key in object || !key.includes(".")) return object[key];
  return key.split(".").reduce(
    (value: unknown, part) => isObject(value) ? value[part] : undefined,
    object,
  );
}

/**
 * The cost under `key` in an object that describes one arc. Throws if the object says that it
 * failed, and `where` then names it.
 */
export function costIn(
  arc: unknown,
  key: string,
  { noArc }: ReadOptions,
  where: () => string,
): number {
  if (!isObject(arc)) return arc === null ? Infinity : NaN;
  const value = fieldAt(arc, key);
  const cost = toCost(value, noArc);
  // Services put nothing, 0 or -1 where they have no cost.
  if (cost > 0 && cost < Infinity && arc.condition === undefined) return cost;
  if (saysNoRoute(arc, where)) return Infinity;
  return value === undefined && arc.condition === "ROUTE_EXISTS" ? 0 : cost;
}

/** The matrix of these rows. With `key`, each entry is an object that has its cost there. */
export function nestedMatrix(
  rows: unknown[],
  path: string,
  options: ReadOptions,
  key?: string,
): DenseGraph {
  const n = rows.length;
  const width = (rows[0] as List | undefined)?.length ?? 0;
  rows.forEach((row, at) => {
    if (!isList(row)) throw unexpected(`a list of costs at ${path}[${at}]`, row);
    if (row.length === width) return;
    throw new InputError(`expected ${width} entries at ${path}[${at}], found ${row.length}`);
  });
  if (width !== n) {
    const found = `${counted(n, "row")} and ${counted(width, "column")}`;
    throw new InputError(
      `expected a square matrix${path && ` at ${path}`}, found ${found}${
        shapeAdvice(n, width, options)
      }`,
    );
  }
  checkCities(n, "dense");
  const list = new CostList(n * n);
  const { noArc } = options;
  const inElement = (entry: unknown, key: string, tail: number, head: number): number => {
    if (tail === head) return toCost(fieldAt(Object(entry), key), noArc);
    const where = () => `at ${path}[${tail}][${head}]`;
    const cost = costIn(entry, key, options, where);
    if (cost < Infinity) checkStatus(entry as JsonObject, where);
    return cost;
  };
  (rows as List[]).forEach((row, tail) => {
    for (let head = 0; head < n; head++) {
      const entry = itemOf(row, head);
      const cost = key ? inElement(entry, key, tail, head) : toCost(entry, noArc);
      if (isNaN(cost) && tail !== head) throw notACost(entry, options, `${path}[${tail}][${head}]`);
      list.push(isNaN(cost) ? Infinity : cost);
    }
  });
  return { kind: "dense", n, cost: list.take() };
}

/** The matrix of n * n entries in row order. */
export function flatMatrix(entries: List, path: string, options: ReadOptions): DenseGraph {
  const n = Math.sqrt(entries.length);
  if (!Number.isInteger(n)) {
    const where = path && ` at ${path}`;
    throw new InputError(
      `expected a square number of entries${where}, found ${entries.length}` +
        shapeAdvice(1, entries.length, options),
    );
  }
  checkCities(n, "dense");
  if (entries instanceof CostList) return { kind: "dense", n, cost: entries.take() };
  const rows = Array.from({ length: n }, (_, row) => entries.slice(row * n, (row + 1) * n));
  return nestedMatrix(rows, path, options);
}
