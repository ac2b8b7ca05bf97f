/** `enumerate` with the option `best`: the cheapest tours in order, optimal or not. */
import { innerTour, shownTotal, shownTour } from "../../model/input.ts";
import type { Counters, Instance } from "../../model/record.ts";
import { isPause, type Pause } from "../../model/resumable.ts";
import { tourCost } from "../../model/tour.ts";
import { WORK_LIMITS } from "../parameters.ts";
import { ceilingAt, graphLimitOf, lacksArcs } from "./graph_limit.ts";
import { OptimumSearch } from "./optimum_search.ts";
import type { SolveOptions } from "./options.ts";
import { proveOptimum } from "./prove_optimum.ts";
import { bestKnown, limitAt } from "./read_bounds.ts";
import { solverFor } from "./solver_for.ts";
import { standingOf } from "./standing_of.ts";
import { setStatus, warn } from "./status.ts";
import type { SolveStep, StepContext } from "./step.ts";
import { toursInOrder } from "./tours_in_order.ts";

/** Lists the `best` cheapest tours with their costs, or as many as a record can hold. */
export const addBestTours: SolveStep = function* (record, options, context) {
  const { enumeration: had, graph, input } = record;
  const isEnough = had?.costs?.length === options.best && options.within === undefined;
  if (isEnough && had!.complete) return undefined;
  const room = (context.limits ?? WORK_LIMITS).bestTours(record.n);
  const best = Math.min(options.best!, room + 1);
  const tours: number[][] = [];
  const costs: number[] = [];
  const counters: Counters = {};
  for (const item of eachBestTour(record, { ...options, best }, context, counters)) {
    if (isPause(item)) yield item;
    else {
      // A copy has no room to grow, and so takes a third less memory.
      tours.push(item.slice());
      costs.push(shownTotal(input, tourCost(graph, innerTour(input, item))));
    }
  }
  if (record.status === "infeasible") return counters;
  const found = Object.assign(record.enumeration!, { tours, costs });
  if (tours.length > room) {
    tours.length = costs.length = room;
    Object.assign(found, { count: `${room}`, complete: false });
    const stream = context.asFlags ? "--each" : "the function tours";
    warn(record, `a record lists at most ${room} of the best tours; ${stream} gives any number`);
    setStatus(record);
  }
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
  const best = bestKnown(record);
  context.watch(() => standingOf(record));
  const solver = yield* solverFor(record, context, counters);
  const search = new OptimumSearch(solver, { best, limit: () => best.limit });
  context.watch(() => standingOf(record, { best, bound: search.bound }));
  const optimal = yield* proveOptimum(record, search);
  if (record.status === "infeasible") return;
  let count = 0;
  let complete = false;
  if (optimal) {
    const kept = graphLimitOf(record, optimal.cost);
    const ceiling = Math.min(yield* ceilingAt(record, optimal.cost, within), kept);
    context.watch(() => ({ ...standingOf(record, { best }), tours: `${count}` }));
    for (const item of toursInOrder(solver, optimal.cost, ceiling)) {
      yield isPause(item) ? item : shownTour(record.input, item.successor);
      if (!isPause(item) && ++count === wanted) break;
    }
    // Even a list that had no time starts with the tour that is proved optimal.
    if (count === 0) yield shownTour(record.input, optimal.successor);
    count ||= 1;
    complete = count === wanted || !solver.deadline.expired;
    if (complete && count !== wanted && kept < limitAt(record, optimal.cost, within)) {
      throw new Error(
        `${
          lacksArcs(record, context)
        } for more than the best ${count}; start again from the instance`,
      );
    }
  }
  const optimum = optimal && { optimum: shownTotal(record.input, optimal.cost) };
  record.enumeration = { ...optimum, count: `${count}`, complete, tours: [], costs: [] };
  solver.count("tours", count);
  setStatus(record);
}
