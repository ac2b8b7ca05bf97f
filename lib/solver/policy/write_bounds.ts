/** Puts a tour and bounds in a record, in the input's units. */
import { shownTotal, shownTour } from "../../model/input.ts";
import type { Instance, LowerMethod, Upper } from "../../model/record.ts";
import { boundValue, type DualBound } from "../pricing/dual_bound.ts";
import type { Incumbent } from "../structures/incumbent.ts";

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
