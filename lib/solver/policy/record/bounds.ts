/** Reads a record's tour and bounds into the graph's costs, and writes them in the input's units. */
import { bestTour, provedOptimum } from "../../../model/best_known.ts";
import { innerTotal, innerTour, shownTotal, shownTour } from "../../../model/input.ts";
import type { Instance, LowerMethod, Upper } from "../../../model/record.ts";
import { isPermutation, type Tour, tourCost } from "../../../model/tour.ts";
import { boundValue, type DualBound } from "../../pricing/dual_bound.ts";
import { Incumbent } from "../../structures/incumbent.ts";

/** The tour with its cost, which is Infinity if it is not a tour of the graph. */
export function costedTour({ graph, input, n }: Instance, order: number[]): Tour {
  const successor = innerTour(input, order);
  return { successor, cost: isPermutation(order, n) ? tourCost(graph, successor) : Infinity };
}

/** The tour and the bound of the record's `lower`, `upper` and `classification`. */
export function incumbentOf(record: Instance): Incumbent {
  const { input, lower, upper, classification } = record;
  const order = classification?.tour ?? upper?.tour;
  const tour = order && costedTour(record, order);
  const claimed = classification?.tour ? classification.optimum : upper?.value;
  const ceiling = claimed === undefined ? Infinity : innerTotal(input, claimed);
  if (tour && tour.cost !== ceiling) {
    throw new Error(`the record's tour does not cost ${claimed} in the record's graph`);
  }
  const best = new Incumbent(Math.min(ceiling, input.required?.ceiling ?? Infinity));
  if (tour) best.offer(tour);
  for (const bound of [lower?.value, upper?.bound, classification?.optimum]) {
    if (bound !== undefined) best.raise(innerTotal(input, bound));
  }
  return best;
}

/** As {@link incumbentOf}, with what the searches for tours and regrets have found besides. */
export function bestKnown(record: Instance): Incumbent {
  const best = incumbentOf(record);
  const shown = bestTour(record);
  const optimum = provedOptimum(record);
  if (shown) best.offer(costedTour(record, shown.tour));
  if (optimum !== undefined) best.raise(innerTotal(record.input, optimum));
  return best;
}

/** Writes the bound that `duals` prove. */
export function setLower(
  record: Instance,
  duals: DualBound,
  method: LowerMethod,
  stopped: boolean,
): void {
  const value = shownTotal(record.input, boundValue(duals));
  record.lower = { value, method, ...stopped && { stopped } };
}

/** Writes the best tour. The method `exact` also tells the bound that it proved. */
export function setUpper(
  record: Instance,
  best: Incumbent,
  method: Upper["method"],
  stopped: boolean,
): void {
  const { input } = record;
  const { cost, successor } = best.tour!;
  const value = shownTotal(input, cost);
  record.upper = { value, method, tour: shownTour(input, successor), ...stopped && { stopped } };
  if (method === "exact") setProvedBound(record, best);
}

/** Adds to `upper` how far below it a search has proved that no tour lies. */
export function setProvedBound({ input, upper }: Instance, best: Incumbent): void {
  if (!upper?.tour || upper.optimum !== undefined) return;
  const { value } = upper;
  upper.bound = Math.min(Math.max(shownTotal(input, best.bound), upper.bound ?? -Infinity), value);
  if (value !== 0 || best.proved) upper.gap = (value - upper.bound) / Math.abs(value || 1);
  if (best.proved) upper.optimum = value;
}

/** Takes away the open part of a search, and the estimate that goes with it. */
export function forgetSearch(record: Instance): void {
  delete record.search;
  delete record.upper?.secondsLeft;
}
