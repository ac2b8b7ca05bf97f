import { shownTotal, shownTour } from "../../model/input.ts";
import type { Counters, Enumeration, Instance } from "../../model/record.ts";
import { isPause, type Pause, type Resumable } from "../../model/resumable.ts";
import { NOT_FAT } from "../search/witnesses.ts";
import { addBestTours, eachBestTour } from "./add_best_tours.ts";
import { decideArcs } from "./decide_arcs.ts";
import { inTime } from "./in_time.ts";
import type { OptimumSearch } from "./optimum_search.ts";
import type { SolveOptions } from "./options.ts";
import { proveOptimum, searchFor } from "./prove_optimum.ts";
import { incumbentOf } from "./read_bounds.ts";
import type { Solver } from "./solver.ts";
import { solverFor, solverOn } from "./solver_for.ts";
import { standingOf } from "./standing_of.ts";
import { isDecided, setStatus } from "./status.ts";
import type { SolveStep, StepContext, TourStep } from "./step.ts";
import { toursWithin } from "./tours_within.ts";

const MAX_TOURS = 1_000_000;
const LISTED = 100;

/** Counts the optimal tours, and lists the first that it meets. */
export const addEnumeration: SolveStep = function* (record, options, context) {
  if (options.best !== undefined) return yield* addBestTours(record, options, context);
  if (record.enumeration?.costs) delete record.enumeration;
  const { list = LISTED } = options;
  const wanted = list === "all" ? Infinity : list;
  const had = record.enumeration;
  if (had?.complete && had.tours.length >= Math.min(wanted, Number(had.count))) return undefined;
  const tours: number[][] = [];
  const counters: Counters = {};
  for (const item of countTours(record, options, context, wanted, counters)) {
    if (isPause(item)) yield item;
    else tours.push(item);
  }
  if (record.status === "infeasible") return counters;
  const found = record.enumeration!;
  found.tours = tours;
  const worse = had && context.deadline.expired && Number(had.count) > Number(found.count);
  if (worse) record.enumeration = had;
  setStatus(record);
  return counters;
};

/** Yields the optimal tours of a reduced record. Afterwards it has their count, and lists none. */
export const eachTour: TourStep = function* (record, options, context) {
  const counters: Counters = {};
  if (options.best !== undefined) yield* eachBestTour(record, options, context, counters);
  else yield* countTours(record, options, context, Infinity, counters);
  return counters;
};

/**
 * The solver to list the tours with. An instance that needed the LP has its arcs decided first,
 * since that search divides out the symmetry, and listing cannot.
 */
function* listingSolver(
  { lower, classification }: Instance,
  search: OptimumSearch,
): Resumable<Solver> {
  const { solver } = search;
  const decided = classification && isDecided(classification);
  if (lower?.method !== "subtour" || decided || solver.isTiny) return solver;
  const witnesses = yield* inTime(decideArcs(search, () => {}), solver.deadline);
  if (!witnesses || solver.deadline.passed()) return solver;
  return yield* solverOn(witnesses.arcsIn(solver.graph, NOT_FAT), solver);
}

/** Sets the record's `enumeration`, and yields the first `wanted` tours on the way. */
function* countTours(
  record: Instance,
  { maxTours = MAX_TOURS }: SolveOptions,
  context: StepContext,
  wanted: number,
  counters: Counters,
): Generator<Pause | number[], void, void> {
  const incumbent = incumbentOf(record);
  context.watch(() => standingOf(record));
  const solver = yield* solverFor(record, context, counters);
  const search = searchFor(record, solver, incumbent, true);
  context.watch(() => standingOf(record, { best: incumbent, bound: search.bound }));
  const best = yield* proveOptimum(record, search);
  if (record.status === "infeasible") return;
  let count = 0;
  let more = !best;
  const tours = best
    ? toursWithin(yield* listingSolver(record, search), search.target.limit())
    : [];
  for (const item of tours) {
    if (isPause(item)) yield item;
    else if ((more = count >= maxTours)) break;
    else if (count++ < wanted) yield shownTour(record.input, item.successor);
  }
  const optimum: Pick<Enumeration, "optimum"> = best
    ? { optimum: shownTotal(record.input, best.cost) }
    : {};
  const complete = !more && !solver.deadline.expired;
  record.enumeration = { ...optimum, count: `${count}`, complete, tours: [] };
  solver.count("tours", count);
  setStatus(record);
}
