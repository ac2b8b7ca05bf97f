/**
 * The classes of a symmetric instance's edges. An edge is fat when its arcs are. It is backbone
 * when one of its ends has no third edge left, or when no optimal tour does without it, which
 * takes a search for each edge that all the witnesses share.
 */
import {
  type Arc,
  arcCost,
  arcIndex,
  filterArcs,
  forEachArc,
  type Graph,
} from "../../model/graph.ts";
import type { Classes, Instance } from "../../model/record.ts";
import type { Successors } from "../../model/tour.ts";
import { USED, type Witnesses } from "../search/witnesses.ts";
import { Solver } from "./solver.ts";
import { tourBatches } from "./tour_batches.ts";

/** `graph` holds the arcs not known to be fat. Tours found on the way join the witnesses. */
export async function classifyEdges(
  record: Instance,
  solver: Solver,
  graph: Graph,
  witnesses?: Witnesses,
): Promise<Classes> {
  const degree = new Int32Array(graph.n), tours = witnesses?.tours ?? [];
  const forEachEdge = (visit: (low: number, high: number) => void) =>
    forEachArc(graph, (low, high) => {
      if (low < high && arcCost(graph, high, low) < Infinity) visit(low, high);
    });
  forEachEdge((low, high) => (degree[low]++, degree[high]++));
  const classes: Classes = { backbone: [], optional: [], fat: record.input.arcs / 2, undecided: 0 };
  const open: Arc[] = [];
  forEachEdge((low, high) => {
    classes.fat--;
    if (Math.min(degree[low], degree[high]) <= 2) classes.backbone.push([low, high]);
    else if (witnesses?.state[arcIndex(witnesses.graph, low, high)] === USED) {
      open.push([low, high]);
    } else classes.undecided++;
  });
  for (const edge of open) {
    const lacks = (tour: Successors) => tour[edge[0]] !== edge[1] && tour[edge[1]] !== edge[0];
    const other = tours.some(lacks) || await tourWithout(edge, graph, solver, witnesses!.limit);
    if (other instanceof Int32Array) tours.push(other);
    if (other) classes.optional.push(edge);
    else if (solver.deadline.struck) classes.undecided++;
    else classes.backbone.push(edge);
  }
  classes.backbone.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  return classes;
}

async function tourWithout(
  [low, high]: Arc,
  graph: Graph,
  { deadline, mayUseLp, counters }: Solver,
  limit: number,
): Promise<Successors | undefined> {
  if (deadline.passed()) return undefined;
  const rest = filterArcs(
    graph,
    (tail, head) => Math.min(tail, head) !== low || Math.max(tail, head) !== high,
  );
  for await (const batch of tourBatches(new Solver(rest, deadline, mayUseLp, counters), limit)) {
    for (const { successor } of batch) return successor.slice();
  }
}
