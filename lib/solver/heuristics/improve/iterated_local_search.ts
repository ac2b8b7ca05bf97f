import type { Random } from "../../../model/random.ts";
import type { Resumable } from "../../../model/resumable.ts";
import type { BestTour } from "./best_tour.ts";
import type { CandidateGraph } from "./candidate_graph.ts";
import { LocalSearch } from "./local_search.ts";
import type { WorkMeter } from "./work_meter.ts";

/** Iterated local search from the best tour, until the work is spent. Needs four cities. */
export function* iteratedLocalSearch(
  candidates: CandidateGraph,
  best: BestTour,
  work: WorkMeter,
  random: Random,
): Resumable {
  const search = new LocalSearch(candidates, work);
  let room = (best.tour.cost - best.floor) * (candidates.skewed ? 2 : 1);
  room -= yield* search.optimize(best.order());
  while (room > 0 && !work.over()) {
    room -= search.kick(random);
    if (work.pauseDue()) yield;
  }
  best.offer(search.order);
}
