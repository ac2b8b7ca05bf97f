/**
 * A strong heuristic tour, by edge-assembly crossover. Where the work allowed is too little for a
 * population to settle, iterated reversal-free 3-opt takes its place. If every tour costs what its
 * reverse does, both treat tours as undirected, which gives them many more moves.
 */
import type { Deadline } from "../../model/deadline.ts";
import type { Graph, SparseGraph } from "../../model/graph.ts";
import { Random } from "../../model/random.ts";
import type { Resumable } from "../../model/resumable.ts";
import type { Tour } from "../../model/tour.ts";
import { evolve } from "./improve/evolve.ts";
import { Incumbent } from "./improve/incumbent.ts";
import { iterate } from "./improve/iterate.ts";
import { reversibleShare } from "./improve/reversible.ts";
import { MAX_MATRIX, Terrain } from "./improve/terrain.ts";
import { Work } from "./improve/work.ts";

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

/** The smallest population needs about this many steps, times n², to settle. */
const SETTLING = 100;

/** The steps allowed at effort 1. They grow as n² up to 300 cities, and then slowly. */
function allowance(n: number): number {
  return 4e8 * Math.min((n / 300) ** 2, (n / 300) ** 0.5, 4);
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
  const { n } = graph, best = new Incumbent(graph, start, floor, onTour), random = new Random(seed);
  if (n < 3 || best.optimal || deadline.passed()) return start;
  best.offer(best.order());
  if (n === 3) return best.tour;
  const share = reversibleShare(graph, candidates, best.order());
  const views = share === 1 ? [true] : share > 0.5 ? [true, false] : [false];
  for (const undirected of views) {
    yield;
    if (best.optimal || deadline.passed()) break;
    const terrain = new Terrain(graph, candidates, undirected);
    const work = new Work(effort * allowance(n) / views.length, deadline);
    if (n <= MAX_MATRIX && work.allowed >= SETTLING * n * n) {
      yield* evolve(terrain, best, work, random);
    }
    if (!best.optimal) yield* iterate(terrain, best, work, random);
  }
  return best.tour;
}
