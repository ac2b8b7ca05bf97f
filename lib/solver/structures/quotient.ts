/**
 * A graph with its symmetry divided out: a node for each kind of city, and a column for each
 * orbit of arcs. With no symmetry these are just the cities and the arcs; with mirrored costs a
 * column is an edge.
 *
 * A tour becomes a connected multigraph that visits each node once for each of its cities, and
 * every such multigraph has an Euler circuit, which is a tour of the same cost. So this is the
 * many-visits problem of Cosmadakis and Papadimitriou. Nothing is lost, whatever the costs: an arc
 * is in an optimal tour exactly when its column is in an optimal solution.
 */
import { arcTails, forEachArc, type SparseGraph } from "../../model/graph.ts";
import { ints } from "../../model/scratch.ts";
import type { Successors, Tour } from "../../model/tour.ts";
import type { Symmetry } from "./symmetry.ts";

/** Some columns in order. Those out of a node are entries `first[node]` to `first[node + 1] - 1`. */
export interface ColumnList {
  first: Int32Array;
  column: Int32Array;
  tail: Int32Array;
  head: Int32Array;
}

export class Quotient {
  readonly nodes: number;
  /** The cities of each node. */
  readonly visits: Int32Array;
  /** By column, in order of tail and then of head. An edge has its lower node as its tail. */
  readonly tail: Int32Array;
  readonly head: Int32Array;
  readonly cost: Float64Array;
  /** What a tour costs beyond its columns. */
  readonly constant: number;
  /** The column of each of the graph's arcs. */
  readonly columnOf: Int32Array;
  /** A column into a node counts in the degree equation `headRow + node`. */
  readonly headRow: number;
  /** The right side of each degree equation. */
  readonly degree: Int32Array;
  readonly #first: Int32Array;

  /** `graph` may be a part of the graph that has the symmetry. */
  constructor(readonly graph: SparseGraph, readonly symmetry: Symmetry) {
    const nodes = this.nodes = symmetry.members.length;
    this.visits = Int32Array.from(symmetry.members, (cities) => cities.length);
    this.headRow = symmetry.mirrored ? 0 : nodes;
    this.degree = Int32Array.from(
      symmetry.mirrored ? this.visits.map((own) => 2 * own) : [...this.visits, ...this.visits],
    );
    const { tails, heads, order } = sortArcs(graph, symmetry);
    const tail = new Int32Array(order.length);
    const head = new Int32Array(order.length);
    const cost = new Float64Array(order.length);
    const first = this.#first = new Int32Array(nodes + 1);
    this.columnOf = new Int32Array(order.length);
    const { charge, shift } = symmetry;
    const from = (charge || shift) && arcTails(graph);
    const added = (tail: number, head: number): number =>
      (charge?.[tail] ?? 0) - (shift ? shift.out[tail] + shift.into[head] : 0);
    this.constant = symmetry.kindOf.reduce((sum, _, city) => sum - added(city, city), 0);
    let last = -1;
    for (let at = 0; at < order.length; at++) {
      const arc = order[at];
      if (last < 0 || tail[last] !== tails[arc] || head[last] !== heads[arc]) {
        first[(tail[++last] = tails[arc]) + 1]++;
        head[last] = heads[arc];
        cost[last] = graph.cost[arc] + (from ? added(from[arc], graph.head[arc]) : 0);
      }
      this.columnOf[arc] = last;
    }
    for (let node = 0; node < nodes; node++) first[node + 1] += first[node];
    this.tail = tail.subarray(0, last + 1);
    this.head = head.subarray(0, last + 1);
    this.cost = cost.subarray(0, last + 1);
  }

  get columns(): number {
    return this.tail.length;
  }

  get degreeRows(): number {
    return this.headRow + this.nodes;
  }

  /** No tour uses the column more often. */
  capacity(column: number): number {
    const tail = this.tail[column];
    const head = this.head[column];
    if (tail !== head && this.headRow > 0) return this.visits[tail];
    const cities = this.visits[tail] + (tail === head ? 0 : this.visits[head]);
    return cities === this.graph.n ? cities : cities - 1;
  }

  /** The column from one node to another, or -1. */
  find(from: number, to: number): number {
    if (from > to && this.headRow === 0) return this.find(to, from);
    for (let low = this.#first[from], high = this.#first[from + 1] - 1; low <= high;) {
      const middle = (low + high) >> 1;
      if (this.head[middle] === to) return middle;
      if (this.head[middle] < to) low = middle + 1;
      else high = middle - 1;
    }
    return -1;
  }

  /** The column of the arc out of each city, or -1 where there is none. */
  columnsOf(successor: Successors): Int32Array {
    const { kindOf } = this.symmetry;
    return successor.map((next, city) => this.find(kindOf[city], kindOf[next]));
  }

  /** `column` must be in rising order. */
  list(column: Int32Array): ColumnList {
    const first = ints(this.nodes + 1);
    const tail = ints(column.length);
    const head = ints(column.length);
    for (let at = 0; at < column.length; at++) {
      first[(tail[at] = this.tail[column[at]]) + 1]++;
      head[at] = this.head[column[at]];
    }
    for (let node = 0; node < this.nodes; node++) first[node + 1] += first[node];
    return { first, column, tail, head };
  }

  /** A tour that uses each column so many times, if there is one. Hierholzer's method. */
  tour(columns: ArrayLike<number>, times: ArrayLike<number>): Tour | undefined {
    const { members } = this.symmetry;
    const left = Array.from(times);
    const ways: number[][] = members.map(() => []);
    const degree = new Int32Array(this.degreeRows);
    let cost = this.constant;
    left.forEach((count, at) => {
      const column = columns[at];
      ways[this.tail[column]].push(at);
      if (this.headRow === 0) ways[this.head[column]].push(at);
      degree[this.tail[column]] += count;
      degree[this.headRow + this.head[column]] += count;
      cost += count * this.cost[column];
    });
    if (degree.some((count, row) => count !== this.degree[row])) return undefined;
    const backwards: number[] = [];
    for (const path = [0]; path.length > 0;) {
      const node = path.at(-1)!;
      const at = ways[node].at(-1);
      if (at === undefined) backwards.push(path.pop()!);
      else if (left[at]-- <= 0) ways[node].pop();
      else path.push(this.tail[columns[at]] + this.head[columns[at]] - node);
    }
    if (backwards.length <= this.graph.n) return undefined;
    const taken = new Int32Array(this.nodes);
    const order = backwards.slice(1).reverse().map((node) => members[node][taken[node]++]);
    const successor = new Int32Array(order.length);
    order.forEach((city, at) => successor[city] = order[(at + 1) % order.length]);
    return { successor, cost };
  }
}

/** The nodes of each arc, and the arcs in order of those. */
function sortArcs(
  graph: SparseGraph,
  { mirrored, kindOf, members }: Symmetry,
): { tails: Int32Array; heads: Int32Array; order: Int32Array } {
  const tails = new Int32Array(graph.head.length);
  const heads = new Int32Array(tails.length);
  let order: Int32Array = new Int32Array(tails.length);
  let arc = 0;
  forEachArc(graph, (from, to) => {
    const turned = mirrored && kindOf[from] > kindOf[to];
    tails[arc] = kindOf[turned ? to : from];
    heads[arc] = kindOf[turned ? from : to];
    order[arc] = arc++;
  });
  if (mirrored || members.length < graph.n) {
    order = countingSort(countingSort(order, heads, members.length), tails, members.length);
  }
  return { tails, heads, order };
}

function countingSort(items: Int32Array, key: Int32Array, keys: number): Int32Array {
  const start = new Int32Array(keys + 1);
  const sorted = new Int32Array(items.length);
  for (let at = 0; at < items.length; at++) start[key[at] + 1]++;
  for (let value = 0; value < keys; value++) start[value + 1] += start[value];
  for (let at = 0; at < items.length; at++) sorted[start[key[items[at]]]++] = items[at];
  return sorted;
}
