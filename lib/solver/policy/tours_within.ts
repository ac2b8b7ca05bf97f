import type { Pause } from "../../model/resumable.ts";
import type { Tour } from "../../model/tour.ts";
import { listParts, listTours } from "../count/list_tours.ts";
import { boundValue } from "../pricing/dual_bound.ts";
import { AssignmentSearch } from "../search/assignment_search.ts";
import type { Solver } from "./solver.ts";

/** Every tour of cost at most `limit`, until the deadline. Each changes when the work goes on. */
export function* toursWithin(solver: Solver, limit: number): Generator<Pause | Tour, void, void> {
  const { deadline } = solver;
  if (boundValue(solver.duals) > limit || deadline.passed()) return;
  const priced = yield* solver.priced(limit);
  const search = new AssignmentSearch(priced, limit, deadline);
  let parts: number[][];
  try {
    parts = yield* listTours(search, solver.searchWorkLimit);
  } finally {
    solver.count("nodes", search.nodes);
  }
  if (parts.length === 0 || deadline.expired) return;
  const tree = yield* solver.tree(priced);
  try {
    yield* listParts(tree, parts, limit);
  } finally {
    solver.release(tree);
  }
}
