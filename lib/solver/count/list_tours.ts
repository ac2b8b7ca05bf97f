/**
 * Every tour within a limit, each once, lazily. A yielded tour changes when the next is asked for.
 *
 * Assignment search does the listing. Where it goes too long without a tour, it hands the parts it
 * has not searched to branch and cut, which prunes them or prices them afresh for another search.
 */
import type { Pause } from "../../model/resumable.ts";
import type { Tour } from "../../model/tour.ts";
import { WORK_PER_TOUR } from "../parameters.ts";
import { AssignmentSearch } from "../search/assignment_search.ts";
import type { BranchAndCut } from "../search/branch_and_cut.ts";

/**
 * Lists tours until it is `workLimit` work behind. Returns the parts still open, each as its
 * decisions: none at the end, and one with no decision if nothing was listed.
 */
export function* listTours(
  search: AssignmentSearch,
  workLimit: number,
): Generator<Pause | Tour, number[][], void> {
  for (let listed = 0;; listed++) {
    const earned = listed * WORK_PER_TOUR * search.domain.n;
    const outcome = yield* search.next(workLimit + earned - search.work);
    if (outcome === "done") return [];
    if (outcome === "stopped") return listed ? search.openParts() : [[]];
    yield search.tour;
  }
}

/** Lists the tours of some parts of the tree's graph, until its deadline. */
export function* listParts(
  tree: BranchAndCut,
  parts: number[][],
  limit: number,
): Generator<Pause | Tour, void, void> {
  if (!(yield* tree.visit(tree.root, limit))) return;
  const open = parts.map((part) => tree.child(part));
  for (let node; (node = open.pop());) {
    if (tree.deadline.passed()) return;
    if (!(yield* tree.visit(node, limit))) continue;
    const { priced, arcs } = tree.nodeGraph();
    const search = new AssignmentSearch(priced, limit, tree.deadline, tree.rowTest());
    const rest = yield* listTours(search, tree.searchWorkLimit);
    if (tree.deadline.expired) return;
    if (rest[0]?.length === 0) open.push(...yield* tree.branch());
    else {
      const inTree = (decision: number) => decision < 0 ? ~arcs[~decision] : arcs[decision];
      for (const part of rest) open.push(tree.child(part.map(inTree)));
    }
  }
}
