/**
 * Twins but for a charge, as in `twin_shifts.ts`, are common once the fat arcs are gone: where the
 * assignment bound is the optimum, any two cities with the same neighbours are of that sort.
 */
import { MAX_TOTAL } from "../../model/costs.ts";
import type { SparseGraph } from "../../model/graph.ts";
import type { Resumable } from "../../model/resumable.ts";
import { costRange } from "../pricing/reduced_cost_fixing.ts";
import { byRows } from "../structures/by_rows.ts";
import { findSymmetry } from "../structures/symmetry.ts";
import { type Shift, shiftOf } from "../structures/twin_shifts.ts";

/** The graph with those charges taken off, so that such cities are twins. */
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
  let spread = 0;
  yield* byRows(graph, (_tail, from, to) => {
    for (let arc = from; arc < to; arc++) cost[arc] = graph.cost[arc] - shifts[head[arc]].into;
    // Taking off each row's least cost removes the charge out, and keeps the totals in range.
    const [least, most] = costRange(cost, from, to);
    for (let arc = from; arc < to; arc++) cost[arc] -= least;
    spread += most - least;
  });
  return spread <= 2 * MAX_TOTAL ? { ...graph, cost } : graph;
}
