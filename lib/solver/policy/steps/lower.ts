import { isConstrained, isPath } from "../../../model/input.ts";
import { boundValue } from "../../pricing/dual_bound.ts";
import { setLower } from "../record/bounds.ts";
import { findCutOff, setInfeasible, setStatus } from "../record/status.ts";
import { progressAt, solverFor } from "./record_search.ts";
import type { SolveStep } from "./step.ts";

/** The lower bound. `auto` is the assignment here; `reduce` may tighten it. */
export const lowerStep: SolveStep = function* (record, options, context) {
  const { deadline } = context;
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
  delete record.certificate;
  const complete = input.arcs === n * (n - 1) && !isPath(input) && !isConstrained(input);
  const cutOff = complete || n === 1 ? undefined : findCutOff(record);
  if (cutOff) {
    setInfeasible(record, cutOff);
    return {};
  }
  const solver = yield* solverFor(record, context);
  context.watch(() => progressAt(record, { bound: boundValue(solver.duals) }));
  if (method === "subtour") yield* solver.subtour();
  const { duals } = solver;
  const value = boundValue(duals);
  if (value === Infinity) setInfeasible(record, findCutOff(record));
  else if (value > (input.required?.ceiling ?? Infinity)) setInfeasible(record);
  else {
    setLower(record, duals, method, deadline.expired);
    setStatus(record);
  }
  return solver.counters;
};
