/** Instances that give each connection once, and may mean it to hold both ways. */

import { arcCost, forEachArc, type Graph } from "../../model/graph.ts";
import { optionName } from "../../model/option_name.ts";
import { ArcList } from "../shared/arc_list.ts";
import { InputError } from "../shared/input_error.ts";
import type { ReadOptions } from "../shared/raw_instance.ts";

/** Gives each arc that has no reverse one of the same cost. May write over `graph`. */
export function withReverses(graph: Graph): Graph {
  const lone = (tail: number, head: number) => arcCost(graph, head, tail) === Infinity;
  if (graph.kind === "dense") {
    forEachArc(graph, (tail, head, cost) => {
      if (lone(tail, head)) graph.cost[head * graph.n + tail] = cost;
    });
    return graph;
  }
  const arcs = new ArcList();
  forEachArc(graph, (tail, head, cost) => {
    arcs.add(tail, head, cost);
    if (lone(tail, head)) arcs.add(head, tail, cost);
  });
  return arcs.build(graph.n).graph;
}

/** The graph with each arc reversed. May write over `graph`. */
export function transposed(graph: Graph): Graph {
  const { n, cost } = graph;
  if (graph.kind === "sparse") {
    const arcs = new ArcList();
    forEachArc(graph, (tail, head, cost) => arcs.add(head, tail, cost));
    return arcs.build(n).graph;
  }
  for (let tail = 1; tail < n; tail++) {
    for (let head = 0; head < tail; head++) {
      const there = cost[tail * n + head];
      cost[tail * n + head] = cost[head * n + tail];
      cost[head * n + tail] = there;
    }
  }
  return graph;
}

/** The symmetric graph of which `graph` is half. The other half may be zeros. */
export function mirrored(graph: Graph): Graph {
  const { n, cost } = graph = withReverses(graph);
  const zeros = graph.kind === "dense" && isZeroBeside(graph);
  forEachArc(graph, (tail, head, there) => {
    const back = arcCost(graph, head, tail);
    if (zeros) cost[tail * n + head] = there || back;
    else if (there !== back) {
      throw new InputError(
        `expected a triangle, found two costs between cities ${tail} and ${head}`,
      );
    }
  });
  return graph;
}

/** A warning if the graph, of `arcs` arcs, looks like half of a symmetric one. */
export function halfWarning(graph: Graph, arcs: number, options: ReadOptions): string | undefined {
  const { n } = graph;
  const twoWay = optionName(options, "twoWay", true);
  if (n < 3 || arcs < n) return undefined;
  if (graph.kind === "dense" && n > 3 && isZeroBeside(graph)) {
    const zeros = "one triangle of the matrix is all zeros, which were read as costs";
    if (options.noArc !== undefined) return zeros;
    const more = options.twoWay ? "" : `${options.asFlags ? "" : ","} ${twoWay}`;
    return `${zeros}; if it is half of a symmetric matrix, ` +
      `give ${optionName(options, "noArc", 0)}${more}`;
  }
  if (2 * arcs > n * (n - 1)) return undefined;
  let paired = false;
  forEachArc(graph, (tail, head) => paired ||= arcCost(graph, head, tail) !== Infinity);
  if (!paired) return `no arc has a reverse; if each holds both ways, give ${twoWay}`;
}

/** Whether just one side of the diagonal is all zeros. */
function isZeroBeside({ n, cost }: Graph): boolean {
  let upper = true;
  let lower = true;
  for (let tail = 1; tail < n && (upper || lower); tail++) {
    for (let head = 0; head < tail; head++) {
      lower &&= cost[tail * n + head] === 0;
      upper &&= cost[head * n + tail] === 0;
    }
  }
  return upper !== lower;
}
