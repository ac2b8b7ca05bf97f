/**
 * Exact separation of subtour cuts: sets whose undirected boundary is below 2.
 *
 * First the components. Then Padberg and Rinaldi's shrinking (1990): if an edge carries half of a
 * node's boundary, moving that node across a cut that splits the edge makes the cut no larger, so
 * the two ends can merge. Where that stalls, one maximum-adjacency ordering as in Stoer and
 * Wagner's minimum cut (1997), whose last two nodes can merge. Every violated set met on the way is
 * returned, and if any exists, one is met.
 */
import type { Deadline } from "../../../model/deadline.ts";
import type { Resumable } from "../../../model/resumable.ts";
import { type Row, subtourCut } from "../../pricing/row.ts";
import { MinHeap } from "../../structures/min_heap.ts";
import type { Support } from "./support.ts";

const VIOLATED = 2 - 1e-4;

/** Uses up `support`. */
export function* separateSubtours(support: Support, deadline: Deadline): Resumable<Row[]> {
  const { n, nodes, degree, members } = support;
  const cuts: Row[] = [];
  const groups = support.components(() => true);
  if (groups.length > 1) return groups.map((group) => subtourCut(n, group));
  const merge = (a: number, b: number): void => {
    support.merge(a, b);
    if (degree[a] < VIOLATED && nodes.size > 1) cuts.push(subtourCut(n, members[a]));
  };
  while (nodes.size > 2 && cuts.length < n / 4 + 2 && !deadline.passed()) {
    const before = nodes.size;
    for (const node of nodes) {
      for (const [other, amount] of support.edges[node]) {
        if (degree[node] < VIOLATED || degree[other] < VIOLATED) continue;
        if (2 * amount >= Math.min(degree[node], degree[other]) - 1e-9) merge(node, other);
      }
    }
    yield;
    if (nodes.size < before) continue;
    const { order, bestPrefix } = adjacencyOrder(support);
    if (bestPrefix > 0) cuts.push(subtourCut(n, support.cities(order.slice(0, bestPrefix))));
    merge(order.at(-2)!, order.at(-1)!);
  }
  return cuts;
}

/** Orders the nodes by flow from those before, and finds the most violated prefix, if any. */
function adjacencyOrder(support: Support): { order: number[]; bestPrefix: number } {
  const { nodes, edges, degree } = support;
  const pull = new Float64Array(support.n);
  const heap = new MinHeap(nodes.size);
  const order: number[] = [];
  let boundary = 0;
  let least = VIOLATED;
  let bestPrefix = 0;
  heap.push(0, nodes.values().next().value!);
  while (heap.size > 0) {
    const node = heap.pop();
    if (pull[node] < 0) continue;
    boundary += degree[node] - 2 * pull[node];
    pull[node] = -1;
    order.push(node);
    if (boundary < least && order.length < nodes.size) least = boundary, bestPrefix = order.length;
    for (const [other, amount] of edges[node]) {
      if (pull[other] >= 0) heap.push(-(pull[other] += amount), other);
    }
  }
  return { order, bestPrefix };
}
