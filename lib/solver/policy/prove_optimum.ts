import type { Instance } from "../../model/record.ts";
import type { Tour } from "../../model/tour.ts";
import { setInfeasible } from "./no_tour.ts";
import type { Solver } from "./solver.ts";
import { incumbentOf, setProvedBound, setUpper } from "./standing.ts";

/**
 * An optimal tour. Without one, the record either is infeasible, or ran out of time and keeps the
 * best tour and bound that the search reached.
 */
export async function proveOptimum(record: Instance, solver: Solver): Promise<Tour | undefined> {
  const best = incumbentOf(record), { tour, bound } = best;
  await solver.prove(best);
  if (best.proved) {
    if (!best.tour) setInfeasible(record);
    return best.tour;
  }
  if (best.tour !== tour) setUpper(record, best, "search", false);
  if (best.tour !== tour || best.bound > bound) setProvedBound(record, best);
  return undefined;
}
