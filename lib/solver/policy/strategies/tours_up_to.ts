import type { Pause } from "../../../model/resumable.ts";
import type { Tour } from "../../../model/tour.ts";
import { listParts } from "../../count/list_parts.ts";
import { listTours } from "../../count/list_tours.ts";
import { startRelaxation } from "../../lp/root_lp.ts";
import { boundValue } from "../../pricing/dual_bound.ts";
import { AssignmentSearch } from "../../search/assignment_search.ts";
import { BranchAndCut } from "../../search/branch_and_cut.ts";
import { inTime } from "../../structures/deadlines.ts";
import { Quotient } from "../../structures/quotient.ts";
import { noSymmetry } from "../../structures/symmetry.ts";
import type { Solver } from "./solver.ts";

type Tours = Generator<Pause | Tour, void, void>;

/**
 * Every tour of cost at most `limit`, each once, until the deadline. Each changes when the work
 * goes on. Assignment search lists them for as long as they come cheaply.
 */
export function* toursUpTo(solver: Solver, limit: number): Tours {
  const { deadline } = solver;
  if (boundValue(solver.duals) > limit || deadline.passed()) return;
  const priced = yield* inTime(solver.priced(limit), deadline);
  if (!priced || deadline.passed()) return;
  const start = () => new AssignmentSearch(priced, limit, deadline);
  if (solver.isTiny && !(yield* endsSoon(start(), solver.firstTryWorkLimit))) {
    return yield* (yield* solver.recurse(limit))?.tours(limit, deadline) ?? [];
  }
  const search = start();
  let parts: number[][];
  try {
    parts = yield* listTours(search, solver.searchWorkLimit);
  } finally {
    solver.count("nodes", search.nodes);
  }
  if (parts.length === 0 || deadline.expired) return;
  yield* byTree(solver, new Quotient(priced.graph, noSymmetry(priced.graph.n)), parts, limit);
}

function* endsSoon(search: AssignmentSearch, workLimit: number): Generator<Pause, boolean, void> {
  let outcome = workLimit === Infinity ? "done" : "tour";
  while (outcome === "tour" && search.work <= workLimit) {
    outcome = yield* search.next(workLimit - search.work);
  }
  return outcome === "done";
}

function* byTree(solver: Solver, arcs: Quotient, parts: number[][], limit: number): Tours {
  const tree = new BranchAndCut(startRelaxation(arcs, solver.assignment, []));
  try {
    yield* listParts(tree, parts, limit, solver.deadline);
  } finally {
    solver.count("lpNodes", tree.visits);
    solver.count("lpPivots", tree.lp.model.pivots);
  }
}
