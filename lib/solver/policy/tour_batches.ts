import type { Tour } from "../../model/tour.ts";
import { boundValue } from "../pricing/duals.ts";
import { AssignmentSearch } from "../search/assignment_search.ts";
import { listParts, listTours } from "../count/list_tours.ts";
import type { Solver } from "./solver.ts";

/**
 * Every tour of cost at most `limit`, unless the deadline strikes. The LP is loaded between two
 * batches, so each must be read to its end before the next is asked for.
 */
export async function* tourBatches(solver: Solver, limit: number): AsyncGenerator<Iterable<Tour>> {
  const { deadline } = solver;
  if (boundValue(solver.duals) > limit || deadline.passed()) return;
  const priced = solver.priced(limit), search = new AssignmentSearch(priced, limit, deadline);
  let parts: number[][] = [];
  try {
    yield function* (): Generator<Tour> {
      parts = yield* listTours(search, solver.patience);
    }();
  } finally {
    solver.count("nodes", search.nodes);
  }
  if (parts.length === 0 || deadline.struck) return;
  const tree = await solver.tree(priced);
  try {
    yield listParts(tree, parts, limit);
  } finally {
    solver.release(tree);
  }
}
