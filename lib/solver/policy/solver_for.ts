/** Ties the solver and its workspace to a record's graph. */
import type { Graph } from "../../model/graph.ts";
import type { Counters, Instance } from "../../model/record.ts";
import type { Resumable } from "../../model/resumable.ts";
import { SECONDS_AN_ARC, WORK_LIMITS } from "../parameters.ts";
import { Solver } from "./solver.ts";
import type { StepContext } from "./step.ts";
import { Workspace } from "./workspace.ts";

/** The tour of one city is a loop at no cost, which spares the algorithms a special case. */
const LONE_CITY: Graph = {
  kind: "sparse",
  n: 1,
  first: Int32Array.of(0, 1),
  head: Int32Array.of(0),
  cost: Int32Array.of(0),
};

/** A solver on the record's graph, which counts its work in `counters`. */
export function solverFor(
  record: Instance,
  context: StepContext,
  counters: Counters = {},
): Resumable<Solver> {
  const { deadline, workspace, limits = WORK_LIMITS } = context;
  const mayUseLp = record.settings?.lower !== "assignment";
  const graph = record.n === 1 ? LONE_CITY : record.graph;
  const mirrored = record.reduction && record.structure?.symmetric;
  // Time is left for a tour by insertion, which reads about n^1.5 arcs.
  if (!record.upper) deadline.holdBack(SECONDS_AN_ARC * graph.n ** 1.5);
  return Solver.start(graph, { deadline, workspace, limits, mayUseLp, mirrored, counters });
}

/** A solver like this one, on a part of its graph. */
export function solverOn(graph: Graph, { options }: Solver): Resumable<Solver> {
  return Solver.start(graph, { ...options, workspace: new Workspace() });
}
