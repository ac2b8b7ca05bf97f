/** A record's `regret`, from the bounds that the search reached, and back. */
import { fromUnits, toUnits } from "../../../model/costs.ts";
import { arcIndex, forEachArc } from "../../../model/graph.ts";
import { isClosingArc, shownTotal, shownTour } from "../../../model/input.ts";
import type { ArcBounds, ArcValue, Instance, Regret } from "../../../model/record.ts";
import type { RegretBounds } from "../../regret/regret_bounds.ts";
import { isShown } from "./classes.ts";

/** An arc or an edge, with bounds on the cost of a tour in the graph's costs. */
type CostBounds = [tail: number, head: number, lower: number, upper: number];

/** Without `bounds`, time ran out before anything was known. */
export function shownRegret(
  record: Instance,
  upTo?: number,
  bounds?: RegretBounds,
): Regret {
  const lists = { arcs: [], without: [], undecided: [], undecidedWithout: [] };
  const found: Regret = { ...upTo !== undefined && { upTo }, complete: false, ...lists };
  if (!bounds) return found;
  const { optimal, ceiling, lostEdges, lower, upper, quotient: { graph, columnOf } } = bounds;
  const shown = (cost: number) =>
    cost === Infinity ? null : toUnits(cost - optimal.cost, record.input.decimals);
  const list = ([tail, head, least, most]: CostBounds, settled: ArcValue[], open: ArcBounds[]) => {
    if (!isShown(record, tail, head)) return;
    if (least < most && least <= ceiling) open.push([tail, head, shown(least)!, shown(most)]);
    else if (most < Infinity || upTo === undefined) settled.push([tail, head, shown(most)]);
  };
  // An arc that the bound has ruled out is in no tour that counts.
  forEachArc(upTo === undefined ? record.graph : graph, (tail, head) => {
    const column = columnOf[arcIndex(graph, tail, head)];
    const costs: CostBounds = [tail, head, lower[column] ?? Infinity, upper[column] ?? Infinity];
    list(costs, found.arcs, found.undecided);
  });
  for (const costs of lostEdges.length > 0 ? edgeLosses(bounds) : arcLosses(bounds)) {
    if (costs[3] > optimal.cost) list(costs, found.without, found.undecidedWithout);
  }
  return {
    optimum: shownTotal(record.input, optimal.cost),
    tour: shownTour(record.input, optimal.successor),
    ...lostEdges.length > 0 && { edges: true },
    ...found,
    complete: found.undecided.length + found.undecidedWithout.length === 0,
  };
}

/** Starts the bounds from what an earlier run has put in the record, with the same `upTo`. */
export function readRegret({ input }: Instance, regret: Regret, bounds: RegretBounds): void {
  const { optimal, ceiling, lostEdges, quotient: { graph, columnOf, columns } } = bounds;
  const total = (value: number | null) =>
    value === null ? Infinity : optimal.cost + fromUnits(value, input.decimals);
  const take = (question: number, [, , ...values]: ArcValue | ArcBounds) =>
    bounds.narrow(question, total(values[0]), total(values.at(-1)!));
  const listed = new Uint8Array(columns);
  for (const entry of [...regret.arcs, ...regret.undecided]) {
    const column = columnOf[arcIndex(graph, entry[0], entry[1])];
    if (column !== undefined) take(column, entry), listed[column] = 1;
  }
  // An arc that is not listed is known to cost more than `upTo`.
  forEachArc(graph, (tail, head) => {
    const column = columnOf[arcIndex(graph, tail, head)];
    if (!listed[column] && !isClosingArc(input, tail, head)) bounds.raise(column, ceiling + 1);
  });
  const edges = new Map(lostEdges.map(({ low, high }, at) => [`${low},${high}`, columns + at]));
  for (const entry of [...regret.without, ...regret.undecidedWithout]) {
    const question = edges.get(`${entry[0]},${entry[1]}`);
    if (question !== undefined) take(question, entry);
  }
}

/** A tour without an arc has one of the other arcs out of its tail. */
function arcLosses({ optimal, lower, upper, quotient }: RegretBounds): CostBounds[] {
  const { graph: { first, head: heads }, columnOf } = quotient;
  return Array.from(optimal.successor, (head, tail) => {
    let least = Infinity;
    let most = Infinity;
    for (let arc = first[tail]; arc < first[tail + 1]; arc++) {
      if (heads[arc] === head) continue;
      least = Math.min(least, lower[columnOf[arc]]);
      most = Math.min(most, upper[columnOf[arc]]);
    }
    return [tail, head, least, most];
  });
}

function edgeLosses(
  { lostEdges, lower, upper, quotient: { columns } }: RegretBounds,
): CostBounds[] {
  return lostEdges
    .map(({ low, high }, at): CostBounds => [low, high, lower[columns + at], upper[columns + at]])
    .sort((a, b) => a[0] - b[0] || a[1] - b[1]);
}
