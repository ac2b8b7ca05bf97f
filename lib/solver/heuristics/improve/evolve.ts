import type { Resumable } from "../../../model/resumable.ts";
import {
  IDLE_GENERATIONS,
  individualWork,
  POPULATION,
  POPULATION_GROWTH,
} from "../../parameters.ts";
import type { BestTour } from "./best_tour.ts";
import type { Founders } from "./founders.ts";
import { Population } from "./population.ts";

/**
 * Breeds populations for about `steps`. A larger one ends better but is no use until it has
 * converged. So where there is work to spare a small one goes first, and what it took sets the size
 * of the next.
 */
export function* evolve(founders: Founders, best: BestTour, steps: number): Resumable {
  const { candidates, work, random } = founders;
  const { fewest, pilot, pilotFrom, most } = POPULATION;
  const planned = Math.floor(steps / individualWork(candidates.n));
  let size = planned >= pilotFrom ? pilot : Math.max(planned, fewest);
  while (size >= fewest && !best.optimal && !work.over()) {
    const before = work.spent;
    yield* converge(new Population(candidates, work, random), founders, size, best);
    const affordable = Math.max(steps - work.spent, 0) / (work.spent - before);
    size = Math.min(most, Math.floor(size * Math.min(affordable, affordable ** POPULATION_GROWTH)));
  }
}

function* converge(
  population: Population,
  founders: Founders,
  size: number,
  best: BestTour,
): Resumable {
  const { candidates, work, individuals } = population;
  let shortest = Infinity;
  const offerShortest = (): void => {
    const individual = individuals.reduce((a, b) => b.length < a.length ? b : a);
    if (individual.length < shortest) best.offer(individual.order);
    shortest = individual.length;
  };
  const earlier = best.order();
  do {
    const last = individuals.length === size - 1;
    population.add(yield* last ? founders.refine(earlier) : founders.draw());
    work.spent += 20 * candidates.n;
    offerShortest();
  } while (individuals.length < size && !best.optimal && !work.over());
  for (let idle = 0; idle < IDLE_GENERATIONS && !best.optimal && !work.over();) {
    idle = (yield* population.breed()) > 0 ? 0 : idle + 1;
    offerShortest();
  }
}
