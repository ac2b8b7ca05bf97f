import type { Random } from "../../../model/random.ts";
import type { Resumable } from "../../../model/resumable.ts";
import type { Incumbent } from "./incumbent.ts";
import { LocalSearch } from "./local_search.ts";
import type { Terrain } from "./terrain.ts";
import type { Work } from "./work.ts";

/** Iterated local search from the best tour, until the work is spent. Needs four cities. */
export function* iterate(terrain: Terrain, best: Incumbent, work: Work, random: Random): Resumable {
  const search = new LocalSearch(terrain, work);
  let room = (best.tour.cost - best.floor) * (terrain.undirected ? 2 : 1);
  room -= yield* search.optimize(best.order());
  while (room > 0 && !work.over()) {
    room -= search.kick(random);
    if (work.pauseDue()) yield;
  }
  best.offer(search.order);
}
