import { arcCost, type Graph } from "../../model/graph.ts";

/** The arcs by tail and then by head, one at a time, for writers that must be able to pause. */
export function* eachArc(graph: Graph): Generator<[tail: number, head: number, cost: number]> {
  for (let tail = 0; tail < graph.n; tail++) {
    if (graph.kind === "sparse") {
      for (let arc = graph.first[tail]; arc < graph.first[tail + 1]; arc++) {
        yield [tail, graph.head[arc], graph.cost[arc]];
      }
    } else {
      for (let head = 0; head < graph.n; head++) {
        const cost = arcCost(graph, tail, head);
        if (cost !== Infinity) yield [tail, head, cost];
      }
    }
  }
}
