import { arcCost, type SparseGraph } from "../../model/graph.ts";

/**
 * For each city, the first of its look-alikes: cities whose arcs cost the same wherever both have
 * one. Branching on single arcs among such cities only moves the LP to a mirror image, so the
 * search branches on the flow between whole classes. Any partition would be valid for that.
 */
export function twinClasses(graph: SparseGraph): Int32Array {
  const { n, first, head, cost } = graph;
  const classOf = Int32Array.from({ length: n }, (_, k) => k);
  const agree = (one: number, other: number): boolean => {
    let shared = 0;
    for (let arc = first[one]; arc < first[one + 1]; arc++) {
      const far = head[arc];
      const twin = far === other ? Infinity : arcCost(graph, other, far);
      if (twin === Infinity) continue;
      const [back, twinBack] = [arcCost(graph, far, one), arcCost(graph, far, other)];
      if (twin !== cost[arc] || (back !== twinBack && back + twinBack < Infinity)) return false;
      shared++;
    }
    return 2 * shared >= first[one + 1] - first[one] - 1 && shared > 0;
  };
  for (let city = 0; city < n; city++) {
    for (let arc = first[city]; arc < first[city + 1] && head[arc] < city; arc++) {
      if (arcCost(graph, head[arc], city) !== cost[arc] || !agree(city, head[arc])) continue;
      classOf[city] = classOf[head[arc]];
      break;
    }
  }
  return classOf;
}
