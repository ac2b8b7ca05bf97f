import type { Deadline } from "../../model/deadline.ts";
import type { Graph } from "../../model/graph.ts";
import type { Resumable } from "../../model/resumable.ts";
import { boundValue, type Duals } from "../pricing/duals.ts";
import { countPriced, fixByReducedCost } from "../pricing/reduced_cost_fixing.ts";
import { AssignmentSearch } from "./assignment_search.ts";
import type { Incumbent } from "../structures/incumbent.ts";

/** Below this many arcs, a sparse copy is cheaper to price again than a matrix. */
const WORTH_COPYING = 1_000_000;

/** The work of setting up a search, for each arc. */
const SET_UP = 20;

export interface Effort {
  /** Give up after about this many arc scans. */
  budget: number;
  /** Stop at the first tour, optimal or not. */
  anyTour?: boolean;
}

/**
 * Assignment search by iterative deepening. The limit starts just above the bound, where few arcs
 * stand, and its distance doubles. Each round that ends raises the bound. Returns the nodes met.
 */
export function* deepen(
  graph: Graph,
  duals: Duals,
  best: Incumbent,
  deadline: Deadline,
  { budget, anyTour }: Effort,
): Resumable<number> {
  const floor = boundValue(duals);
  best.raise(floor);
  if (best.proved) return 0;
  if ((yield* countPriced(graph, duals, best.limit, WORTH_COPYING)) <= WORTH_COPYING) {
    graph = (yield* fixByReducedCost(graph, duals, best.limit)).graph;
  }
  let nodes = 0, reach = anyTour ? Infinity : Math.floor((best.limit - floor) / 128);
  for (; !best.proved && !deadline.passed(); reach = Math.max(1, 2 * reach)) {
    const limit = Math.min(best.limit, floor + reach), most = budget / SET_UP;
    if (limit < best.bound) continue;
    if (most < Infinity && (yield* countPriced(graph, duals, limit, most)) > most) break;
    const priced = yield* fixByReducedCost(graph, duals, limit);
    const search = new AssignmentSearch(priced, limit, deadline);
    const done = yield* searchDown(search, best, { budget, anyTour });
    nodes += search.nodes;
    budget -= search.work + SET_UP * search.domain.head.length;
    if (!done) break;
    best.raise(search.limit + 1);
  }
  return nodes;
}

/** Lowers the search's limit with each tour. True if it ran to its end. */
export function* searchDown(
  search: AssignmentSearch,
  best: Incumbent,
  effort: Effort,
): Resumable<boolean> {
  for (;;) {
    const outcome = yield* search.next(effort.budget - search.work);
    if (outcome !== "tour") return outcome === "done";
    best.offer(search.tour);
    search.limit = best.limit;
    if (best.proved || effort.anyTour) return best.proved;
  }
}
