import { isPath, shownTour } from "../../../model/input.ts";
import type { Regret } from "../../../model/record.ts";
import { inTime } from "../../structures/deadlines.ts";
import { bestKnown } from "../record/bounds.ts";
import { ceilingAt, graphLimitOf, limitAt, lostArcs } from "../record/limits.ts";
import { readRegret, shownRegret } from "../record/shown_regret.ts";
import { setStatus } from "../record/status.ts";
import { OptimumSearch } from "../strategies/optimum_search.ts";
import { RegretSearch } from "../strategies/regret_search.ts";
import { goOnFromRecord, keepInRecord, packSearch } from "./open_search.ts";
import {
  bestAndTies,
  canonicalTour,
  progressAt,
  proveOptimum,
  solverFor,
} from "./record_search.ts";
import type { SolveStep } from "./step.ts";

/** What it costs to use each arc, and to lose each backbone arc. It drops no arc from the graph. */
export const regretStep: SolveStep = function* (record, { upTo }, context) {
  const had = record.regret?.upTo === upTo ? record.regret : undefined;
  if (had?.complete) return undefined;
  const best = bestKnown(record);
  const demandArcs = (optimum: number): void => {
    if (limitAt(record, optimum, upTo ?? Infinity) <= graphLimitOf(record, optimum)) return;
    const within = record.settings?.within ?? 0;
    throw lostArcs(record, (name) => `of greater regret; give ${name("upTo", within)}, or`);
  };
  // What is too much at the lower bound is too much at the optimum, and needs no search to refuse.
  demandArcs(best.bound);
  const solver = yield* solverFor(record, context);
  const search = new OptimumSearch(solver, bestAndTies(best));
  if (!best.proved) yield* goOnFromRecord(record, search);
  const optimal = yield* proveOptimum(record, search, context);
  if (record.status === "infeasible") return solver.counters;
  const open = optimal ? undefined : yield* packSearch(search);
  if (optimal) demandArcs(optimal.cost);
  const regrets = optimal && (yield* inTime(
    RegretSearch.start(solver, optimal, {
      ceiling: yield* ceilingAt(record, optimal.cost, upTo ?? Infinity),
      closed: !isPath(record.input),
    }),
    context.deadline,
  ));
  if (regrets) {
    context.watch(() => progressAt(record, { best, arcsLeft: regrets.arcsLeft }));
    if (had?.optimum !== undefined && record.n > 1) readRegret(record, had, regrets.bounds);
    yield* regrets.settle();
  }
  const found = shownRegret(record, upTo, regrets?.bounds);
  if (found.complete) {
    const tour = yield* canonicalTour(solver, regrets!.optimalArcs(), optimal!);
    found.tour = shownTour(record.input, tour.successor);
  }
  record.regret = had && openCount(had) < openCount(found) ? had : found;
  setStatus(record);
  yield* keepInRecord(record, search, open);
  return solver.counters;
};

function openCount({ optimum, undecided, undecidedWithout }: Regret): number {
  return optimum === undefined ? Infinity : undecided.length + undecidedWithout.length;
}
