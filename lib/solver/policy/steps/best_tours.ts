/** `enumerate` with the option `best`: the cheapest tours in order, optimal or not. */
import { innerTour, shownTotal, shownTour } from "../../../model/input.ts";
import { isPause, takingItems } from "../../../model/resumable.ts";
import { tourCost } from "../../../model/tour.ts";
import { WORK_LIMITS } from "../../parameters.ts";
import { bestKnown } from "../record/bounds.ts";
import { ceilingAt, graphLimitOf, limitAt, lostArcs } from "../record/limits.ts";
import { setStatus, warn } from "../record/status.ts";
import { OptimumSearch } from "../strategies/optimum_search.ts";
import { toursInOrder } from "../strategies/tours_in_order.ts";
import { goOnFromRecord, keepInRecord, packSearch } from "./open_search.ts";
import { bestAndTies, progressAt, proveOptimum, solverFor } from "./record_search.ts";
import type { SolveStep, TourStep } from "./step.ts";

/** Lists the `best` cheapest tours with their costs, or as many as a record can hold. */
export const bestToursStep: SolveStep = function* (record, options, context) {
  const { enumeration: had, graph, input } = record;
  const isEnough = had?.costs?.length === options.best && options.within === undefined;
  if (isEnough && had!.complete) return undefined;
  const room = (context.limits ?? WORK_LIMITS).bestTours(record.n);
  const best = Math.min(options.best!, room + 1);
  const tours: number[][] = [];
  const costs: number[] = [];
  const listing = eachBestTour(record, { ...options, best }, context);
  const counters = yield* takingItems(listing, (tour) => {
    // A copy has no room to grow, and so takes a third less memory.
    tours.push(tour.slice());
    costs.push(shownTotal(input, tourCost(graph, innerTour(input, tour))));
  });
  if (record.status === "infeasible") return counters;
  const found = Object.assign(record.enumeration!, { tours, costs });
  if (tours.length > room) {
    tours.length = costs.length = room;
    Object.assign(found, { count: `${room}`, complete: false });
    const remedy = "--each, or tours() in the library, gives any number";
    warn(record, `a record lists at most ${room} of the best tours; ${remedy}`);
    setStatus(record);
  }
  return counters;
};

/**
 * Yields the `best` cheapest tours, and of those only the ones `within` a margin if that is given.
 * Afterwards the record has their count, and lists none. Throws an Error for the user once the next
 * tour could be one that a reduction has lost.
 */
export const eachBestTour: TourStep = function* (record, options, context) {
  const { best: wanted, within = Infinity } = options;
  const solver = yield* solverFor(record, context);
  const search = new OptimumSearch(solver, bestAndTies(bestKnown(record)));
  if (!search.target.best.proved) yield* goOnFromRecord(record, search);
  const optimal = yield* proveOptimum(record, search, context);
  if (record.status === "infeasible") return solver.counters;
  const open = optimal ? undefined : yield* packSearch(search);
  // The order among tied tours follows the solver's bound, which must not depend on resuming.
  if (optimal && search.isRestored) yield* solver.subtour();
  let count = 0;
  let complete = false;
  if (optimal) {
    const kept = graphLimitOf(record, optimal.cost);
    const ceiling = Math.min(yield* ceilingAt(record, optimal.cost, within), kept);
    context.watch(() => ({ ...progressAt(record, search.target), tours: `${count}` }));
    for (const item of toursInOrder(solver, optimal.cost, ceiling)) {
      yield isPause(item) ? item : shownTour(record.input, item.successor);
      if (!isPause(item) && ++count === wanted) break;
    }
    // Even a list that had no time starts with the tour that is proved optimal.
    if (count === 0) yield shownTour(record.input, optimal.successor);
    count ||= 1;
    complete = count === wanted || !solver.deadline.expired;
    if (complete && count !== wanted && kept < limitAt(record, optimal.cost, within)) {
      throw lostArcs(record, () => `for more than the best ${count};`);
    }
  }
  const optimum = optimal && { optimum: shownTotal(record.input, optimal.cost) };
  record.enumeration = { ...optimum, count: `${count}`, complete, tours: [], costs: [] };
  solver.count("tours", count);
  setStatus(record);
  yield* keepInRecord(record, search, open);
  return solver.counters;
};
