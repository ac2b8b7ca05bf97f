import { noArc } from "../../model/costs.ts";
import type { Deadline } from "../../model/deadline.ts";
import { type DenseGraph, forEachArc, type Graph } from "../../model/graph.ts";
import type { Resumable } from "../../model/resumable.ts";
import { type Tour, tourCost } from "../../model/tour.ts";
import type { Duals } from "../pricing/duals.ts";
import { candidateArcs } from "./candidates.ts";
import { improveTour } from "./improve.ts";
import { patch } from "./patch.ts";

/** A matrix of more cities than this would take too much memory. */
const MOST_CITIES = 5000;

/**
 * Some tour of a graph whose missing arcs defeat patching, if tour improvement finds one. It works
 * on a matrix in which each arc costs 0 and each missing arc 1, starting from the assignment.
 */
export function* findAnyTour(
  graph: Graph,
  assignment: Duals,
  deadline: Deadline,
): Resumable<Tour | undefined> {
  const { n } = graph, zeros = new Float64Array(n);
  if (!assignment.successor || n > MOST_CITIES) return undefined;
  const cost = new Int32Array(n * n).fill(1), gaps: DenseGraph = { kind: "dense", n, cost };
  for (let city = 0; city < n; city++) cost[city * n + city] = noArc(cost);
  forEachArc(graph, (tail, head) => cost[tail * n + head] = 0);
  const unpriced = { ...assignment, tailDual: zeros, headDual: zeros };
  const start = yield* patch(gaps, assignment.successor, unpriced);
  const candidates = yield* candidateArcs(graph, assignment);
  const { successor } = yield* improveTour(gaps, candidates, start!, { deadline, floor: 0 });
  const tour = { successor, cost: tourCost(graph, successor) };
  return tour.cost < Infinity ? tour : undefined;
}
