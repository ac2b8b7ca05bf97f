/** What the steps share: a search on a record's graph, its progress, and what it leaves there. */
import type { Search } from "../../../model/certificate.ts";
import type { Graph } from "../../../model/graph.ts";
import { innerTotal, shownTotal } from "../../../model/input.ts";
import type { Instance } from "../../../model/record.ts";
import type { Resumable } from "../../../model/resumable.ts";
import type { Tour } from "../../../model/tour.ts";
import { SECONDS_AN_ARC, WORK_LIMITS } from "../../parameters.ts";
import type { Target } from "../../search/tree_search.ts";
import { withGrace } from "../../structures/deadlines.ts";
import { Incumbent } from "../../structures/incumbent.ts";
import { bestKnown, setLower, setProvedBound, setUpper } from "../record/bounds.ts";
import { provesLess, setCertificate } from "../record/certificate.ts";
import { limitFor } from "../record/limits.ts";
import { setInfeasible } from "../record/status.ts";
import { certifiedSearch } from "../strategies/certified_search.ts";
import { OptimumSearch } from "../strategies/optimum_search.ts";
import { Solver, type SolverSetup } from "../strategies/solver.ts";
import type { StepContext, StepProgress } from "./step.ts";

/** The tour of one city is a loop at no cost, which spares the algorithms a special case. */
const LONE_CITY: Graph = {
  kind: "sparse",
  n: 1,
  first: Int32Array.of(0, 1),
  head: Int32Array.of(0),
  cost: Int32Array.of(0),
};

/** What a step lets its search do. The default suits one whose course changes nothing that is shown. */
type Freedom = Pick<SolverSetup, "helpers" | "resumable">;

/** A solver on the record's graph. */
export function solverFor(
  record: Instance,
  context: StepContext,
  freedom: Freedom = { helpers: context.helpers, resumable: true },
): Resumable<Solver> {
  const { deadline, workspace, limits = WORK_LIMITS } = context;
  const mayUseLp = record.settings?.lower !== "assignment";
  const graph = record.n === 1 ? LONE_CITY : record.graph;
  const mirrored = record.reduction && record.structure?.symmetric;
  // Time is left for a tour by insertion, which reads about n^1.5 arcs.
  if (!record.upper) deadline.holdBack(SECONDS_AN_ARC * graph.n ** 1.5);
  context.watch(() => progressAt(record));
  return Solver.start(graph, {
    deadline,
    workspace,
    limits,
    mayUseLp,
    mirrored,
    ...freedom,
    counters: {},
  });
}

/** The best tour. The tours that tie with it are kept too, for a later stage that takes the search over. */
export function bestAndTies(best: Incumbent): Target {
  return { best, limit: () => best.tour?.cost ?? best.ceiling };
}

/** The record's best tour, and every tour that counts as optimal beside it. */
export function optimalTours(record: Instance): Target {
  const best = bestKnown(record);
  return { best, limit: () => limitFor(record, best.tour?.cost ?? best.ceiling) };
}

/** A search that proves all that it says beyond the record's `lower`, which has its own proof. */
export function certifiedSearchFor(
  { input, lower }: Instance,
  solver: Solver,
  target: Target,
): Resumable<OptimumSearch> {
  return certifiedSearch(solver, target, innerTotal(input, lower?.value ?? -Infinity));
}

/** What a step has found beyond its record, in the graph's costs. */
interface Found {
  best?: Incumbent;
  bound?: number;
  arcsLeft?: number;
}

/** Where the work stands, in the input's terms. */
export function progressAt(record: Instance, { best, bound, arcsLeft }: Found = {}): StepProgress {
  const { input, reduction } = record;
  const upper = best?.tour ? shownTotal(input, best.tour.cost) : record.upper?.value;
  const proved = shownTotal(input, Math.max(best?.bound ?? -Infinity, bound ?? -Infinity));
  const lower = Math.min(Math.max(proved, record.lower?.value ?? -Infinity), upper ?? Infinity);
  return {
    ...upper !== undefined && { upper },
    ...Number.isFinite(lower) && { lower },
    // The graph of an open path has closing arcs beside the input's.
    arcsLeft: Math.min(arcsLeft ?? Infinity, reduction?.kept ?? input.arcs),
  };
}

/** Where a search stands. `arcsLeft` is what it has not removed, or later, not decided. */
export function progressOfSearch(record: Instance, search: OptimumSearch): StepProgress {
  const { target: { best, limit }, lp, witnesses, bound } = search;
  const arcsLeft = witnesses?.undecidedArcs ?? lp?.arcsLeft(limit());
  const { secondsLeft } = search;
  return { ...progressAt(record, { best, bound, arcsLeft }), ...secondsLeft && { secondsLeft } };
}

/**
 * An optimal tour. Without one, the record either is infeasible, or ran out of time and keeps the
 * best tour and bound that the search reached.
 */
export function* proveOptimum(
  record: Instance,
  search: OptimumSearch,
  context: StepContext,
): Resumable<Tour | undefined> {
  context.watch(() => progressOfSearch(record, search));
  const { best } = search.target;
  const { tour, bound } = best;
  yield* search.prove();
  if (best.proved) {
    if (!best.tour) setInfeasible(record);
    return best.tour;
  }
  if (best.tour !== tour) setUpper(record, best, "search", false);
  if (best.tour !== tour || best.bound > bound) setProvedBound(record, best);
  return undefined;
}

/** Whether threads, an earlier stage's tree or an earlier run may have had a say in the search's course. */
export function mayVary({ lower, reduction }: Instance, search: OptimumSearch): boolean {
  return lower?.method === "subtour" || !!(reduction?.stopped || search.lp || search.tree);
}

/**
 * An optimal tour that depends on `graph` alone, which has just the arcs of the tours that count as
 * optimal. It is found again there by one thread, which mostly takes a moment, and so may go on a
 * little past the deadline. If that is not enough, `best` comes back.
 */
export function* canonicalTour(solver: Solver, graph: Graph, best: Tour): Resumable<Tour> {
  if (graph.cost.length <= graph.n) return best;
  const again = new Incumbent(best.cost);
  again.raise(best.cost);
  yield* new OptimumSearch(yield* solver.on(graph, withGrace(solver.deadline)), {
    best: again,
    limit: () => best.cost,
  })
    .prove();
  return again.tour ?? best;
}

/**
 * Adds searches to the certificate, in place of the last if that is the one which was gone on from.
 * A record that has no certificate yet gets one that drops no arc.
 */
export function* addSearches(
  record: Instance,
  { solver, isRestored }: Pick<OptimumSearch, "solver" | "isRestored">,
  limit: number,
  searches: Search[],
): Resumable {
  if (searches.length === 0) return;
  if (!record.certificate) {
    if (record.lower?.method === "subtour") yield* solver.subtour();
    if (provesLess(solver.duals, record)) {
      setLower(record, solver.duals, record.lower!.method, true);
      for (const search of searches) delete search.bound;
    }
    yield* setCertificate(record, solver.duals, limit);
  }
  if (isRestored) record.certificate!.searches!.pop();
  (record.certificate!.searches ??= []).push(...searches);
}
