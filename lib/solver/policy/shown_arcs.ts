import { type Arc, arcCost, forEachArc, type Graph } from "../../model/graph.ts";
import { isClosingArc, isConstrained, isPath } from "../../model/input.ts";
import type { Instance } from "../../model/record.ts";
import { ints } from "../../model/scratch.ts";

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
