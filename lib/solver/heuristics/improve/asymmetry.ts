import { arcCost, type Graph, type SparseGraph } from "../../../model/graph.ts";
import { ASYMMETRY_SAMPLE, COST_OVER_REDUCED } from "../../parameters.ts";
import type { DualBound } from "../../pricing/dual_bound.ts";

/**
 * How much direction matters, from 0 to 1. Each candidate arc out of a city makes a triangle with
 * the arc that the tour through `order` takes. The result is the mean difference between the two
 * ways round, as a share of their sum, and a triangle with one way only counts as 1. It is 0 for
 * symmetric costs, and also where the ways differ only by a potential, as they do when climbing
 * costs what descending saves.
 *
 * An offset in the costs would make any difference look small. So with an `assignment`, a sum counts
 * as at most a few times its reduced cost, which no offset changes.
 */
export function asymmetry(
  graph: Graph,
  { first, head }: SparseGraph,
  order: Int32Array,
  assignment?: DualBound,
): number {
  const round = (a: number, b: number, c: number): number =>
    arcCost(graph, a, b) + arcCost(graph, b, c) + arcCost(graph, c, a);
  const size = (there: number, back: number, cities: number[]): number => {
    const whole = Math.abs(there) + Math.abs(back);
    if (!assignment) return whole;
    const { tailDual, headDual } = assignment;
    const charges = cities.reduce((sum, city) => sum + tailDual[city] + headDual[city], 0);
    return Math.min(whole, COST_OVER_REDUCED * (there + back - 2 * charges));
  };
  let sum = 0;
  let count = 0;
  for (let at = 1; at < graph.n; at += Math.ceil(graph.n / ASYMMETRY_SAMPLE)) {
    const city = order[at - 1];
    for (let arc = first[city]; arc < first[city + 1]; arc++) {
      const there = round(city, order[at], head[arc]);
      const back = round(city, head[arc], order[at]);
      if (there === Infinity && back === Infinity) continue;
      count++;
      if (there + back === Infinity) sum++;
      else if (there !== back) {
        sum += Math.abs(there - back) / size(there, back, [city, order[at], head[arc]]);
      }
    }
  }
  return count === 0 ? 1 : sum / count;
}
