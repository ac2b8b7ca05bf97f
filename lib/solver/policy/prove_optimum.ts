import type { Instance } from "../../model/record.ts";
import type { Resumable } from "../../model/resumable.ts";
import type { Tour } from "../../model/tour.ts";
import type { Incumbent } from "../structures/incumbent.ts";
import { OptimumSearch } from "./optimum_search.ts";
import { limitFor } from "./read_bounds.ts";
import type { Solver } from "./solver.ts";
import { setInfeasible } from "./status.ts";
import { setProvedBound, setUpper } from "./write_bounds.ts";

/** A search that keeps every optimal tour. With `resume`, it goes on with the reduction's tree. */
export function searchFor(
  record: Instance,
  solver: Solver,
  best: Incumbent,
  resume: boolean,
): OptimumSearch {
  const { workspace } = solver.options;
  const lp = resume ? workspace.get("search", solver.deadline) : undefined;
  workspace.forget("search");
  const limit = () => limitFor(record, best.tour?.cost ?? best.ceiling);
  return new OptimumSearch(solver, { best, limit }, lp);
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
