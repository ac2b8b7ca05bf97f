import { bestTour } from "../../model/best_known.ts";
import { shownTotal, shownTour } from "../../model/input.ts";
import { Random } from "../../model/random.ts";
import type { Counters, Enumeration, Instance } from "../../model/record.ts";
import { isPause, type Pause } from "../../model/resumable.ts";
import { type Successors, tourCost } from "../../model/tour.ts";
import { addBestTours, eachBestTour } from "./add_best_tours.ts";
import { OptimumSearch } from "./optimum_search.ts";
import type { SolveOptions } from "./options.ts";
import { optimalTours, proveOptimum, resume, tourToShow } from "./prove_optimum.ts";
import { bestKnown } from "./read_bounds.ts";
import { isShown } from "./shown_arcs.ts";
import { solverFor } from "./solver_for.ts";
import { standingOf } from "./standing_of.ts";
import { countToursInHand, isDecided, setStatus } from "./status.ts";
import type { SolveStep, StepContext, TourStep } from "./step.ts";
import { TourCount } from "./tour_count.ts";

const MAX_TOURS = 1_000_000;
const LISTED = 100;
const SEED = 1;

type Shown = Generator<Pause | number[], void, void>;

/** Counts the optimal tours, and lists the first that it meets, or a sample. */
export const addEnumeration: SolveStep = function* (record, options, context) {
  if (options.best !== undefined) return yield* addBestTours(record, options, context);
  if (record.enumeration?.costs) delete record.enumeration;
  const had = record.enumeration;
  if (had && answers(had, options)) return undefined;
  const tours: number[][] = [];
  const counters: Counters = {};
  for (const item of countTours(record, options, context, listLength(options), counters)) {
    if (isPause(item)) yield item;
    else tours.push(item);
  }
  if (record.status === "infeasible") return counters;
  const found = record.enumeration!;
  found.tours = tours;
  if (had?.frequencies && found.complete) found.frequencies = had.frequencies;
  if (had && context.deadline.expired && isWorse(found, had)) record.enumeration = had;
  countToursInHand(record, options.maxTours);
  setStatus(record);
  if (!answers(record.enumeration!, options)) record.status = "partial";
  return counters;
};

/** Yields the optimal tours of a reduced record. Afterwards it has their count, and lists none. */
export const eachTour: TourStep = function* (record, options, context) {
  const { sample, maxTours = sample === undefined ? MAX_TOURS : undefined } = options;
  const counters: Counters = {};
  if (options.best !== undefined) {
    yield* eachBestTour(record, options, context, counters);
    return counters;
  }
  let listed = 0;
  for (const item of countTours(record, { ...options, maxTours }, context, Infinity, counters)) {
    listed += +!isPause(item);
    yield item;
  }
  if (record.status === "ok" && listed < (sample ?? 0)) record.status = "partial";
  return counters;
};

function listLength({ list = LISTED }: SolveOptions): number {
  return list === "all" ? Infinity : list;
}

/** Whether it holds all that the options ask for. */
function answers(found: Enumeration, options: SolveOptions): boolean {
  const { sample, seed = SEED, frequencies } = options;
  if (!found.complete || (frequencies && !found.frequencies)) return false;
  if (sample !== undefined) return found.seed === seed && found.tours.length === sample;
  const enough = found.tours.length >= Math.min(listLength(options), Number(found.count));
  return found.seed === undefined && enough;
}

function isWorse(found: Enumeration, had: Enumeration): boolean {
  if (had.complete) return !found.complete || found.tours.length < had.tours.length;
  return BigInt(had.count) > BigInt(found.count);
}

/** Sets the record's `enumeration`, and yields its sample or else the first `wanted` tours. */
function* countTours(
  record: Instance,
  { maxTours, frequencies, sample, seed = SEED }: SolveOptions,
  context: StepContext,
  wanted: number,
  counters: Counters,
): Shown {
  const { input, lower, classification } = record;
  const incumbent = bestKnown(record);
  context.watch(() => standingOf(record));
  const solver = yield* solverFor(record, context, counters);
  const search = new OptimumSearch(solver, optimalTours(record, incumbent));
  resume(search);
  const standing = () => standingOf(record, { best: incumbent, bound: search.bound });
  context.watch(standing);
  const best = yield* proveOptimum(record, search);
  if (record.status === "infeasible") return;
  const found: Enumeration = { count: "0", complete: false, tours: [] };
  // The enumeration that the record may have is about to be replaced.
  const elsewhere = bestTour({ ...record, enumeration: undefined });
  let showsBest = best && elsewhere?.value === shownTotal(input, best.cost);
  function* shown(items: Iterable<Pause | Successors>): Shown {
    for (const item of items) {
      if (!isPause(item)) showsBest ||= tourCost(solver.graph, item) === best!.cost;
      yield isPause(item) ? item : shownTour(input, item);
    }
  }
  if (best) {
    const tours = new TourCount(search, best, {
      decided: classification !== undefined && isDecided(classification),
      neededLp: lower?.method === "subtour",
      oneByOne: maxTours !== undefined,
      most: maxTours ?? MAX_TOURS,
      wanted: sample === undefined ? wanted : 0,
    });
    context.watch(() => ({ ...standing(), ...tours.standing }));
    yield* shown(tours.run());
    const { count, census } = tours;
    found.count = `${count}`;
    found.complete = census !== undefined;
    const uses = frequencies && (yield* census?.frequencies() ?? []);
    if (uses) found.frequencies = uses.filter(([tail, head]) => isShown(record, tail, head));
    if (census && sample !== undefined) {
      found.seed = seed;
      yield* shown(census.sample(sample, new Random(seed)));
    }
    if (!showsBest) {
      found.tour = shownTour(input, (yield* tourToShow(record, search, tours.graph)).successor);
    }
  }
  record.enumeration = { ...best && { optimum: shownTotal(input, best.cost) }, ...found };
  setStatus(record);
}
