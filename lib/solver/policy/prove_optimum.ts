import type { Graph } from "../../model/graph.ts";
import type { Instance } from "../../model/record.ts";
import type { Resumable } from "../../model/resumable.ts";
import type { Tour } from "../../model/tour.ts";
import type { Target } from "../search/tree_search.ts";
import { Incumbent } from "../structures/incumbent.ts";
import { OptimumSearch } from "./optimum_search.ts";
import { bestKnown, limitFor } from "./read_bounds.ts";
import { solverOn } from "./solver_for.ts";
import { setInfeasible } from "./status.ts";
import { setProvedBound, setUpper } from "./write_bounds.ts";

/** The best tour, and every tour that counts as optimal beside it. */
export function optimalTours(record: Instance, best: Incumbent): Target {
  return { best, limit: () => limitFor(record, best.tour?.cost ?? best.ceiling) };
}

/** Has the search go on with the reduction's tree and tours, if they are at hand. */
export function resume(search: OptimumSearch): void {
  const { deadline, options: { workspace } } = search.solver;
  const earlier = workspace.get("search", deadline);
  workspace.forget("search");
  search.tours = earlier?.tours ?? [];
  // A tree that has decided arcs lacks the tours that its witnesses made needless.
  const { best, limit } = search.target;
  if (earlier?.witnesses && !(best.proved && earlier.witnesses.limit === limit())) return;
  search.lp = earlier?.lp;
  search.witnesses = earlier?.witnesses;
}

/**
 * An optimal tour. Without one, the record either is infeasible, or ran out of time and keeps the
 * best tour and bound that the search reached.
 */
export function* proveOptimum(
  record: Instance,
  search: OptimumSearch,
): Resumable<Tour | undefined> {
  const { best } = search.target;
  const { tour, bound } = best;
  yield* search.prove();
  if (best.proved) {
    if (!best.tour) setInfeasible(record);
    return best.tour;
  }
  if (best.tour !== tour) setUpper(record, best, "search", false);
  if (best.tour !== tour || best.bound > bound) setProvedBound(record, best);
  return undefined;
}

/**
 * An optimal tour that does not depend on whether the search went on from an earlier stage's tree.
 * It is found again on `graph`, which has every optimal tour, if need be and if there is time.
 */
export function* tourToShow(
  record: Instance,
  { solver, target }: OptimumSearch,
  graph: Graph,
): Resumable<Tour> {
  const best = target.best.tour!;
  const wasGiven = bestKnown(record).tour?.cost === best.cost;
  if (wasGiven || record.lower?.method !== "subtour" || solver.deadline.passed()) return best;
  const again = new Incumbent(best.cost);
  again.raise(best.cost);
  yield* new OptimumSearch(yield* solverOn(graph, solver), { best: again, limit: () => best.cost })
    .prove();
  return again.tour ?? best;
}
