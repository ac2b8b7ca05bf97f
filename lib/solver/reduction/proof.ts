import type {
  CitySet,
  Duals as CertifiedDuals,
  DualStep,
  ParityCut,
} from "../../model/certificate.ts";
import type { DualBound } from "../pricing/dual_bound.ts";
import type { Parity } from "../pricing/row.ts";

/**
 * Restates duals in a certificate's terms. For subtour cuts and combs, the LP counts the arcs
 * inside a set and a certificate those that leave it. The two differ by one for each tail in the
 * set, which the tail duals absorb, so only the sign of the multiplier changes.
 */
export class Proof {
  readonly sets: CitySet[] = [];
  readonly parityCuts: ParityCut[] = [];
  readonly #setIndex = new Map<string, number>();
  readonly #cutIndex = new Map<Parity, number>();

  /** Every row must be a cut. */
  duals({ scale, headDual, rows }: DualBound): CertifiedDuals {
    const duals: CertifiedDuals = {
      scale,
      headDual: Array.from(headDual, (dual) => dual + 0),
      cuts: [],
    };
    for (const { row: { blocks, parity }, dual } of rows) {
      if (parity) (duals.parity ??= []).push({ cut: this.#cut(parity), dual: -dual });
      else duals.cuts.push({ sets: blocks.map(({ tails }) => this.#set(tails)), dual: -dual });
    }
    return duals;
  }

  step(duals: DualBound): DualStep {
    return { rule: "duals", ...this.duals(duals) };
  }

  #set(cities: Int32Array): number {
    const key = cities.join();
    if (!this.#setIndex.has(key)) this.#setIndex.set(key, this.sets.push([...cities]) - 1);
    return this.#setIndex.get(key)!;
  }

  #cut(parity: Parity): number {
    if (!this.#cutIndex.has(parity)) {
      const sets = parity.sets.map((cities) => this.#set(cities));
      const cut = { tails: [...parity.tails], heads: [...parity.heads], sets };
      this.#cutIndex.set(parity, this.parityCuts.push(cut) - 1);
    }
    return this.#cutIndex.get(parity)!;
  }
}
