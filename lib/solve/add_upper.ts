import { innerTotal, shownTotal } from "../model/input.ts";
import type { Instance, Upper } from "../model/record.ts";
import { isPermutation, type Tour } from "../model/tour.ts";
import { arcCost } from "../model/graph.ts";
import { boundValue } from "../lower/duals.ts";
import { costSize } from "../lower/price_graph.ts";
import { Incumbent } from "../search/incumbent.ts";
import { zhangTour } from "../upper/zhang.ts";
import { setInfeasible } from "./no_tour.ts";
import type { SolveOptions, SolveStep } from "./options.ts";
import type { Solver } from "./solver.ts";
import { incumbentOf, readTour, setStatus, setUpper, solverFor, warn } from "./standing.ts";

/** The upper bound. `auto` is Zhang's tour here; `reduce` may tighten it. */
export const addUpper: SolveStep = async (record, options, deadline) => {
  const asked = options.upper === "auto" ? undefined : options.upper;
  const given = options.tour !== undefined || options.upperBound !== undefined;
  if (given && takeGiven(record, options) && !(options.tour && asked)) return {};
  if (given && !(options.tour && asked)) return undefined;
  const { upper } = record, pinned = record.settings?.upper;
  const method = asked ?? (pinned === "given" ? undefined : pinned);
  const finished = !upper?.stopped || deadline.remaining() === 0 || record.reduction;
  if (upper && finished && (!asked || asked === pinned)) return undefined;
  if (method) (record.settings ??= {}).upper = method;
  const solver = solverFor(record, deadline);
  const best = upper?.tour ? incumbentOf(record) : blankIncumbent(record);
  const found = await findTour(solver, best, method, record.settings?.lower === "subtour");
  if (best.tour) setUpper(record, best, found, deadline.struck && !best.proved);
  setStatus(record);
  if (!best.tour && best.proved) setInfeasible(record);
  else if (!best.tour) record.status = "partial";
  return solver.counters;
};

/** The ceiling costs a pass over the graph, so it waits until a search needs it. */
function blankIncumbent({ input, lower }: Instance): Incumbent {
  const best = new Incumbent(input.required?.ceiling ?? Infinity);
  best.raise(innerTotal(input, lower!.value));
  return best;
}

async function findTour(
  solver: Solver,
  best: Incumbent,
  method: Exclude<SolveOptions["upper"], "auto">,
  subtour: boolean,
): Promise<Upper["method"]> {
  const { graph, assignment, deadline } = solver;
  if (assignment.successor) {
    // Where a stronger method can follow, a long descent is better left to it.
    const budget = method === "zhang" || (!method && !solver.mayUseLp) ? Infinity : solver.patience;
    const { tour, assignmentSolves } = zhangTour(graph, assignment, deadline, budget);
    solver.count("assignmentSolves", assignmentSolves);
    if (tour) best.offer(tour);
  }
  const searched = !best.tour;
  if (searched) best.ceiling = Math.min(best.ceiling, costSize(graph));
  if (searched || method === "exact") await solver.prove(best, method !== "exact");
  if (method === "improve") {
    await solver.deepen(best, Math.min(solver.patience, 4e6));
    const guided = solver.mayUseLp && (subtour || graph.n <= LP_GUIDES_UP_TO);
    if (guided && !best.proved) best.raise(boundValue(await solver.subtour()));
    await solver.improve(best, 1);
  }
  return method === "exact" || method === "improve" ? method : searched ? "search" : "zhang";
}

/** Up to this many cities the LP is quick beside tour improvement, and gives it better arcs. */
const LP_GUIDES_UP_TO = 1000;

/** Takes the user's tour or value, whichever is lower. False if that changes nothing. */
function takeGiven(record: Instance, { tour, upperBound = Infinity }: SolveOptions): boolean {
  const { input, upper } = record, best = blankIncumbent(record);
  if (tour) best.offer(checkedTour(record, tour, !record.reduction));
  const tourValue = best.tour ? shownTotal(input, best.tour.cost) : Infinity;
  const value = Math.min(tourValue, upperBound), method = tourValue > value ? "assumed" : "given";
  const pinned = record.settings?.upper;
  if (upper && pinned && (upper.value === value || (pinned !== "given" && upper.value < value))) {
    return false;
  }
  if (record.reduction) {
    if (pinned !== "given") warn(record, "already reduced, so the given upper bound was not used");
    return false;
  }
  (record.settings ??= {}).upper = "given";
  if (method === "given") setUpper(record, best, method, false);
  else {
    record.upper = { value, method };
    warn(record, `every result assumes that some tour costs at most ${value}`);
  }
  setStatus(record);
  if (value < record.lower!.value) setInfeasible(record);
  return true;
}

/** With `strict`, a tour that the graph does not hold is an error. */
function checkedTour(record: Instance, order: number[], strict: boolean): Tour {
  const { n, graph, input } = record;
  if (!isPermutation(order, n)) {
    throw new Error(
      `the given tour must name each of the ${n} cities once; it has ${order.length}`,
    );
  }
  const tour = readTour(record, order), { successor } = tour;
  if (!strict) return tour;
  if (tour.cost === Infinity) {
    const tail = order.find((city) => arcCost(graph, city, successor[city]) === Infinity)!;
    throw new Error(`the given tour goes from city ${tail} to ${successor[tail]}: no such arc`);
  }
  if (tour.cost > (input.required?.ceiling ?? Infinity)) {
    throw new Error("the given tour leaves out a fixed edge");
  }
  return tour;
}
