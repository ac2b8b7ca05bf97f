import type { Instance } from "../../model/record.ts";
import type { Resumable } from "../../model/resumable.ts";
import type { Tour } from "../../model/tour.ts";
import type { Incumbent } from "../structures/incumbent.ts";
import type { Solver } from "./solver.ts";
import { setInfeasible } from "./status.ts";
import { setProvedBound, setUpper } from "./write_bounds.ts";

/**
 * An optimal tour. Without one, the record either is infeasible, or ran out of time and keeps the
 * best tour and bound that the search reached.
 */
export function* proveOptimum(
  record: Instance,
  solver: Solver,
  best: Incumbent,
): Resumable<Tour | undefined> {
  const { tour, bound } = best;
  yield* solver.prove(best);
  if (best.proved) {
    if (!best.tour) setInfeasible(record);
    return best.tour;
  }
  if (best.tour !== tour) setUpper(record, best, "search", false);
  if (best.tour !== tour || best.bound > bound) setProvedBound(record, best);
  return undefined;
}
