import type { Pause } from "../../model/resumable.ts";
import type { Tour } from "../../model/tour.ts";
import { WORK_PER_TOUR } from "../parameters.ts";
import type { AssignmentSearch } from "../search/assignment_search.ts";

/**
 * Lists the search's tours, each once, until it is `workLimit` work behind. A yielded tour changes
 * when the next is asked for. Returns the parts still open, each as its decisions: none at the end,
 * and one with no decision if nothing was listed.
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
