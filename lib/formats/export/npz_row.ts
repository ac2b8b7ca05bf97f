import { bestTour, provedBounds } from "../../model/best_known.ts";
import { forEachArc, type Graph } from "../../model/graph.ts";
import { isClosingArc, shownCost } from "../../model/input.ts";
import type { Instance, InstanceRecord } from "../../model/record.ts";
import { checkCities } from "../shared/limits.ts";
import { classCodes, regretValues } from "./npy.ts";
import { withRegretClasses } from "./regret_classes.ts";

/** One instance's part of a `.npz`. It can cross threads. */
export interface NpzRow extends Pick<InstanceRecord, "name" | "status" | "n"> {
  optimum?: number;
  /** Each in row order, and not padded. */
  arrays: {
    costs?: Float64Array;
    classes?: Int8Array;
    regret?: Float64Array;
    tour?: Int32Array;
    points?: Float64Array;
  };
}

/** An instance that failed keeps its place, with no cities. */
export function failedRow(name: string): NpzRow {
  return { name, status: "error", n: 0, arrays: {} };
}

/** `whole` is the instance's graph before any arc was dropped. */
export function npzRow(record: Instance, whole: Graph, warnings: string[]): NpzRow {
  const { name, status, n, input, coordinates } = record;
  checkCities(n, "dense");
  const costs = new Float64Array(n * n).fill(Infinity);
  for (let city = 0; city < n; city++) costs[city * n + city] = 0;
  forEachArc(whole, (tail, head, cost) => {
    if (isClosingArc(input, tail, head)) return;
    costs[tail * n + head] = shownCost(input, tail, head, cost);
  });
  const points = coordinates && Float64Array.from(coordinates.points.flat());
  if (status === "infeasible") return { name, status, n, arrays: { costs, points } };
  const best = bestTour(record);
  const arrays = {
    costs,
    points,
    classes: classCodes(withRegretClasses(record), warnings),
    regret: record.regret && regretValues(record, warnings),
    tour: best && Int32Array.from(best.tour),
  };
  return { name, status, n, optimum: provedBounds(record).optimum, arrays };
}
