import type { Upper, UpperMethod } from "../../model/record.ts";
import type { Resumable } from "../../model/resumable.ts";
import { LP_GUIDES_UP_TO, QUICK_SEARCH } from "../parameters.ts";
import { flowByCity } from "./improver.ts";
import { load } from "./load.ts";
import { OptimumSearch } from "./optimum_search.ts";
import { incumbentOf, limitFor } from "./read_bounds.ts";
import { endSearch, recordedSearch } from "./recorded_search.ts";
import { solverFor } from "./solver_for.ts";
import { standingOf } from "./standing_of.ts";
import { countToursInHand, setInfeasible, setStatus } from "./status.ts";
import type { SolveStep } from "./step.ts";
import { takeGiven } from "./take_given.ts";
import { setUpper } from "./write_bounds.ts";
import { addSearches } from "./write_certificate.ts";

/**
 * The upper bound. `auto` is Zhang's tour here; `reduce` may tighten it. A method that is asked for
 * beside the user's own tour or value starts from that.
 */
export const addUpper: SolveStep = function* (record, options, context) {
  const { deadline } = context;
  const asked = options.upper === "auto" ? undefined : options.upper;
  if (options.tour !== undefined || options.upperBound !== undefined) {
    const changed = takeGiven(record, options);
    if (!asked || record.status === "infeasible") return changed ? {} : undefined;
  }
  const { upper } = record;
  const pinned = record.settings?.upper;
  const method = asked ?? (pinned === "given" ? undefined : pinned);
  const finished = !upper?.stopped || deadline.remaining() === 0 || record.reduction;
  if (upper && finished && (!asked || asked === pinned)) return undefined;
  if (method) (record.settings ??= {}).upper = method;
  const best = incumbentOf(record);
  context.watch(() => standingOf(record, { best }));
  const solver = yield* solverFor(record, context);
  let search = new OptimumSearch(solver, { best, limit: () => best.limit });
  context.watch(() => standingOf(record, { best, bound: search.bound }));
  const certify = options.certify && method === "exact" && !record.reduction && record.graph.n > 1;
  const found = yield* findTour(search, method);
  if (certify) search = yield* recordedSearch(record, solver, search.target);
  if (method === "exact") yield* search.prove();
  if (best.tour) setUpper(record, best, found, deadline.expired && !best.proved);
  if (best.tour && certify) {
    const limit = limitFor(record, best.tour.cost);
    yield* addSearches(record, solver, limit, [endSearch(search, "bound")]);
  }
  countToursInHand(record);
  setStatus(record);
  if (!best.tour && best.proved) setInfeasible(record);
  else if (!best.tour) record.status = "partial";
  return solver.counters;
};

function* findTour(search: OptimumSearch, method?: UpperMethod): Resumable<Upper["method"]> {
  const { solver, target: { best } } = search;
  // Where a stronger method can follow, a long descent is better left to it.
  yield* solver.zhang(best, method === "zhang" ? Infinity : solver.searchWorkLimit);
  const searched = !best.tour;
  if (searched) yield* search.findAnyTour();
  if (!best.tour && !best.proved) yield* insertCities(search);
  if (method === "improve") {
    const { graph, limits, options } = solver;
    yield* solver.deepen(best, QUICK_SEARCH);
    const guided = options.mayUseLp && graph.n <= LP_GUIDES_UP_TO && !best.proved;
    const root = guided ? yield* solver.subtour() : undefined;
    const guide = { arcs: graph, duals: solver.duals, flow: root?.flow && flowByCity(root.flow) };
    yield* solver.improve(best, limits.improve(graph.n, Infinity), guide);
  }
  return method === "exact" || method === "improve" ? method : searched ? "search" : "zhang";
}

/** The last resort once the time is up, which takes too little of it to matter. */
function* insertCities({ solver, target }: OptimumSearch): Resumable {
  const { insertionTour } = yield* load<typeof import("../heuristics/insertion_tour.ts")>(
    "../heuristics/insertion_tour.ts",
  );
  const tour = yield* insertionTour(solver.graph);
  if (tour) target.best.offer(tour);
}
