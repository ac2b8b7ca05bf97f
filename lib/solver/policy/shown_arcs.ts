import { type Arc, countArcs, forEachArc, type Graph } from "../../model/graph.ts";
import { isClosingArc, isPath } from "../../model/input.ts";
import type { Instance } from "../../model/record.ts";
import { ints } from "../../model/scratch.ts";

/** Whether the arc is the user's, and not one that closes a path or a tour of one city. */
export function isShown({ input }: Instance, tail: number, head: number): boolean {
  return tail !== head && !isClosingArc(input, tail, head);
}

/** Of a graph that holds every optimal tour: the user's arcs, and those that have no rival. */
export function surveyArcs(record: Instance, graph: Graph): { kept: number; backbone: Arc[] } {
  const { n } = graph;
  const path = isPath(record.input);
  // A step that was stopped early may leave millions of arcs, and must end soon.
  if (n > 2 && !path && countArcs(graph) === n * (n - 1)) {
    return { kept: n * (n - 1), backbone: [] };
  }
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
