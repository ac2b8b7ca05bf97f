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
import { isPause, type Resumable } from "../../model/resumable.ts";
import type { Successors } from "../../model/tour.ts";
import { USED, type Witnesses } from "../search/witnesses.ts";
import { Solver } from "./solver.ts";
import { toursWithin } from "./tours_within.ts";
import { Workspace } from "./workspace.ts";

/** `graph` holds the arcs not known to be fat. Tours found on the way join the witnesses. */
export function* classifyEdges(
  record: Instance,
  solver: Solver,
  graph: Graph,
  witnesses?: Witnesses,
): Resumable<Classes> {
  const degree = new Int32Array(graph.n);
  const tours = witnesses?.tours ?? [];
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
    yield;
    const lacks = (tour: Successors) => tour[edge[0]] !== edge[1] && tour[edge[1]] !== edge[0];
    const other = tours.some(lacks) || (yield* tourWithout(edge, graph, solver, witnesses!.limit));
    if (other instanceof Int32Array) tours.push(other);
    if (other) classes.optional.push(edge);
    else if (solver.deadline.expired) classes.undecided++;
    else classes.backbone.push(edge);
  }
  classes.backbone.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  return classes;
}

function* tourWithout(
  [low, high]: Arc,
  graph: Graph,
  { deadline, mayUseLp, counters }: Solver,
  limit: number,
): Resumable<Successors | undefined> {
  if (deadline.passed()) return undefined;
  const rest = filterArcs(
    graph,
    (tail, head) => Math.min(tail, head) !== low || Math.max(tail, head) !== high,
  );
  const options = { deadline, workspace: new Workspace(), mayUseLp, counters };
  for (const item of toursWithin(yield* Solver.start(rest, options), limit)) {
    if (isPause(item)) yield item;
    else return item.successor.slice();
  }
}
