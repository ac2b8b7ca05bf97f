import { type DualBound, type Multipliers, provedBound } from "../pricing/dual_bound.ts";
import type { Domain } from "../structures/domain.ts";
import { Marks } from "../structures/marks.ts";

export interface ExactBound extends DualBound {
  /** By arc, for those alive when the bound was made. */
  reduced: Float64Array;
}

/**
 * The bound that a solver's guess proves for the domain's living arcs, as argued in
 * `dual_bound.ts`. Each city must have one out. Writes into `reduced`.
 */
export function exactBound(domain: Domain, guess: Multipliers, reduced: Float64Array): ExactBound {
  const duals = provedBound(guess, costSize(domain), (rounded) => price(domain, rounded, reduced));
  return { ...duals, reduced };
}

function price(domain: Domain, duals: DualBound, reduced: Float64Array): void {
  const { n, head, graph: { cost } } = domain;
  const { first, end, arcs } = domain.out;
  const { scale, headDual } = duals;
  for (let city = 0; city < n; city++) {
    for (let at = first[city]; at < end[city]; at++) {
      reduced[arcs[at]] = scale * cost[arcs[at]] - headDual[head[arcs[at]]];
    }
  }
  const marks = new Marks(n);
  for (const { row, dual } of duals.rows) {
    for (const { tails, heads } of row.blocks) {
      marks.set(heads);
      for (let k = 0; k < tails.length; k++) {
        for (let at = first[tails[k]], last = end[tails[k]]; at < last; at++) {
          if (marks.has(head[arcs[at]])) reduced[arcs[at]] -= dual;
        }
      }
    }
  }
  for (let city = 0; city < n; city++) {
    let least = Infinity;
    for (let at = first[city]; at < end[city]; at++) least = Math.min(least, reduced[arcs[at]]);
    for (let at = first[city]; at < end[city]; at++) reduced[arcs[at]] -= least;
    duals.tailDual[city] = least;
  }
}

function costSize(domain: Domain): number {
  const { cost } = domain.graph;
  const { first, end, arcs } = domain.out;
  let total = 0;
  for (let city = 0; city < domain.n; city++) {
    let largest = 0;
    for (let at = first[city]; at < end[city]; at++) {
      largest = Math.max(largest, Math.abs(cost[arcs[at]]));
    }
    total += largest;
  }
  return total;
}
