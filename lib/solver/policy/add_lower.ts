import { isPath } from "../../model/input.ts";
import { boundValue } from "../pricing/duals.ts";
import { findCutOff, setInfeasible } from "./no_tour.ts";
import type { SolveStep } from "./options.ts";
import { setLower, setStatus, solverFor } from "./standing.ts";

/** The lower bound. `auto` is the assignment here; `reduce` may tighten it. */
export const addLower: SolveStep = async (record, options, deadline) => {
  const { n, input, lower } = record;
  if (options.lower && options.lower !== "auto") (record.settings ??= {}).lower = options.lower;
  // A reduction that time left without an upper bound dropped nothing, and can start again.
  const idle = !record.upper && !record.classification?.tour;
  if (idle && deadline.remaining() > 0) {
    for (const field of ["reduction", "classification", "enumeration"] as const) {
      delete record[field];
    }
  }
  const method = record.settings?.lower ?? lower?.method ?? "assignment";
  const had = lower?.method === method && (!lower.stopped || deadline.remaining() === 0);
  if (had || (lower && record.reduction)) return undefined;
  const solver = solverFor(record, deadline);
  const whole = input.arcs === n * (n - 1) && !isPath(input) && solver.assignment.successor;
  const cutOff = whole || n === 1 ? undefined : findCutOff(record);
  if (cutOff) setInfeasible(record, cutOff);
  else {
    const duals = method === "subtour" ? await solver.subtour() : solver.assignment;
    const value = boundValue(duals);
    if (value === Infinity || value > (input.required?.ceiling ?? Infinity)) setInfeasible(record);
    else {
      setLower(record, duals, method, deadline.struck);
      setStatus(record);
    }
  }
  return solver.counters;
};
