import { arcCost, type Graph } from "./graph.ts";

/** A tour or an assignment as the city after each city. */
export type Successors = Int32Array;

/** The successors of a closed tour given as a list of cities. */
export function toSuccessors(order: readonly number[]): Successors {
  const successor = new Int32Array(order.length);
  order.forEach((city, at) => successor[city] = order[(at + 1) % order.length]);
  return successor;
}

/** The cities of a tour in order, from `start`. */
export function toOrder(successor: Successors, start = 0): number[] {
  const order = [start];
  for (let city = successor[start]; city !== start; city = successor[city]) order.push(city);
  return order;
}

/** Whether `order` names each of `n` cities once. */
export function isPermutation(order: readonly number[], n: number): boolean {
  const inRange = (city: number) => Number.isInteger(city) && city >= 0 && city < n;
  return order.length === n && order.every(inRange) && new Set(order).size === n;
}

/** The summed cost, or Infinity if an arc is missing. The tour of one city has no arc. */
export function tourCost(graph: Graph, successor: Successors): number {
  if (graph.n === 1) return 0;
  let total = 0;
  for (let city = 0; city < graph.n; city++) total += arcCost(graph, city, successor[city]);
  return total;
}

/** A tour with its cost. */
export interface Tour {
  successor: Successors;
  cost: number;
}
