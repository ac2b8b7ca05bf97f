/** `enumerate` with the option `best`: the cheapest tours in order, optimal or not. */
import { innerTour, shownTotal, shownTour } from "../../model/input.ts";
import { optionName } from "../../model/option_name.ts";
import type { Counters, Instance } from "../../model/record.ts";
import { isPause, type Pause } from "../../model/resumable.ts";
import { tourCost } from "../../model/tour.ts";
import { ceilingAt, heldWithin } from "./held_within.ts";
import { OptimumSearch } from "./optimum_search.ts";
import type { SolveOptions } from "./options.ts";
import { proveOptimum } from "./prove_optimum.ts";
import { incumbentOf } from "./read_bounds.ts";
import { solverFor } from "./solver_for.ts";
import { standingOf } from "./standing_of.ts";
import { setStatus } from "./status.ts";
import type { SolveStep, StepContext } from "./step.ts";
import { toursInOrder } from "./tours_in_order.ts";

/** Lists the `best` cheapest tours with their costs. */
export const addBestTours: SolveStep = function* (record, options, context) {
  const { enumeration: had, graph, input } = record;
  const isEnough = had?.costs?.length === options.best && options.within === undefined;
  if (isEnough && had!.complete) return undefined;
  const tours: number[][] = [];
  const counters: Counters = {};
  for (const item of eachBestTour(record, options, context, counters)) {
    if (isPause(item)) yield item;
    else tours.push(item);
  }
  if (record.status === "infeasible") return counters;
  const costs = tours.map((tour) => shownTotal(input, tourCost(graph, innerTour(input, tour))));
  Object.assign(record.enumeration!, { tours, costs });
  return counters;
};

/**
 * Yields the `best` cheapest tours, and of those only the ones `within` a margin if that is given.
 * Afterwards the record has their count, and lists none. Throws an Error for the user once the next
 * tour could be one that a reduction has lost.
 */
export function* eachBestTour(
  record: Instance,
  { best: wanted, within = Infinity }: SolveOptions,
  context: StepContext,
  counters: Counters,
): Generator<Pause | number[], void, void> {
  const best = incumbentOf(record);
  context.watch(() => standingOf(record));
  const solver = yield* solverFor(record, context, counters);
  const search = new OptimumSearch(solver, { best, limit: () => best.limit });
  context.watch(() => standingOf(record, { best, bound: search.bound }));
  const optimal = yield* proveOptimum(record, search);
  if (record.status === "infeasible") return;
  const held = heldWithin(record);
  const ceiling = optimal && (yield* ceilingAt(record, optimal.cost, Math.min(within, held)));
  let count = 0;
  context.watch(() => ({ ...standingOf(record, { best }), tours: `${count}` }));
  for (const item of optimal ? toursInOrder(solver, optimal.cost, ceiling!) : []) {
    yield isPause(item) ? item : shownTour(record.input, item.successor);
    if (!isPause(item) && ++count === wanted) break;
  }
  const complete = count === wanted || (optimal !== undefined && !solver.deadline.expired);
  if (complete && count !== wanted && held < within) {
    throw new Error(
      `the record was reduced with ${optionName(context, "within", held)}, so it lacks the arcs ` +
        `for more than the best ${count}; start again from the instance`,
    );
  }
  const optimum = optimal && { optimum: shownTotal(record.input, optimal.cost) };
  record.enumeration = { ...optimum, count: `${count}`, complete, tours: [], costs: [] };
  solver.count("tours", count);
  setStatus(record);
}
