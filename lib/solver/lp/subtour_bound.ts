import type { Highs } from "highs";
import type { Deadline } from "../../model/deadline.ts";
import type { Graph } from "../../model/graph.ts";
import type { Resumable } from "../../model/resumable.ts";
import { LP_PRICED_ARCS } from "../parameters.ts";
import { boundValue, type DualBound, unscaled } from "../pricing/dual_bound.ts";
import { costSize, fixByReducedCost, graphBound } from "../pricing/reduced_cost_fixing.ts";
import type { Row } from "../pricing/row.ts";
import { Domain } from "../structures/domain.ts";
import { SubtourLp } from "./subtour_lp.ts";

export interface SubtourBound {
  /** They hold for every arc, and are no weaker than the assignment's. */
  duals: DualBound;
  cuts: Row[];
  pivots: number;
}

/** The Held-Karp bound of a graph that has an assignment, or what the deadline allows of it. */
export function* subtourBound(
  highs: Highs,
  graph: Graph,
  assignment: DualBound,
  deadline: Deadline,
): Resumable<SubtourBound> {
  const result: SubtourBound = { duals: assignment, cuts: [], pivots: 0 };
  const most = costSize(graph);
  let guide = assignment;
  for (let width = Math.ceil(LP_PRICED_ARCS / graph.n); !deadline.passed(); width *= 1.5) {
    const core = yield* fixByReducedCost(
      graph,
      { ...guide, successor: assignment.successor },
      most,
      width | 0,
    );
    const domain = new Domain(core.graph);
    const seed = { assignment, cuts: result.cuts };
    if (domain.out.end.some((_, city) => domain.out.degree(city) === 0)) break;
    yield;
    const lp = new SubtourLp(highs, domain, core.reduced, seed, deadline);
    let bound: DualBound;
    try {
      ({ bound } = yield* lp.solve(most));
    } finally {
      lp.dispose();
    }
    yield;
    guide = graphBound(graph, unscaled(bound));
    result.cuts = lp.cuts;
    result.pivots += lp.model.pivots;
    if (guide.base / guide.scale > result.duals.base / result.duals.scale) result.duals = guide;
    if (boundValue(guide) > most) return { ...result, duals: { ...guide, base: Infinity } };
    if (width >= graph.n || boundValue(guide) >= boundValue(bound)) break;
  }
  return result;
}
