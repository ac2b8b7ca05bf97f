import { shownTotal } from "../model/input.ts";
import type { Instance } from "../model/record.ts";
import type { Tour } from "../model/tour.ts";
import { setInfeasible } from "./no_tour.ts";
import type { Solver } from "./solver.ts";
import { incumbentOf, setUpper } from "./standing.ts";

/**
 * An optimal tour. Without one, the record either is infeasible, or ran out of time and keeps the
 * best tour and bound that the search reached.
 */
export async function proveOptimum(record: Instance, solver: Solver): Promise<Tour | undefined> {
  const best = incumbentOf(record), { bound } = best;
  await solver.prove(best);
  if (best.proved) {
    if (!best.tour) setInfeasible(record);
    return best.tour;
  }
  const value = best.tour && shownTotal(record.input, best.tour.cost);
  if (best.tour && (best.bound > bound || value !== record.upper?.value)) {
    setUpper(record, best, "exact", true);
  }
  return undefined;
}
