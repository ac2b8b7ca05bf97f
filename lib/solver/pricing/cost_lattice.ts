import type { SparseGraph } from "../../model/graph.ts";

/**
 * The totals that a tour can have. If the costs out of each city differ only by multiples of `step`,
 * so do any two tours. A bound can then be rounded up to the next such total, and tolerances can be
 * measured in steps, so that multiplying all costs by a constant changes nothing.
 */
export class CostLattice {
  readonly step: number;
  /** One of the totals. */
  readonly #origin: number;

  constructor({ n, first, cost }: SparseGraph) {
    let step = 0;
    let origin = 0;
    for (let tail = 0; tail < n && step !== 1; tail++) {
      const from = first[tail];
      if (from < first[tail + 1]) origin += cost[from];
      for (let arc = from + 1; arc < first[tail + 1]; arc++) {
        // Euclid's algorithm.
        for (let rest = Math.abs(cost[arc] - cost[from]); rest !== 0;) {
          if (step > 0) rest %= step;
          if (rest > 0) [step, rest] = [rest, step];
        }
      }
    }
    this.step = Math.max(step, 1);
    this.#origin = origin;
  }

  /** The least total from this integer up. One that no tour comes near is left as it is. */
  ceil(value: number): number {
    if (!(Math.abs(value) < 2 ** 52)) return value;
    const rest = (this.#origin - value) % this.step;
    return value + rest + (rest < 0 ? this.step : 0);
  }

  /** The greatest total up to this integer. */
  floor(value: number): number {
    return this.ceil(value + 1) - this.step;
  }
}
