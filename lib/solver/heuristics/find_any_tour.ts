import { noArc } from "../../model/costs.ts";
import type { Deadline } from "../../model/deadline.ts";
import { type DenseGraph, forEachArc, type Graph } from "../../model/graph.ts";
import type { Resumable } from "../../model/resumable.ts";
import { type Tour, tourCost } from "../../model/tour.ts";
import { patch } from "../assignment/patch.ts";
import { ANY_TOUR_MOST_CITIES, improveWorkLimit } from "../parameters.ts";
import type { DualBound } from "../pricing/dual_bound.ts";
import { untilDeadline } from "../structures/deadlines.ts";
import { candidateArcs } from "./candidate_arcs.ts";
import { improveTour } from "./improve_tour.ts";

/**
 * Some tour of a graph whose missing arcs defeat patching, if tour improvement finds one. It works
 * on a matrix in which each arc costs 0 and each missing arc 1, starting from the assignment.
 */
export function* findAnyTour(
  graph: Graph,
  assignment: DualBound,
  deadline: Deadline,
): Resumable<Tour | undefined> {
  const { n } = graph;
  const zeros = new Float64Array(n);
  if (!assignment.successor || n > ANY_TOUR_MOST_CITIES) return undefined;
  const cost = new Int32Array(n * n).fill(1);
  const gaps: DenseGraph = { kind: "dense", n, cost };
  for (let city = 0; city < n; city++) cost[city * n + city] = noArc(cost);
  yield;
  forEachArc(graph, (tail, head) => cost[tail * n + head] = 0);
  const unpriced = { ...assignment, tailDual: zeros, headDual: zeros };
  const start = yield* untilDeadline(patch(gaps, assignment.successor, unpriced), deadline);
  const candidates = yield* untilDeadline(candidateArcs(graph, assignment), deadline);
  if (!start || !candidates) return undefined;
  const { successor } = yield* improveTour(gaps, candidates, start, {
    deadline,
    floor: 0,
    workLimit: improveWorkLimit(n),
  });
  const tour = { successor, cost: tourCost(graph, successor) };
  return tour.cost < Infinity ? tour : undefined;
}
