/** `enumerate --best`: the cheapest tours, which need not be optimal. */
import { innerTotal, shownTotal } from "../model/input.ts";
import type { Enumeration } from "../model/record.ts";
import { checked, demand, type Finding, unchecked } from "./claim.ts";
import type { Evidence } from "./evidence.ts";
import type { Tally } from "./tally.ts";

/** Those that the record's optimum makes optimal are tallied, and so held against the classes. */
export function checkCostedTours(evidence: Evidence, part: Enumeration, optimal: Tally): Finding {
  const { tours, costs, optimum } = part;
  const { input, within } = evidence;
  demand(costs!.length === tours.length, "the tours and their costs differ in number");
  tours.forEach((order, at) => {
    const tour = evidence.shownTour(order);
    const cost = shownTotal(input, tour.cost);
    demand(cost === costs![at], `a tour costs ${cost}, not ${costs![at]}`);
    demand(at > 0 || cost === optimum, "the first tour does not cost the optimum");
    if (tour.cost <= innerTotal(input, optimum!) + within) optimal.add(tour);
  });
  optimal.keptArcs();
  return checked(`${tours.length} tours are valid, and cost what the record says`);
}

/** That the tours are the cheapest, in order. No certificate covers it. */
export function checkRanking(evidence: Evidence, { tours, costs, count }: Enumeration): Finding {
  const listed = new Set(tours.map(String));
  demand(listed.size === tours.length, "a tour is listed twice");
  demand(count === `${tours.length}`, "the count is not that of the tours");
  demand(costs!.every((cost, at) => at === 0 || cost >= costs![at - 1]), "they are out of order");
  for (const order of evidence.listedTours) {
    if (listed.has(`${order}`)) continue;
    const cost = shownTotal(evidence.input, evidence.tour(order).cost);
    demand(!(cost < costs!.at(-1)!), `the record shows a tour of cost ${cost} that is not listed`);
  }
  return unchecked("the tours are in order; that none is missing rests on search alone");
}
