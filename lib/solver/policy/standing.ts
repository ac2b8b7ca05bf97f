/** Reads from a record where its solving stands, and writes that back. */
import { fromUnits } from "../../model/costs.ts";
import type { Graph } from "../../model/graph.ts";
import { innerTotal, shownTotal, shownTour } from "../../model/input.ts";
import type { Classification, Counters, Instance, LowerMethod, Upper } from "../../model/record.ts";
import type { Resumable } from "../../model/resumable.ts";
import { isPermutation, toSuccessors, type Tour, tourCost } from "../../model/tour.ts";
import { boundValue, type Duals } from "../pricing/duals.ts";
import { Incumbent } from "../structures/incumbent.ts";
import { Solver } from "./solver.ts";
import type { StepContext } from "./step.ts";

/** The tour of one city is a loop at no cost, which spares the algorithms a special case. */
const LONE_CITY: Graph = {
  kind: "sparse",
  n: 1,
  first: Int32Array.of(0, 1),
  head: Int32Array.of(0),
  cost: Int32Array.of(0),
};

export function solverFor(
  record: Instance,
  context: StepContext,
  counters: Counters = {},
): Resumable<Solver> {
  const { deadline, workspace } = context;
  const mayUseLp = record.settings?.lower !== "assignment";
  const graph = record.n === 1 ? LONE_CITY : record.graph;
  return Solver.start(graph, { deadline, workspace, mayUseLp, counters });
}

/** Puts a graph of fewer arcs in the record, and lets go of what was known of the old one. */
export function setGraph(record: Instance, graph: Graph, { workspace }: StepContext): void {
  record.graph = graph;
  workspace.bind(graph);
}

/** The tour with its cost, which is Infinity if it is not a tour of the graph. */
export function costedTour({ graph, n }: Instance, order: number[]): Tour {
  const successor = toSuccessors(order);
  return { successor, cost: isPermutation(order, n) ? tourCost(graph, successor) : Infinity };
}

/** The record's best tour and bound. */
export function incumbentOf(record: Instance): Incumbent {
  const { input, lower, upper, classification } = record;
  const order = classification?.tour ?? upper?.tour, tour = order && costedTour(record, order);
  const claimed = classification?.tour ? classification.optimum : upper?.value;
  const ceiling = claimed === undefined ? Infinity : innerTotal(input, claimed);
  if (tour && tour.cost !== ceiling) {
    throw new Error(`the record's tour does not cost ${claimed} in the record's graph`);
  }
  const best = new Incumbent(Math.min(ceiling, input.required?.ceiling ?? Infinity));
  if (tour) best.offer(tour);
  for (const bound of [lower?.value, upper?.bound, classification?.optimum]) {
    if (bound !== undefined) best.raise(innerTotal(input, bound));
  }
  return best;
}

/** The most that a tour may cost to count as optimal, if the best one costs `cost`. */
export function limitFor({ input, settings }: Instance, cost: number): number {
  const within = fromUnits(settings?.within ?? 0, input.decimals);
  // No two tours differ by more than 2^49, so a larger margin only leaves the exact range.
  return Math.min(cost + Math.min(within, 2 ** 49), input.required?.ceiling ?? Infinity);
}

export function setLower(
  record: Instance,
  duals: Duals,
  method: LowerMethod,
  stopped: boolean,
): void {
  const value = shownTotal(record.input, boundValue(duals));
  record.lower = { value, method, ...stopped && { stopped } };
}

/** Writes the best tour. The method `exact` also tells the bound that it proved. */
export function setUpper(
  record: Instance,
  best: Incumbent,
  method: Upper["method"],
  stopped: boolean,
): void {
  const { input } = record, { cost, successor } = best.tour!, value = shownTotal(input, cost);
  record.upper = { value, method, tour: shownTour(input, successor), ...stopped && { stopped } };
  if (method === "exact") setProvedBound(record, best);
}

/** Adds to `upper` how far below it a search has proved that no tour lies. */
export function setProvedBound({ input, upper }: Instance, best: Incumbent): void {
  if (!upper?.tour) return;
  const { value } = upper;
  upper.bound = Math.min(shownTotal(input, best.bound), value);
  if (value !== 0 || best.proved) upper.gap = (value - upper.bound) / Math.abs(value || 1);
  if (best.proved) upper.optimum = value;
}

export function warn(record: Instance, message: string): void {
  if (!record.warnings?.includes(message)) (record.warnings ??= []).push(message);
}

/** Whether the optimum is proved, and no arc or edge is left open. */
export function isDecided({ optimum, undecided, edges }: Classification): boolean {
  return optimum !== undefined && undecided === 0 && !edges?.undecided;
}

/** `partial` if a limit cut short the furthest work that the record has, else `ok`. */
export function setStatus(record: Instance): void {
  const { lower, upper, reduction, classification: classes, enumeration } = record;
  const cut = classes || enumeration
    ? (classes && !isDecided(classes)) || enumeration?.complete === false
    : lower?.stopped || upper?.stopped || reduction?.stopped;
  record.status = cut ? "partial" : "ok";
}
