/**
 * The classes of a record, from the arcs not known to be fat and what the witnesses show. Millions
 * of arcs take seconds to list, so after the deadline the rest of them stay undecided.
 */
import type { Deadline } from "../../model/deadline.ts";
import { type Arc, arcCost, type Graph } from "../../model/graph.ts";
import type { Classes, Instance } from "../../model/record.ts";
import type { Resumable } from "../../model/resumable.ts";
import { LATE_LISTED_ARCS } from "../parameters.ts";
import { USED, type Witnesses } from "../search/witnesses.ts";
import { byRows, headAt } from "../structures/by_rows.ts";
import { isComplete, isShown, surveyArcs } from "./shown_arcs.ts";

/** An arc is backbone if it has no rival left, and optional if it and a rival are both used. */
export function* arcClasses(
  record: Instance,
  graph: Graph,
  deadline: Deadline,
  witnesses?: Witnesses,
): Resumable<Classes> {
  const { kept, backbone } = surveyArcs(record, graph);
  const optional: Arc[] = [];
  if (witnesses) {
    const { state, quotient: { graph: arcs, columnOf } } = witnesses;
    yield* byRows(arcs, (tail, from, to) => {
      const heads = arcs.head.subarray(from, to).filter((_, k) =>
        state[columnOf[from + k]] === USED
      );
      for (const head of heads.length > 1 ? heads : []) {
        if (isShown(record, tail, head)) optional.push([tail, head]);
      }
      return optional.length <= LATE_LISTED_ARCS || !deadline.passed();
    });
  }
  const undecided = kept - backbone.length - optional.length;
  return { backbone, optional, fat: record.input.arcs - kept, undecided };
}

/**
 * For symmetric costs. An edge is fat when one of its arcs is. It is backbone when one of its ends
 * has no third edge left, or when no optimal tour does without it.
 */
export function* edgeClasses(
  record: Instance,
  graph: Graph,
  deadline: Deadline,
  witnesses?: Witnesses,
): Resumable<Classes> {
  const all = record.input.arcs / 2;
  const unknown = { backbone: [], optional: [], fat: 0, undecided: all };
  if (!witnesses && isComplete(record, graph)) return unknown;
  const degree = new Int32Array(graph.n);
  const forEachEdge = (visit: (low: number, high: number) => void) =>
    byRows(graph, (low, from, to) => {
      for (let at = from; at < to; at++) {
        const high = headAt(graph, from, at);
        const both = low < high && arcCost(graph, low, high) + arcCost(graph, high, low) < Infinity;
        if (both) visit(low, high);
      }
      return to <= LATE_LISTED_ARCS || !deadline.passed();
    });
  if (!(yield* forEachEdge((low, high) => (degree[low]++, degree[high]++)))) return unknown;
  const doubtful = new Set(witnesses?.doubtful);
  const backbone: Arc[] = [];
  const optional: Arc[] = [];
  yield* forEachEdge((low, high) => {
    const column = witnesses?.columnAt(low, high) ?? -1;
    if (Math.min(degree[low], degree[high]) <= 2 || witnesses?.full.has(column)) {
      backbone.push([low, high]);
    } else if (witnesses?.state[column] === USED && !doubtful.has(column)) {
      optional.push([low, high]);
    }
  });
  const kept = degree.reduce((sum, own) => sum + own, 0) / 2;
  return {
    backbone,
    optional,
    fat: all - kept,
    undecided: kept - backbone.length - optional.length,
  };
}
