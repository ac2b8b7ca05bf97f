import type { Random } from "../../../model/random.ts";
import { CANDIDATES, PASS_CHANCE } from "../../parameters.ts";
import type { CandidateGraph } from "./candidate_graph.ts";

/**
 * A tour that goes on to a near city where one is free, favouring the best ranked, and otherwise
 * to a free city at random. It may use missing arcs.
 */
export function randomTour({ n, near, degree }: CandidateGraph, random: Random): Int32Array {
  const order = new Int32Array(n);
  const visited = new Uint8Array(n);
  const spare = order.map((_, city) => city);
  random.shuffle(spare);
  for (let at = 0, taken = 0, city = -1; at < n; at++) {
    while (city < 0 || visited[city]) city = spare[taken++];
    visited[order[at] = city] = 1;
    const port = 2 * city + 1;
    for (let i = CANDIDATES * port, end = i + degree[port]; i < end; i++) {
      if (visited[near[i]]) continue;
      city = near[i];
      if (random.fraction() >= PASS_CHANCE) break;
    }
  }
  return order;
}
