/** A record's tour and bounds, in the graph's costs. */
import { bestTour, provedOptimum } from "../../model/best_known.ts";
import { fromUnits } from "../../model/costs.ts";
import { innerTotal, innerTour } from "../../model/input.ts";
import type { Instance } from "../../model/record.ts";
import { isPermutation, type Tour, tourCost } from "../../model/tour.ts";
import { Incumbent } from "../structures/incumbent.ts";

/** The tour with its cost, which is Infinity if it is not a tour of the graph. */
export function costedTour({ graph, input, n }: Instance, order: number[]): Tour {
  const successor = innerTour(input, order);
  return { successor, cost: isPermutation(order, n) ? tourCost(graph, successor) : Infinity };
}

/** The tour and the bound that the record's graph was last cut down with, or is to be. */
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

/** The most that a tour may cost to count as optimal, if the best one costs `cost`. */
export function limitFor(record: Instance, cost: number): number {
  return limitAt(record, cost, record.settings?.within ?? 0);
}

/** The most that a tour may cost to be within `margin`, in the input's units, of `cost`. */
export function limitAt({ input }: Instance, cost: number, margin: number): number {
  // No two tours differ by more than 2^49, so a larger margin only leaves the exact range.
  const above = Math.min(fromUnits(margin, input.decimals), 2 ** 49);
  return Math.min(cost + above, input.required?.ceiling ?? Infinity);
}
