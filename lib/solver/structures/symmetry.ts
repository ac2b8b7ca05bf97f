/**
 * Changes to a tour that keep its cost: reversing it, and swapping twins.
 *
 * Two cities are twins if their arcs to and from every other city cost the same, and so do the two
 * arcs between them. Twins of twins are twins, so the cities fall into kinds. Each city's arcs are
 * summed into a hash, which finds the likely pairs in O(arcs); each is then compared in full.
 */
import { noArc } from "../../model/costs.ts";
import { arcCost, type Graph } from "../../model/graph.ts";
import type { Resumable } from "../../model/resumable.ts";
import { byRows, headAt } from "./by_rows.ts";

export interface Symmetry {
  /** Whether each tour costs what its reverse does. */
  mirrored: boolean;
  /** If the costs are mirrored only with these added to each city's arcs out. See `skew.ts`. */
  charge?: Float64Array;
  /** If some cities are twins only with these taken off their arcs. See `twin_shifts.ts`. */
  shift?: { out: Float64Array; into: Float64Array };
  /** Each city's kind, and the cities of each kind. Kinds are in the order of their first cities. */
  kindOf: Int32Array;
  members: number[][];
}

/** The symmetry that changes nothing. */
export function noSymmetry(n: number): Symmetry {
  const kindOf = new Int32Array(n).map((_, city) => city);
  return { mirrored: false, kindOf, members: Array.from(kindOf, (city) => [city]) };
}

/** `mirrored` is found from the graph unless it is given. */
export function* findSymmetry(graph: Graph, mirrored?: boolean): Resumable<Symmetry> {
  const { n } = graph;
  const { out, into } = yield* hashCities(graph);
  const first = new Int32Array(n).map((_, city) => city);
  const unlinked = new Map<number, number>();
  const join = (city: number, other: number): void => {
    if (first[city] === city && first[other] === other && areTwins(graph, city, other, into)) {
      first[city] = other;
    }
  };
  yield* byRows(graph, (city, from, to) => {
    const key = out[city] * 2 ** 20 + (into[city] >>> 12);
    join(city, unlinked.get(key) ?? city);
    if (!unlinked.has(key)) unlinked.set(key, city);
    for (let at = from; at < to && first[city] === city; at++) {
      const other = headAt(graph, from, at);
      if (other >= city) break;
      const own = hash(other, graph.cost[at]) - hash(city, graph.cost[at]);
      if (((out[city] - out[other] - own) | 0) === 0) join(city, other);
    }
  });
  const kindOf = new Int32Array(n);
  const members: number[][] = [];
  for (let city = 0; city < n; city++) {
    kindOf[city] = first[city] === city ? members.push([]) - 1 : kindOf[first[city]];
    members[kindOf[city]].push(city);
  }
  return { mirrored: n > 2 && (mirrored ?? (yield* isSymmetric(graph))), kindOf, members };
}

/** Whether every arc has a reverse of the same cost. */
export function isSymmetric(graph: Graph): Resumable<boolean> {
  return byRows(graph, (tail, from, to) => {
    for (let at = from, end = graph.kind === "dense" ? from + tail : to; at < end; at++) {
      const head = headAt(graph, from, at);
      if (arcCost(graph, tail, head) !== arcCost(graph, head, tail)) return false;
    }
  });
}

function hash(city: number, cost: number): number {
  const word = Math.imul(city + 1, 0x9e3779b1) ^ Math.imul(cost | 0, 0x85ebca6b) ^
    cost * 2 ** -32;
  return Math.imul(word ^ (word >>> 15), 0xc2b2ae35);
}

function* hashCities(graph: Graph): Resumable<{ out: Int32Array; into: Int32Array }> {
  const { n, cost } = graph;
  const absent = noArc(cost);
  const out = new Int32Array(n);
  const into = new Int32Array(n);
  yield* byRows(graph, (tail, from, to) => {
    for (let at = from; at < to; at++) {
      if (cost[at] === absent) continue;
      const head = headAt(graph, from, at);
      out[tail] += hash(head, cost[at]);
      into[head] += hash(tail, cost[at]);
    }
  });
  return { out, into };
}

function areTwins(graph: Graph, one: number, other: number, into: Int32Array): boolean {
  const between = arcCost(graph, one, other);
  if (one === other || between !== arcCost(graph, other, one)) return false;
  const own = between === Infinity ? 0 : hash(other, between) - hash(one, between);
  if (((into[one] - into[other] - own) | 0) !== 0) return false;
  for (let city = 0; city < graph.n; city++) {
    if (city === one || city === other) continue;
    if (arcCost(graph, one, city) !== arcCost(graph, other, city)) return false;
    if (arcCost(graph, city, one) !== arcCost(graph, city, other)) return false;
  }
  return true;
}
