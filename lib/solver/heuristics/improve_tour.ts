/**
 * A strong heuristic tour, by edge-assembly crossover. Where the work allowed is too little for a
 * population to converge, iterated reversal-free 3-opt takes its place. If every tour costs what
 * its reverse does, both treat tours as undirected, which gives them many more moves.
 */
import type { Deadline } from "../../model/deadline.ts";
import type { Graph, SparseGraph } from "../../model/graph.ts";
import { Random } from "../../model/random.ts";
import type { Resumable } from "../../model/resumable.ts";
import type { Tour } from "../../model/tour.ts";
import { CONVERGENCE_STEPS, improveWorkLimit, MATRIX_UP_TO } from "../parameters.ts";
import { BestTour } from "./improve/best_tour.ts";
import { CandidateGraph } from "./improve/candidate_graph.ts";
import { evolve } from "./improve/evolve.ts";
import { iteratedLocalSearch } from "./improve/iterated_local_search.ts";
import { reversibleShare } from "./improve/reversible_share.ts";
import { WorkMeter } from "./improve/work_meter.ts";

export interface ImproveOptions {
  /** Cuts the work short. Nothing else depends on time. */
  deadline: Deadline;
  /** A proved lower bound: a tour that reaches it ends the search. */
  floor?: number;
  /** Scales the work. Default 1, which is about a second at 300 cities. */
  effort?: number;
  /** Default 1. */
  seed?: number;
  /** Hears of each tour that is better than all before it. */
  onTour?: (tour: Tour) => void;
}

/**
 * A tour that costs no more than `start`. `candidates` holds the most promising arcs out of and
 * into each city, with a cost that ranks them, such as a reduced cost.
 */
export function* improveTour(
  graph: Graph,
  candidates: SparseGraph,
  start: Tour,
  { deadline, floor = -Infinity, effort = 1, seed = 1, onTour }: ImproveOptions,
): Resumable<Tour> {
  const { n } = graph;
  const best = new BestTour(graph, start, floor, onTour);
  const random = new Random(seed);
  if (n < 3 || best.optimal || deadline.passed()) return start;
  best.offer(best.order());
  if (n === 3) return best.tour;
  const share = reversibleShare(graph, candidates, best.order());
  const views = share === 1 ? [true] : share > 0.5 ? [true, false] : [false];
  for (const undirected of views) {
    yield;
    if (best.optimal || deadline.passed()) break;
    const view = new CandidateGraph(graph, candidates, undirected);
    const work = new WorkMeter(effort * improveWorkLimit(n) / views.length, deadline);
    if (n <= MATRIX_UP_TO && work.limit >= CONVERGENCE_STEPS * n * n) {
      yield* evolve(view, best, work, random);
    }
    if (!best.optimal) yield* iteratedLocalSearch(view, best, work, random);
  }
  return best.tour;
}
