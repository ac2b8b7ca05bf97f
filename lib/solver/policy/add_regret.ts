import { isPath } from "../../model/input.ts";
import { optionName } from "../../model/option_name.ts";
import type { Regret } from "../../model/record.ts";
import { ceilingAt, graphLimitOf, lacksArcs } from "./graph_limit.ts";
import { inTime } from "./in_time.ts";
import { load } from "./load.ts";
import { OptimumSearch } from "./optimum_search.ts";
import { proveOptimum } from "./prove_optimum.ts";
import { bestKnown, limitAt } from "./read_bounds.ts";
import { solverFor } from "./solver_for.ts";
import { standingOf } from "./standing_of.ts";
import { countToursInHand, setStatus } from "./status.ts";
import type { SolveStep } from "./step.ts";

/** What it costs to use each arc, and to lose each backbone arc. It drops no arc from the graph. */
export const addRegret: SolveStep = function* (record, { upTo }, context) {
  const had = record.regret?.upTo === upTo ? record.regret : undefined;
  if (had?.complete) return undefined;
  const best = bestKnown(record);
  const demandArcs = (optimum: number): void => {
    if (limitAt(record, optimum, upTo ?? Infinity) <= graphLimitOf(record, optimum)) return;
    const within = optionName(context, "upTo", record.settings?.within ?? 0);
    throw new Error(
      `${
        lacksArcs(record, context)
      } of greater regret; give ${within}, or start again from the instance`,
    );
  };
  // What is too much at the lower bound is too much at the optimum, and needs no search to refuse.
  demandArcs(best.bound);
  context.watch(() => standingOf(record));
  const solver = yield* solverFor(record, context);
  const search = new OptimumSearch(solver, { best, limit: () => best.limit });
  context.watch(() => standingOf(record, { best, bound: search.bound }));
  const optimal = yield* proveOptimum(record, search);
  if (record.status === "infeasible") return solver.counters;
  if (optimal) demandArcs(optimal.cost);
  const { RegretSearch } = yield* load<typeof import("./regret_search.ts")>("./regret_search.ts");
  const { shownRegret } = yield* load<typeof import("./shown_regret.ts")>("./shown_regret.ts");
  const regrets = optimal && (yield* inTime(
    RegretSearch.start(solver, optimal, {
      ceiling: yield* ceilingAt(record, optimal.cost, upTo ?? Infinity),
      closed: !isPath(record.input),
      naming: context,
    }),
    context.deadline,
  ));
  if (regrets) {
    context.watch(() => standingOf(record, { best, arcsLeft: regrets.arcsLeft }));
    yield* regrets.settle();
  }
  const found = shownRegret(record, upTo, regrets?.bounds);
  record.regret = had && openCount(had) < openCount(found) ? had : found;
  countToursInHand(record);
  setStatus(record);
  return solver.counters;
};

function openCount({ optimum, undecided, undecidedWithout }: Regret): number {
  return optimum === undefined ? Infinity : undecided.length + undecidedWithout.length;
}
