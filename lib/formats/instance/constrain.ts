/** Builds open paths and fixed edges into a graph, in the way that `model/input.ts` describes. */
import { noArc } from "../../model/costs.ts";
import {
  type Arc,
  arcCost,
  arcIndex,
  filterArcs,
  forEachArc,
  type Graph,
  GraphBuilder,
} from "../../model/graph.ts";
import { isClosingArc, isPath } from "../../model/input.ts";
import type { Input, RequiredEdges } from "../../model/record.ts";
import { narrowed, widened } from "../shared/cost_list.ts";

/** How many times the largest cost a cost may become through {@link requireEdges}. */
export function bonusRoom(n: number): number {
  return 16 * n + 1;
}

/** Puts closing arcs in place of the arcs into `start` and out of `end`. May write over `graph`. */
export function openPath(graph: Graph, input: Input): Graph {
  if (!isPath(input)) return graph;
  const { n } = graph, { start, end } = input;
  const closes = (tail: number, head: number) =>
    tail !== head && (start ?? head) === head && (end ?? tail) === tail;
  if (graph.kind === "dense") {
    const put = (tail: number, head: number) =>
      graph.cost[tail * n + head] = closes(tail, head) ? 0 : noArc(graph.cost);
    for (let city = 0; city < n; city++) {
      if (start !== undefined) put(city, start);
      if (end !== undefined) put(end, city);
    }
    return graph;
  }
  const builder = new GraphBuilder(n, graph.cost, graph.head.length + n);
  for (let tail = 0; tail < n; tail++) {
    if (tail === end) {
      for (let head = 0; head < n; head++) if (closes(tail, head)) builder.add(tail, head, 0);
      continue;
    }
    let closing = start !== undefined && closes(tail, start) ? start : n;
    for (let arc = graph.first[tail]; arc < graph.first[tail + 1]; arc++) {
      const head = graph.head[arc];
      if (closing < head) {
        builder.add(tail, closing, 0);
        closing = n;
      }
      if (head !== start) builder.add(tail, head, graph.cost[arc]);
    }
    if (closing < n) builder.add(tail, closing, 0);
  }
  return builder.build();
}

/** Drops the rivals of each fixed arc. May write over `graph`. */
export function fixArcs(graph: Graph, input: Input, fixed: Arc[]): Graph {
  const { n } = graph, FREE = -1, IMPOSSIBLE = -2;
  const after = new Int32Array(n).fill(FREE), before = new Int32Array(n).fill(FREE);
  for (const [tail, head] of fixed) {
    const usable = !isClosingArc(input, tail, head);
    after[tail] = usable && (after[tail] === FREE || after[tail] === head) ? head : IMPOSSIBLE;
    before[head] = before[head] === FREE || before[head] === tail ? tail : IMPOSSIBLE;
  }
  const allowed = (tail: number, head: number) =>
    (after[tail] === FREE || after[tail] === head) &&
    (before[head] === FREE || before[head] === tail);
  if (graph.kind === "sparse") return filterArcs(graph, allowed);
  forEachArc(graph, (tail, head) => {
    if (!allowed(tail, head)) graph.cost[tail * n + head] = noArc(graph.cost);
  });
  return graph;
}

/** Gives both arcs of each edge a bonus that no saving elsewhere can make up for. */
export function requireEdges(graph: Graph, input: Input, fixed: Arc[]): [Graph, RequiredEdges] {
  const { n } = graph, cost = widened(graph.cost);
  const pairs = fixed.map(([a, b]): Arc => a < b ? [a, b] : [b, a]);
  const edges = [...new Map(pairs.map((edge) => [edge[0] * n + edge[1], edge])).values()];
  let low = 0, high = 0;
  forEachArc(graph, (_tail, _head, value) => {
    low = Math.min(low, value);
    high = Math.max(high, value);
  });
  const bonus = 8 * n * Math.max(high - low, 1);
  for (const [tail, head] of edges.flatMap(([a, b]) => [[a, b], [b, a]])) {
    if (isClosingArc(input, tail, head) || arcCost(graph, tail, head) === Infinity) continue;
    cost[graph.kind === "dense" ? tail * n + head : arcIndex(graph, tail, head)] -= bonus;
  }
  const ceiling = n * high - edges.length * bonus;
  return [{ ...graph, cost: narrowed(cost) }, { edges, bonus, ceiling }];
}

/** Whether every arc has a reverse of the same cost. */
export function hasSymmetricCosts(graph: Graph): boolean {
  let symmetric = true;
  forEachArc(graph, (tail, head, cost) => symmetric &&= arcCost(graph, head, tail) === cost);
  return symmetric;
}
