/**
 * The classes of a record, from the arcs not known to be fat and what the witnesses show. Millions
 * of arcs take seconds to list, so after the deadline the rest of them stay undecided.
 */
import type { Deadline } from "../../../model/deadline.ts";
import { type Arc, arcCost, forEachArc, type Graph } from "../../../model/graph.ts";
import { isClosingArc, isConstrained, isPath } from "../../../model/input.ts";
import type { Classes, Instance } from "../../../model/record.ts";
import type { Resumable } from "../../../model/resumable.ts";
import { ints } from "../../../model/scratch.ts";
import { LATE_LISTED_ARCS } from "../../parameters.ts";
import { USED, type Witnesses } from "../../search/witnesses.ts";
import { byRows, headAt } from "../../structures/by_rows.ts";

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
  const doubtful = new Set(witnesses?.maybeFull);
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

/** Whether the arc is the user's, and not one that closes a path or a tour of one city. */
export function isShown({ input }: Instance, tail: number, head: number): boolean {
  return tail !== head && !isClosingArc(input, tail, head);
}

/**
 * Whether the graph has every arc among more than three cities. Constraints aside, only a fixed arc
 * can have taken any from a matrix, and that leaves a city one way out.
 */
export function isComplete({ input, n }: Instance, graph: Graph): boolean {
  if (n < 4 || graph.kind !== "dense" || isPath(input) || input.arcs < n * (n - 1)) return false;
  if (isConstrained(input)) return false;
  for (let city = 0; city < n; city++) {
    const two = arcCost(graph, city, (city + 1) % n) + arcCost(graph, city, (city + 2) % n);
    if (two === Infinity) return false;
  }
  return true;
}

/** Of a graph that holds every optimal tour: the user's arcs, and those that have no rival. */
export function surveyArcs(record: Instance, graph: Graph): { kept: number; backbone: Arc[] } {
  const { n } = graph;
  const path = isPath(record.input);
  // A step that was stopped early may leave millions of arcs, and must end soon.
  if (isComplete(record, graph)) return { kept: n * (n - 1), backbone: [] };
  const outs = ints(n);
  const ins = ints(n);
  const lastHead = ints(n);
  const lastTail = ints(n);
  let kept = 0;
  forEachArc(graph, (tail, head) => {
    outs[tail]++, ins[head]++;
    lastHead[tail] = head, lastTail[head] = tail;
    if (path ? isShown(record, tail, head) : tail !== head) kept++;
  });
  for (let head = 0; head < n; head++) {
    if (ins[head] === 1) outs[lastTail[head]] = 1, lastHead[lastTail[head]] = head;
  }
  const backbone: Arc[] = [];
  for (let tail = 0; tail < n; tail++) {
    if (outs[tail] === 1 && isShown(record, tail, lastHead[tail])) {
      backbone.push([tail, lastHead[tail]]);
    }
  }
  return { kept, backbone };
}
