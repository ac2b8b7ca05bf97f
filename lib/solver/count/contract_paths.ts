import { GraphBuilder, type SparseGraph } from "../../model/graph.ts";
import type { Successors } from "../../model/tour.ts";

/** A graph whose cities are paths of another. Their tours match one to one. */
export interface Contracted {
  /** The arcs from the end of one path to the start of another, at their own costs. */
  graph: SparseGraph;
  paths: number[][];
  /** The given tour, on the paths. */
  successor: Successors;
}

/** Joins each city that has one arc out to its successor. `tour` is any tour of the graph. */
export function contractPaths(graph: SparseGraph, tour: Successors): Contracted {
  const { n, first, head, cost } = graph;
  const isForced = (tail: number): boolean => first[tail + 1] - first[tail] === 1;
  const entered = new Uint8Array(n);
  for (let tail = 0; tail < n; tail++) entered[tour[tail]] = +isForced(tail);
  const pathFrom = new Int32Array(n).fill(-1);
  const paths: number[][] = [];
  for (let start = 0; start < n; start++) {
    if (entered[start]) continue;
    const path = [start];
    for (let city = start; isForced(city); city = tour[city]) path.push(tour[city]);
    pathFrom[start] = paths.push(path) - 1;
  }
  const builder = new GraphBuilder(paths.length, cost, head.length);
  const successor = new Int32Array(paths.length);
  paths.forEach((path, from) => {
    const end = path.at(-1)!;
    successor[from] = pathFrom[tour[end]];
    for (let arc = first[end]; arc < first[end + 1]; arc++) {
      const to = pathFrom[head[arc]];
      if (to >= 0 && to !== from) builder.add(from, to, cost[arc]);
    }
  });
  return { graph: builder.build(), paths, successor };
}

/** The tour of the cities that a tour of the paths stands for. */
export function expandTour({ paths }: Contracted, successor: Successors): Successors {
  const tour = new Int32Array(paths.reduce((cities, path) => cities + path.length, 0));
  paths.forEach((path, at) => {
    path.forEach((city, place) => tour[city] = path[place + 1] ?? paths[successor[at]][0]);
  });
  return tour;
}
