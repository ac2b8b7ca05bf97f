import type { Random } from "../../../model/random.ts";
import type { Resumable } from "../../../model/resumable.ts";
import type { Incumbent } from "./incumbent.ts";
import { LocalSearch } from "./local_search.ts";
import { Population } from "./population.ts";
import { randomTour } from "./random_tour.ts";
import type { Terrain } from "./terrain.ts";
import type { Work } from "./work.ts";

const FIRST_SIZE = 10, MAX_SIZE = 1000;

/** A population has settled after this many generations in a row that improve no member. */
const PATIENCE = 3;

/**
 * Breeds populations until the work is spent. A larger one ends better but is no use until it has
 * settled, so a small one goes first, and what it took sets the size of the next.
 */
export function* evolve(terrain: Terrain, best: Incumbent, work: Work, random: Random): Resumable {
  for (let size = FIRST_SIZE; size >= FIRST_SIZE && !best.optimal && !work.over();) {
    const before = work.spent;
    yield* settle(new Population(terrain, work, random), size, best);
    const affordable = size * (work.allowed - work.spent) / (work.spent - before);
    size = Math.min(MAX_SIZE, Math.floor(FIRST_SIZE * (affordable / FIRST_SIZE) ** 0.8));
  }
}

function* settle(population: Population, size: number, best: Incumbent): Resumable {
  const { terrain, work, random, members } = population, search = new LocalSearch(terrain, work);
  let shortest = Infinity;
  const offerShortest = (): void => {
    const member = members.reduce((a, b) => b.length < a.length ? b : a);
    if (member.length < shortest) best.offer(member.order);
    shortest = member.length;
  };
  do {
    yield* search.optimize(members.length === 0 ? best.order() : randomTour(terrain, random));
    for (let kicks = terrain.n >> 3; kicks > 0 && !work.over(); kicks--) {
      search.kick(random);
      if (work.pauseDue()) yield;
    }
    population.add(search.order);
    work.spent += 20 * terrain.n;
    offerShortest();
  } while (members.length < size && !best.optimal && !work.over());
  for (let idle = 0; idle < PATIENCE && !best.optimal && !work.over();) {
    idle = (yield* population.breed()) > 0 ? 0 : idle + 1;
    offerShortest();
  }
}
