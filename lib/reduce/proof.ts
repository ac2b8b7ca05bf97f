import type { CitySet, Duals as CertifiedDuals, DualStep } from "../model/certificate.ts";
import type { Duals } from "../lower/duals.ts";

/**
 * Restates duals in a certificate's terms. The LP counts the arcs inside a set and a certificate
 * those that leave it. The two differ by one for each tail in the set, which the tail duals absorb,
 * so only the sign of the multiplier changes.
 */
export class Proof {
  readonly sets: CitySet[] = [];
  readonly #indexOf = new Map<string, number>();

  /** Every row must be a cut. */
  duals({ scale, headDual, rows }: Duals): CertifiedDuals {
    const cuts = rows.map(({ row, dual }) => ({
      sets: row.blocks.map(({ tails }) => this.#index(tails)),
      dual: -dual,
    }));
    return { scale, headDual: Array.from(headDual, (dual) => dual + 0), cuts };
  }

  step(duals: Duals): DualStep {
    return { rule: "duals", ...this.duals(duals) };
  }

  #index(cities: Int32Array): number {
    const key = cities.join();
    if (!this.#indexOf.has(key)) this.#indexOf.set(key, this.sets.push([...cities]) - 1);
    return this.#indexOf.get(key)!;
  }
}
