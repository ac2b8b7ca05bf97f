import type { Random } from "../../../model/random.ts";
import type { Resumable } from "../../../model/resumable.ts";
import {
  FIRST_POPULATION,
  IDLE_GENERATIONS,
  LARGEST_POPULATION,
  POPULATION_GROWTH,
} from "../../parameters.ts";
import type { BestTour } from "./best_tour.ts";
import type { CandidateGraph } from "./candidate_graph.ts";
import { LocalSearch } from "./local_search.ts";
import { Population } from "./population.ts";
import { randomTour } from "./random_tour.ts";
import type { WorkMeter } from "./work_meter.ts";

/**
 * Breeds populations until the work is spent. A larger one ends better but is no use until it has
 * converged, so a small one goes first, and what it took sets the size of the next.
 */
export function* evolve(
  candidates: CandidateGraph,
  best: BestTour,
  work: WorkMeter,
  random: Random,
): Resumable {
  for (let size = FIRST_POPULATION; size >= FIRST_POPULATION && !best.optimal && !work.over();) {
    const before = work.spent;
    yield* converge(new Population(candidates, work, random), size, best);
    const affordable = size * (work.limit - work.spent) / (work.spent - before);
    size = Math.min(
      LARGEST_POPULATION,
      Math.floor(FIRST_POPULATION * (affordable / FIRST_POPULATION) ** POPULATION_GROWTH),
    );
  }
}

function* converge(population: Population, size: number, best: BestTour): Resumable {
  const { candidates, work, random, individuals } = population;
  const search = new LocalSearch(candidates, work);
  let shortest = Infinity;
  const offerShortest = (): void => {
    const individual = individuals.reduce((a, b) => b.length < a.length ? b : a);
    if (individual.length < shortest) best.offer(individual.order);
    shortest = individual.length;
  };
  do {
    yield* search.optimize(
      individuals.length === 0 ? best.order() : randomTour(candidates, random),
    );
    for (let kicks = candidates.n >> 3; kicks > 0 && !work.over(); kicks--) {
      search.kick(random);
      if (work.pauseDue()) yield;
    }
    population.add(search.order);
    work.spent += 20 * candidates.n;
    offerShortest();
  } while (individuals.length < size && !best.optimal && !work.over());
  for (let idle = 0; idle < IDLE_GENERATIONS && !best.optimal && !work.over();) {
    idle = (yield* population.breed()) > 0 ? 0 : idle + 1;
    offerShortest();
  }
}
