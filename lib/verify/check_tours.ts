/** Claims about the tours that a record shows, and about their number. */
import { innerTotal, shownTotal } from "../model/input.ts";
import type { Classification, Enumeration } from "../model/record.ts";
import { checked, demand, type Finding, unchecked } from "./claim.ts";
import type { Evidence } from "./evidence.ts";
import type { Tally } from "./tally.ts";

/** For tours that are called optimal. That `optimum` is the optimum is a claim of its own. */
export function checkOptimalTours(
  evidence: Evidence,
  tours: number[][],
  optimum: number | undefined,
  optimal: Tally,
): Finding {
  const { input, within } = evidence;
  demand(Array.isArray(tours), "the tours are not a list");
  for (const order of tours) {
    const tour = evidence.shownTour(order);
    demand(Number.isFinite(optimum), "a tour is called optimal, but no optimum is given");
    demand(shownTotal(input, tour.cost) >= optimum!, "a tour costs less than the optimum");
    const most = innerTotal(input, optimum!) + within;
    demand(tour.cost <= most, "a tour costs more than the optimum allows");
    optimal.add(tour);
  }
  optimal.keptArcs();
  return checked(`${tours.length} tours are valid, and cost what the record says`);
}

export function checkBestTour(
  evidence: Evidence,
  { tour, optimum }: Pick<Classification, "tour" | "optimum">,
  optimal: Tally,
): Finding {
  checkOptimalTours(evidence, [tour!], optimum, optimal);
  const cost = shownTotal(evidence.input, evidence.tour(tour!).cost);
  demand(cost === optimum, `the tour costs ${cost}, not ${optimum}`);
  return checked(`the tour is valid and costs ${cost}`);
}

/** The upper bound's tour is optimal too, if any bound in the record or the proof makes it so. */
export function checkUpperTour(evidence: Evidence, order: number[], optimal: Tally): Finding {
  const { record, input, within } = evidence;
  const tour = evidence.shownTour(order);
  const floors = [...evidence.optima, record.upper?.bound, record.lower?.value]
    .filter(Number.isFinite).map((value) => innerTotal(input, value!));
  if (tour.cost <= Math.max(evidence.bound, ...floors) + within) optimal.add(tour);
  optimal.keptArcs();
  return checked("the tour is valid");
}

/** A count that is not complete says that there are at least so many. */
export function checkTourCount(evidence: Evidence, part: Enumeration, optimal: Tally): Finding {
  const { complete, tours, optimum } = part;
  const { classification: classes } = evidence.record;
  const count = evidence.tourCount(part.count);
  demand(typeof complete === "boolean", "complete is not true or false");
  const distinct = new Set(tours.map(String)).size;
  demand(distinct === tours.length || part.seed !== undefined, "a tour is listed twice");
  demand(count >= distinct, "more tours are listed than counted");
  if (complete) {
    demand(count > 0 && optimum !== undefined, "a complete count needs a tour and an optimum");
    demand(count >= optimal.tours, `the record shows ${optimal.tours} different optimal tours`);
    demand(count > 1 || !classes?.optional.length, "one tour cannot have optional arcs");
    const rigid = classes?.undecided === 0 && classes.optional.length === 0;
    demand(count === 1n || !rigid, "several tours need optional arcs");
  }
  if (evidence.unique) {
    demand(count <= 1, "only one tour is left standing");
    return checked("only one tour is left standing");
  }
  if (!complete && (count === 0n || (optimal.areProved && count <= optimal.tours))) {
    return checked(`there are at least ${count} optimal tours`);
  }
  return unchecked("a count rests on search alone: no certificate covers it");
}
