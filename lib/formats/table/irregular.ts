/** Matrices whose rows differ in length. */
import { costsLike } from "../../model/costs.ts";
import { checkCities } from "../shared/limits.ts";
import type { RawInstance } from "../shared/raw_instance.ts";
import { holdsData } from "./find_matrix.ts";
import { firstText, type Grid, type Row } from "./grid.ts";

/** The number of cities alone in a line, and then the matrix with line ends anywhere. */
export function countedMatrix({ list }: Grid, rows: Row[]): RawInstance | undefined {
  const top = rows.findLastIndex((row) => row.texts > 0) + 1, body = rows.slice(top + 1);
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
  return { graph: { kind: "dense", n, cost } };
}

/** Half of a symmetric matrix with its diagonal: each row is one cell longer or one shorter. */
export function triangle({ list }: Grid, rows: Row[]): RawInstance | undefined {
  const last = rows.at(-1)!, left = last.texts, lower = last.width - left > 1;
  const n = lower ? last.width - left : rows.filter((row) => row.costs > 0).length;
  const body = rows.slice(-n), length = (city: number) => lower ? city + 1 : n - city;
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
  };
}
