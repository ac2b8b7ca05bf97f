import type { Upper, UpperMethod } from "../../../model/record.ts";
import type { Resumable } from "../../../model/resumable.ts";
import { insertionTour } from "../../heuristics/insertion_tour.ts";
import { LP_GUIDES_UP_TO, QUICK_SEARCH } from "../../parameters.ts";
import { incumbentOf, setUpper } from "../record/bounds.ts";
import { takeGiven } from "../record/given_bound.ts";
import { limitFor } from "../record/limits.ts";
import { setInfeasible, setStatus } from "../record/status.ts";
import { flowByCity } from "../strategies/improver.ts";
import { OptimumSearch } from "../strategies/optimum_search.ts";
import { goOnFromRecord, keepInRecord, packSearch } from "./open_search.ts";
import {
  addSearches,
  bestAndTies,
  certifiedSearchFor,
  progressOfSearch,
  solverFor,
} from "./record_search.ts";
import type { SolveStep } from "./step.ts";

/**
 * The upper bound. `auto` is Zhang's tour here; `reduce` may tighten it. A method that is asked for
 * beside the user's own tour or value starts from that.
 */
export const upperStep: SolveStep = function* (record, options, context) {
  const { deadline } = context;
  const asked = options.upper === "auto" ? undefined : options.upper;
  if (options.tour !== undefined || options.upperBound !== undefined) {
    const changed = takeGiven(record, options.tour, options.upperBound);
    if (!asked || record.status === "infeasible") return changed ? {} : undefined;
  }
  const { upper } = record;
  const pinned = record.settings?.upper;
  const method = asked ?? (pinned === "given" ? undefined : pinned);
  const finished = !upper?.stopped || deadline.remaining() === 0 || record.reduction;
  if (upper && finished && (!asked || asked === pinned)) return undefined;
  if (method) (record.settings ??= {}).upper = method;
  const best = incumbentOf(record);
  // It works alone, since which of several optimal tours it finds depends on its course.
  const solver = yield* solverFor(record, context, { resumable: true });
  let search = new OptimumSearch(solver, bestAndTies(best));
  context.watch(() => progressOfSearch(record, search));
  const found = yield* findTour(search, method);
  if (method === "exact") {
    const certify = options.certify && !record.reduction && record.graph.n > 1;
    if (certify) search = yield* certifiedSearchFor(record, solver, search.target);
    if (!best.proved) yield* goOnFromRecord(record, search, "bound");
    yield* search.prove();
  }
  const open = method === "exact" && best.tour && !best.proved
    ? yield* packSearch(search)
    : undefined;
  if (best.tour) {
    setUpper(record, best, found, deadline.expired && !best.proved);
    const limit = limitFor(record, best.tour.cost);
    yield* addSearches(record, search, limit, yield* search.proofs("bound"));
  }
  setStatus(record);
  if (!best.tour && best.proved) setInfeasible(record);
  else if (!best.tour) record.status = "partial";
  yield* keepInRecord(record, search, open);
  return solver.counters;
};

function* findTour(search: OptimumSearch, method?: UpperMethod): Resumable<Upper["method"]> {
  const { solver, target: { best } } = search;
  // Where a stronger method can follow, a long descent is better left to it.
  yield* solver.zhang(best, method === "zhang" ? Infinity : solver.searchWorkLimit);
  const searched = !best.tour;
  if (searched) yield* search.findAnyTour();
  // The last resort once the time is up, which takes too little of it to matter.
  const inserted = !best.tour && !best.proved && (yield* insertionTour(solver.graph));
  if (inserted) best.offer(inserted);
  if (method === "improve") {
    const { graph, limits, setup } = solver;
    yield* solver.deepen(best, QUICK_SEARCH);
    const guided = setup.mayUseLp && graph.n <= LP_GUIDES_UP_TO && !best.proved;
    const root = guided ? yield* solver.subtour() : undefined;
    const guide = { arcs: graph, duals: solver.duals, flow: root?.flow && flowByCity(root.flow) };
    yield* solver.improve(best, limits.improve(graph.n, Infinity), guide);
  }
  return method === "exact" || method === "improve" ? method : searched ? "search" : "zhang";
}
