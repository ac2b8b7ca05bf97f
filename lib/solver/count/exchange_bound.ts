/**
 * A lower bound on the number of tours that cost what a given one does.
 *
 * Its arcs are put in groups, so that within a group each tail reaches every head at one price. Any
 * way to match a group's tails to its heads then costs the same. Take each group as a node, and the
 * stretches of the tour between groups as arcs: the matchings that give a tour are the Euler
 * circuits of that multigraph. By the BEST theorem these number its arborescences, which is a
 * determinant, times (size - 1)! for each group.
 */
import { arcCost, type Graph } from "../../model/graph.ts";
import type { Resumable } from "../../model/resumable.ts";
import { type Successors, toOrder } from "../../model/tour.ts";
import { EXCHANGE } from "../parameters.ts";

/** `headDual` may be any integers. The assignment's make the most prices equal. */
export function* exchangeBound(
  graph: Graph,
  tour: Successors,
  headDual: Float64Array,
): Resumable<bigint> {
  const groups = (yield* groupTails(graph, tour, headDual)).filter((tails) => tails.length > 1)
    .sort((a, b) => b.length - a.length).slice(0, EXCHANGE.groups);
  const groupOf = new Map(groups.flatMap((tails, group) => tails.map((tail) => [tail, group])));
  const visited = toOrder(tour).flatMap((city) => groupOf.get(city) ?? []);
  const laplacian = groups.map(() => groups.map(() => 0n));
  visited.forEach((group, at) => {
    laplacian[group][group]++;
    laplacian[group][visited[(at + 1) % visited.length]]--;
  });
  let tours = yield* determinant(laplacian.slice(1).map((row) => row.slice(1)));
  for (const tails of groups) for (let k = 2; k < tails.length; k++) tours *= BigInt(k);
  return tours;
}

/** Each tail joins the first group that it fits. */
function* groupTails(
  graph: Graph,
  tour: Successors,
  headDual: Float64Array,
): Resumable<number[][]> {
  const price = (tail: number, head: number) => arcCost(graph, tail, head) - headDual[head];
  // No circuit takes a city to itself, so that arc need not exist.
  const canTake = (tail: number, other: number) =>
    tail === tour[other] || price(tail, tour[other]) === price(tail, tour[tail]);
  const groups: number[][] = [];
  for (let tail = 0; tail < graph.n; tail++) {
    const fits = (other: number) => canTake(tail, other) && canTake(other, tail);
    const group = groups.find((tails) => tails.every(fits));
    if (group) group.push(tail);
    else groups.push([tail]);
    yield;
  }
  return groups;
}

/** Bareiss's elimination, in place. In a reduced Laplacian of a circuit no pivot is 0. */
function* determinant(matrix: bigint[][]): Resumable<bigint> {
  let previous = 1n;
  for (const [at, pivotRow] of matrix.entries()) {
    for (const row of matrix.slice(at + 1)) {
      for (let column = at + 1; column < row.length; column++) {
        row[column] = (row[column] * pivotRow[at] - row[at] * pivotRow[column]) / previous;
      }
    }
    previous = pivotRow[at];
    yield;
  }
  return previous;
}
