/**
 * Exact separation of subtour cuts: sets whose boundary, both ways, is below 2.
 *
 * First the components. Then Padberg and Rinaldi's shrinking: if an edge carries half of a node's
 * boundary, moving that node across a cut that splits the edge makes the cut no larger, so the two
 * ends can merge. Where that stalls, a maximum-adjacency ordering, after which any two nodes that
 * it shows to be joined by 2 can merge (Nagamochi and Ibaraki). Every violated set met on the way
 * is returned, and if any exists, one is met.
 */
import type { Deadline } from "../../../model/deadline.ts";
import { MinHeap } from "../../../model/min_heap.ts";
import type { Resumable } from "../../../model/resumable.ts";
import { SHRUNK_SETS } from "../../parameters.ts";
import type { Flow } from "./flow.ts";

const VIOLATED = 2 - 1e-4;

/** The violated sets. */
export function* separateSubtours(
  flow: Flow,
  deadline: Deadline,
): Resumable<number[][]> {
  const groups = flow.subtours();
  if (groups.length > 0) return groups;
  const graph = new ShrunkGraph(flow, () => VIOLATED);
  do {
    graph.shrink();
    yield;
  } while (graph.size > 1 && graph.found.length < 30 && !deadline.passed());
  return graph.found;
}

/**
 * The large groups that the shrinking meets and the flow leaves less than
 * `1 + slack` times, and the violated sets. Growth from one node seldom finds such large sets.
 */
export function shrunkSets(flow: Flow, slack: number): number[][] {
  const { fewest, orderings } = SHRUNK_SETS;
  const graph = new ShrunkGraph(flow, (size) => size < fewest ? VIOLATED : 2 + 2 * slack);
  for (let left = orderings; left > 0 && graph.size > 1; left--) graph.shrink();
  return graph.found;
}

/** An undirected graph on groups of nodes, each named by one of its nodes. */
class ShrunkGraph {
  readonly found: number[][] = [];
  #groups: number[];
  #edges: { a: number; b: number; amount: number }[] = [];
  #around: { a: number; b: number; amount: number }[][] = [];
  readonly #members: number[][];
  readonly #name: Int32Array;
  readonly #boundary: Float64Array;
  readonly #pull: Float64Array;

  /** A group is `found` if its boundary is below `most` for its size. */
  constructor(
    { quotient, links, amount, boundary }: Flow,
    readonly most: (size: number) => number,
  ) {
    this.#name = new Int32Array(quotient.nodes).map((_, node) => node);
    this.#groups = Array.from(this.#name);
    this.#members = this.#groups.map((node) => [node]);
    this.#boundary = boundary.slice();
    this.#pull = new Float64Array(quotient.nodes);
    amount.forEach((amount, k) => this.#edges.push({ a: links.tail[k], b: links.head[k], amount }));
    this.#rebuild(new Set(this.#groups));
  }

  get size(): number {
    return this.#groups.length;
  }

  shrink(): void {
    while (this.size > 1 && this.#mergeHeavyEdges());
    if (this.size > 1) this.#mergeByOrdering();
  }

  /** Merges a matching of the edges that carry half of an end's boundary. */
  #mergeHeavyEdges(): boolean {
    const boundary = this.#boundary;
    const merged = new Set<number>();
    for (const { a, b, amount } of this.#edges) {
      if (2 * amount < Math.min(boundary[a], boundary[b]) - 1e-9) continue;
      if (!merged.has(a) && !merged.has(b)) merged.add(a).add(b).add(this.#merge(a, b));
    }
    if (merged.size > 0) this.#rebuild(merged);
    return merged.size > 0;
  }

  #mergeByOrdering(): void {
    const pull = this.#pull;
    const heap = new MinHeap(this.size);
    const order: number[] = [];
    const pairs: number[][] = [];
    let boundary = 0;
    let least = VIOLATED;
    let prefix = 0;
    heap.push(0, this.#groups[0]);
    while (heap.size > 0) {
      const group = heap.pop();
      if (pull[group] < 0) continue;
      boundary += this.#boundary[group] - 2 * pull[group];
      pull[group] = -1;
      order.push(group);
      if (boundary < least && order.length < this.size) least = boundary, prefix = order.length;
      for (const { a, b, amount } of this.#around[group]) {
        const other = a + b - group;
        if (pull[other] < 0) continue;
        heap.push(-(pull[other] += amount), other);
        if (pull[other] >= VIOLATED) pairs.push([a, b]);
      }
    }
    for (const group of order) pull[group] = 0;
    if (prefix > 0) this.found.push(order.slice(0, prefix).flatMap((at) => this.#members[at]));
    pairs.push(order.slice(-2));
    this.#rebuild(new Set(pairs.map(([a, b]) => this.#merge(this.#name[a], this.#name[b]))));
  }

  #merge(a: number, b: number): number {
    const members = this.#members;
    if (a === b) return a;
    if (members[a].length < members[b].length) return this.#merge(b, a);
    for (const node of members[b]) this.#name[members[a][members[a].push(node) - 1]] = a;
    return a;
  }

  /** Joins parallel edges, and notes those of the `fresh` groups whose boundary is small. */
  #rebuild(fresh: Set<number>): void {
    const name = this.#name;
    const around = this.#around;
    const boundary = this.#boundary;
    const edges = new Map<number, { a: number; b: number; amount: number }>();
    this.#groups = this.#groups.filter((group) => name[group] === group);
    for (const group of this.#groups) around[group] = [], boundary[group] = 0;
    for (const edge of this.#edges) {
      const a = edge.a = name[edge.a];
      const b = edge.b = name[edge.b];
      if (a === b) continue;
      boundary[a] += edge.amount;
      boundary[b] += edge.amount;
      const key = Math.min(a, b) * name.length + Math.max(a, b);
      const parallel = edges.get(key);
      if (parallel) parallel.amount += edge.amount;
      else edges.set(key, edge), around[a].push(edge), around[b].push(edge);
    }
    this.#edges = [...edges.values()];
    for (const group of this.size > 1 ? this.#groups : []) {
      if (fresh.has(group) && boundary[group] < this.most(this.#members[group].length)) {
        this.found.push([...this.#members[group]]);
      }
    }
  }
}
