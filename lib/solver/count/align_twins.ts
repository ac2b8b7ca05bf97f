/**
 * Adding a constant to every arc out of a city, or into it, changes all tours alike. So cities whose
 * costs differ only by such constants can change places as twins do. That is common once the fat
 * arcs are gone: where the assignment bound is the optimum, any two cities with the same neighbours
 * are of that sort.
 */
import { maxCost } from "../../model/costs.ts";
import { arcCost, type SparseGraph } from "../../model/graph.ts";
import type { Resumable } from "../../model/resumable.ts";
import { byRows } from "../structures/by_rows.ts";
import { findSymmetry } from "../structures/symmetry.ts";

/** What a city's arcs out and in cost above those of its twin. */
interface Shift {
  out: number;
  into: number;
}

/** The graph with those constants taken off, so that such cities are twins. */
export function* alignTwins(graph: SparseGraph): Resumable<SparseGraph> {
  const { n, head } = graph;
  const { members } = yield* findSymmetry({ ...graph, cost: new Int32Array(head.length) }, false);
  const shifts = new Array<Shift>(n).fill({ out: 0, into: 0 });
  for (const cities of members.filter((cities) => cities.length > 1)) {
    const models: number[] = [];
    for (const city of cities) {
      let shift: Shift | undefined;
      for (let at = 0; !shift && at < models.length; at++) shift = shiftOf(graph, city, models[at]);
      if (shift) shifts[city] = shift;
      else models.push(city);
      yield;
    }
  }
  const cost = new Float64Array(head.length);
  const most = maxCost(n);
  const inRange = yield* byRows(graph, (tail, from, to) => {
    for (let arc = from; arc < to; arc++) {
      cost[arc] = graph.cost[arc] - shifts[tail].out - shifts[head[arc]].into;
      if (Math.abs(cost[arc]) > most) return false;
    }
  });
  return inRange ? { ...graph, cost } : graph;
}

/** The two cities must have the same neighbours. */
function shiftOf(graph: SparseGraph, city: number, model: number): Shift | undefined {
  const out = commonGap(graph.n, city, model, (own, other) => arcCost(graph, own, other));
  if (out === undefined) return undefined;
  const into = commonGap(graph.n, city, model, (own, other) => arcCost(graph, other, own));
  if (into === undefined) return undefined;
  const agrees = arcCost(graph, city, model) - out === arcCost(graph, model, city) - into;
  return agrees ? { out, into } : undefined;
}

function commonGap(
  n: number,
  city: number,
  model: number,
  costOf: (own: number, other: number) => number,
): number | undefined {
  let gap: number | undefined;
  for (let other = 0; other < n; other++) {
    if (other === city || other === model) continue;
    const cost = costOf(city, other);
    if (cost === Infinity) continue;
    const own = cost - costOf(model, other);
    if (own !== (gap ??= own)) return undefined;
  }
  return gap;
}
