/**
 * A strong heuristic tour, by edge-assembly crossover. Where the work allowed is too little for a
 * population to converge, iterated reversal-free 3-opt takes its place. If tours cost about what
 * their reverses do, they are bred as undirected, which gives many more moves.
 */
import type { Deadline } from "../../model/deadline.ts";
import type { Graph, SparseGraph } from "../../model/graph.ts";
import { Random } from "../../model/random.ts";
import type { Resumable } from "../../model/resumable.ts";
import type { Tour } from "../../model/tour.ts";
import { individualWork, NEARLY_SYMMETRIC, OVERRUN, POPULATION } from "../parameters.ts";
import type { DualBound } from "../pricing/dual_bound.ts";
import { asymmetry } from "./improve/asymmetry.ts";
import { BestTour } from "./improve/best_tour.ts";
import { CandidateGraph } from "./improve/candidate_graph.ts";
import { evolve } from "./improve/evolve.ts";
import { Founders } from "./improve/founders.ts";
import { LocalSearch } from "./improve/local_search.ts";
import type { FractionalArc } from "./improve/random_tour.ts";
import { WorkMeter } from "./improve/work_meter.ts";

export interface ImproveOptions {
  /** Cuts the work short. Nothing else depends on time. */
  deadline: Deadline;
  /** A proved lower bound: a tour that reaches it ends the search. */
  floor?: number;
  /** Steps to spend. A population that has not converged by then may take some more. */
  workLimit: number;
  /** Default 1. Nearly symmetric costs are bred as undirected for odd seeds only. */
  seed?: number;
  /** Whether every arc is known to cost what its reverse does. */
  mirrored?: boolean;
  /** Duals that leave no arc a negative reduced cost, by which to tell an offset in the costs. */
  assignment?: DualBound;
  /** A fractional tour, such as an LP's solution, from which first individuals are rounded. */
  fractional?: FractionalArc[];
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
  options: ImproveOptions,
): Resumable<Tour> {
  const { n } = graph;
  const { deadline, floor = -Infinity, workLimit, seed = 1, onTour, fractional = [] } = options;
  const best = new BestTour(graph, start, floor, onTour);
  const random = new Random(seed);
  if (n < 3 || best.optimal || deadline.passed()) return start;
  best.offer(best.order());
  if (n === 3) return best.tour;
  const skew = options.mirrored
    ? 0
    : asymmetry(graph, candidates, best.order(), options.assignment);
  const reverses = skew === 0 || (skew < NEARLY_SYMMETRIC && seed % 2 === 1);
  const view = options.mirrored ? "mirrored" : reverses ? "summed" : "directed";
  const bred = new CandidateGraph(graph, candidates, view);
  yield;
  const exact = reverses && skew > 0 ? new CandidateGraph(graph, candidates, "directed") : bred;
  if (OVERRUN * workLimit >= POPULATION.fewest * individualWork(n)) {
    const work = new WorkMeter(OVERRUN * workLimit, deadline);
    yield* evolve(new Founders(bred, exact, fractional, work, random), best, workLimit);
  } else yield* iteratedLocalSearch(exact, best, new WorkMeter(workLimit, deadline), random);
  return best.tour;
}

/** Iterated local search from the best tour, until the work is spent. Needs four cities. */
function* iteratedLocalSearch(
  candidates: CandidateGraph,
  best: BestTour,
  work: WorkMeter,
  random: Random,
): Resumable {
  const search = new LocalSearch(candidates, work);
  let room = (best.tour.cost - best.floor) * (candidates.skewed ? 2 : 1);
  room -= yield* search.optimize(best.order());
  while (room > 0 && !work.over()) {
    room -= search.kick(random);
    if (work.pauseDue()) yield;
  }
  best.offer(search.order);
}
