/** Claims about tours that need not be optimal. No certificate covers them. */
import { arcCost } from "../model/graph.ts";
import { innerTotal, shownTotal } from "../model/input.ts";
import type { Enumeration, Regret } from "../model/record.ts";
import { toUnits } from "../model/costs.ts";
import { demand, type Finding, isIndex, unchecked } from "./claim.ts";
import type { Evidence } from "./evidence.ts";

/** For the tours of `enumerate --best`. */
export function checkBestTours(
  evidence: Evidence,
  { tours, costs, count, optimum }: Enumeration,
): Finding {
  demand(costs!.length === tours.length, "the tours and their costs differ in number");
  demand(new Set(tours.map(String)).size === tours.length, "a tour is listed twice");
  demand(tours.length === 0 || count === `${tours.length}`, "the count is not that of the tours");
  tours.forEach((order, at) => {
    const cost = shownTotal(evidence.input, evidence.shownTour(order).cost);
    demand(cost === costs![at], `a tour costs ${cost}, not ${costs![at]}`);
    demand(at === 0 ? cost === optimum : cost >= costs![at - 1], "the tours are out of order");
  });
  return unchecked(
    `${tours.length} tours are valid and in order; that none is missing rests on search alone`,
  );
}

/** The regrets must be of the instance's arcs, and no tour that the record shows may beat them. */
export function checkRegret(evidence: Evidence, regret: Regret): Finding {
  const { graph, input, record: { upper, classification, enumeration } } = evidence;
  const { optimum, complete, arcs, without, undecided, undecidedWithout } = regret;
  const open = undecided.length + undecidedWithout.length;
  demand(complete === (optimum !== undefined && open === 0), "complete does not fit the lists");
  for (const [tail, head, least] of [arcs, without, undecided, undecidedWithout].flat()) {
    const known = isIndex(tail, graph.n) && isIndex(head, graph.n);
    demand(known && arcCost(graph, tail, head) < Infinity, `there is no arc ${tail} -> ${head}`);
    demand(optimum !== undefined && (least ?? 0) >= 0, "a regret needs an optimum below it");
  }
  const floors = new Map(
    [...arcs, ...undecided].map((
      [tail, head, least],
    ) => [tail * graph.n + head, least ?? Infinity]),
  );
  const shown = [upper?.tour, classification?.tour, ...enumeration?.tours ?? []];
  for (const order of optimum === undefined ? [] : shown.filter((tour) => tour !== undefined)) {
    const { successor, cost } = evidence.tour(order);
    const excess = toUnits(cost - innerTotal(input, optimum!), input.decimals);
    successor.forEach((head, tail) => {
      const least = floors.get(tail * graph.n + head) ?? 0;
      demand(least <= excess, () => `a tour through ${tail} -> ${head} costs only ${excess} more`);
    });
  }
  return unchecked("the regrets agree with the listed tours, and otherwise rest on search alone");
}
