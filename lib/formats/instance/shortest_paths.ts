/**
 * Shortest paths by Dijkstra's method. Negative costs are first made up for by a potential at each
 * node, which Bellman and Ford's method finds, as in Johnson's algorithm. Costs must be integers.
 */
import { noArc } from "../../model/costs.ts";
import { forEachArc, type Graph } from "../../model/graph.ts";
import { MinHeap } from "../../model/min_heap.ts";

/** A cycle of negative cost, which leaves no path shortest. */
export class NegativeCycle extends Error {
  constructor(readonly nodes: number[]) {
    super("a cycle has a negative cost");
  }
}

export class ShortestPaths {
  /** Of the last search, for the nodes that it reached: the node before each. */
  readonly before: Int32Array;
  /** In costs with the potential. */
  readonly #distance: Float64Array;
  readonly #potential: Float64Array;
  readonly #reached: number[] = [];

  /** Throws a {@link NegativeCycle} if the graph has one. */
  constructor(readonly graph: Graph) {
    this.before = new Int32Array(graph.n).fill(-1);
    this.#distance = new Float64Array(graph.n).fill(Infinity);
    this.#potential = new Float64Array(graph.n);
    if (graph.cost.some((cost) => cost < 0)) this.#findPotential();
  }

  #findPotential(): void {
    const { graph, before } = this;
    const potential = this.#potential;
    for (let changed = true; changed;) {
      changed = false;
      forEachArc(graph, (tail, head, cost) => {
        if (potential[tail] + cost >= potential[head]) return;
        potential[head] = potential[tail] + cost;
        before[head] = tail;
        changed = true;
      });
      // The arcs that last lowered each node form a cycle sooner or later just if one is negative.
      const cycle = findCycle(before);
      if (cycle) throw new NegativeCycle(cycle);
    }
  }

  /** The cost of a shortest path to each of `targets`, or Infinity where there is none. */
  from(source: number, targets: readonly number[]): number[] {
    const { graph, before } = this;
    const { n, cost } = graph;
    const absent = noArc(cost);
    const distance = this.#distance;
    const potential = this.#potential;
    for (const node of this.#reached.splice(0, Infinity, source)) distance[node] = Infinity;
    const waiting = new Set(targets);
    const heap = new MinHeap(64);
    heap.push(distance[source] = 0, source);
    while (heap.size > 0 && waiting.size > 0) {
      const key = heap.top();
      const tail = heap.pop();
      if (key > distance[tail]) continue;
      waiting.delete(tail);
      const from = graph.kind === "dense" ? tail * n : graph.first[tail];
      const to = graph.kind === "dense" ? from + n : graph.first[tail + 1];
      for (let at = from; at < to; at++) {
        const head = graph.kind === "dense" ? at - from : graph.head[at];
        const total = key + cost[at] + potential[tail] - potential[head];
        if (total >= distance[head] || cost[at] === absent) continue;
        if (distance[head] === Infinity) this.#reached.push(head);
        before[head] = tail;
        heap.push(distance[head] = total, head);
      }
    }
    return targets.map((node) => distance[node] + potential[node] - potential[source]);
  }
}

/** A cycle among the arcs from `before[node]` to each node, in its own order. */
function findCycle(before: Int32Array): number[] | undefined {
  const walkOf = new Int32Array(before.length).fill(-1);
  for (let start = 0; start < before.length; start++) {
    let node = start;
    for (; node >= 0 && walkOf[node] < 0; node = before[node]) walkOf[node] = start;
    if (node < 0 || walkOf[node] !== start) continue;
    const cycle = [node];
    while (before[cycle.at(-1)!] !== node) cycle.push(before[cycle.at(-1)!]);
    return cycle.reverse();
  }
}
