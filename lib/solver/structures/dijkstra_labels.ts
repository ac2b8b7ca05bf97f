import { MinHeap } from "../../model/min_heap.ts";
import { floats, ints } from "../../model/scratch.ts";

/** The labels of one run of Dijkstra's method, reusable at a cost that depends on the last run. */
export class DijkstraLabels {
  /** Infinity where not reached. */
  readonly distance: Float64Array;
  /** How each node was reached, in the caller's terms. */
  readonly via: Int32Array;
  /** The first `count` entries are the nodes with a label. */
  readonly reached: Int32Array;
  count = 0;
  readonly #heap: MinHeap;

  constructor(nodes: number) {
    this.distance = floats(nodes).fill(Infinity);
    this.via = ints(nodes);
    this.reached = ints(nodes);
    this.#heap = new MinHeap(nodes);
  }

  clear(): void {
    while (this.count > 0) this.distance[this.reached[--this.count]] = Infinity;
    this.#heap.size = 0;
  }

  /** Gives a node a shorter distance than it had. */
  label(node: number, distance: number, via: number): void {
    if (this.distance[node] === Infinity) this.reached[this.count++] = node;
    this.distance[node] = distance;
    this.via[node] = via;
    this.#heap.push(distance, node);
  }

  /** Every node nearer than this is settled. Infinity when none is left. */
  radius(): number {
    return this.#heap.top();
  }

  /** Settles the nearest node, or returns -1 for a stale entry. */
  settle(): number {
    const key = this.#heap.top();
    const node = this.#heap.pop();
    return key === this.distance[node] ? node : -1;
  }
}
