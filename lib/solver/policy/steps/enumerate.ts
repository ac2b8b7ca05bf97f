import { bestTour } from "../../../model/best_known.ts";
import { shownTotal, shownTour } from "../../../model/input.ts";
import { Random } from "../../../model/random.ts";
import type { Enumeration, Instance } from "../../../model/record.ts";
import { isPause, type Pause, takingItems } from "../../../model/resumable.ts";
import { type Successors, tourCost } from "../../../model/tour.ts";
import { isShown } from "../record/classes.ts";
import { isDecided, setStatus } from "../record/status.ts";
import { OptimumSearch } from "../strategies/optimum_search.ts";
import { TourCount } from "../strategies/tour_count.ts";
import { bestToursStep } from "./best_tours.ts";
import { goOnFromRecord, keepInRecord, packSearch } from "./open_search.ts";
import {
  canonicalTour,
  mayVary,
  optimalTours,
  progressAt,
  proveOptimum,
  solverFor,
} from "./record_search.ts";
import type { SolveOptions, SolveStep, StepContext, TourStep } from "./step.ts";

const MAX_TOURS = 1_000_000;
const LISTED = 100;
const SEED = 1;

/** Counts the optimal tours, and lists the first that it meets, or a sample. */
export const enumerateStep: SolveStep = function* (record, options, context) {
  if (options.best !== undefined) return yield* bestToursStep(record, options, context);
  if (record.enumeration?.costs) delete record.enumeration;
  const had = record.enumeration;
  if (had && answers(had, options)) return undefined;
  const tours: number[][] = [];
  const counting = countTours(record, options, context, listLength(options));
  const counters = yield* takingItems(counting, (tour) => tours.push(tour));
  if (record.status === "infeasible") return counters;
  const found = record.enumeration!;
  found.tours = tours;
  if (had?.frequencies && found.complete) found.frequencies = had.frequencies;
  if (had && context.deadline.expired && isWorse(found, had)) record.enumeration = had;
  setStatus(record);
  if (!answers(record.enumeration!, options)) record.status = "partial";
  return counters;
};

/** Yields the optimal tours of a reduced record, or a sample of them. */
export const eachOptimalTour: TourStep = function (record, options, context) {
  const { sample, maxTours = sample === undefined ? MAX_TOURS : undefined } = options;
  return countTours(record, { ...options, maxTours }, context, Infinity);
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
): ReturnType<TourStep> {
  const { input, classification } = record;
  const solver = yield* solverFor(record, context);
  const search = new OptimumSearch(solver, optimalTours(record));
  search.takeOver();
  yield* goOnFromRecord(record, search);
  const best = yield* proveOptimum(record, search, context);
  if (record.status === "infeasible") return solver.counters;
  if (!best) {
    record.enumeration = { count: "0", complete: false, tours: [] };
    setStatus(record);
    yield* keepInRecord(record, search, yield* packSearch(search));
    return solver.counters;
  }

  const optimum = shownTotal(input, best.cost);
  // The enumeration that the record may have is about to be replaced.
  let showsBest = bestTour({ ...record, enumeration: undefined })?.value === optimum;
  let listed = 0;
  function* shown(items: Iterable<Pause | Successors>): Generator<Pause | number[]> {
    for (const item of items) {
      if (!isPause(item)) listed++, showsBest ||= tourCost(solver.graph, item) === best!.cost;
      yield isPause(item) ? item : shownTour(input, item);
    }
  }
  const decided = classification !== undefined && isDecided(classification);
  const tours = new TourCount(search, best, {
    decided,
    decideFirst: mayVary(record, search),
    oneByOne: maxTours !== undefined,
    most: maxTours ?? MAX_TOURS,
    wanted: sample === undefined ? wanted : 0,
  });
  context.watch(() => ({ ...progressAt(record, search.target), ...tours.progress }));
  yield* shown(tours.run());
  const { count, census } = tours;
  const found: Enumeration = { optimum, count: `${count}`, complete: !!census, tours: [] };
  const uses = frequencies && (yield* census?.frequencies() ?? []);
  if (uses) found.frequencies = uses.filter(([tail, head]) => isShown(record, tail, head));
  if (census && sample !== undefined) {
    found.seed = seed;
    yield* shown(census.sample(sample, new Random(seed)));
  }
  if (!showsBest) {
    const tour = census && mayVary(record, search)
      ? yield* canonicalTour(solver, tours.graph, best)
      : best;
    found.tour = shownTour(input, tour.successor);
  }
  record.enumeration = found;
  setStatus(record);
  if (listed < (sample ?? 0)) record.status = "partial";
  yield* keepInRecord(record, search, decided ? undefined : yield* packSearch(search));
  return solver.counters;
}
