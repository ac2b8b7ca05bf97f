import type {
  CitySet,
  Duals as CertifiedDuals,
  ParityCut,
  Search,
  Step,
} from "../../model/certificate.ts";
import type { Successors } from "../../model/tour.ts";
import type { DualBound } from "./dual_bound.ts";
import type { Parity, Row } from "./row.ts";

/**
 * Restates duals in a certificate's terms. For a subtour cut, the LP counts the arcs
 * inside a set and a certificate those that leave it. The two differ by one for each tail in the
 * set, which the tail duals absorb, so only the sign of the multiplier changes.
 */
export class Proof {
  readonly steps: Step[] = [];
  readonly sets: CitySet[] = [];
  readonly parityCuts: ParityCut[] = [];
  readonly #setIndex = new Map<string, number>();
  readonly #cutIndex = new Map<string, number>();
  /** Spares a cut that is met again the making of its key. */
  readonly #knownCuts = new WeakMap<Parity, number>();
  #lastFixing?: DualBound;

  /** Every row must be a cut, or a side of one of the open `splits`. */
  duals({ scale, headDual, rows, whole }: DualBound, splits: Row[] = []): CertifiedDuals {
    const duals: CertifiedDuals = {
      scale,
      headDual: Array.from(headDual, (dual) => dual + 0),
      cuts: [],
    };
    for (const { row, dual } of rows) {
      const { blocks, parity, cut } = row;
      if (!cut) (duals.splits ??= []).push({ depth: splits.indexOf(row), dual: Math.abs(dual) });
      else if (parity) (duals.parity ??= []).push({ cut: this.#cut(parity), dual: -dual });
      else duals.cuts.push({ sets: blocks.map(({ tails }) => this.#set(tails)), dual: -dual });
    }
    if (whole) duals.whole = this.duals(whole, splits);
    return duals;
  }

  /** Notes reduced-cost fixing on these duals, and with an `assignment`, on its shortest paths too. */
  recordFixing(duals: DualBound, assignment?: Successors): void {
    if (duals === this.#lastFixing && !assignment) return;
    this.#lastFixing = duals;
    const paths = assignment && { assignment: [...assignment] };
    this.steps.push({ rule: "duals", ...this.duals(duals), ...paths });
  }

  /** Its steps, as one of a certificate's searches. */
  search(proves: Search["proves"], limit: number): Search {
    const { sets, parityCuts, steps } = this;
    return { proves, limit, sets, ...parityCuts.length > 0 && { parityCuts }, steps };
  }

  /** The steps of another proof, with their sets and cuts numbered as this one's, which gains them. */
  adopt({ sets, parityCuts = [], steps }: Pick<Search, "sets" | "parityCuts" | "steps">): Step[] {
    const setAt = sets.map((cities) => this.#set(cities));
    const cutAt: number[] = [];
    for (const cut of parityCuts) {
      const earlier = cut.cuts?.map((at) => cutAt[at]);
      cutAt.push(this.#parityCut({ ...cut, sets: cut.sets.map((at) => setAt[at]) }, earlier));
    }
    const renumbered = <Part extends Pick<CertifiedDuals, "cuts" | "parity">>(
      part: Part,
    ): Part => ({
      ...part,
      cuts: part.cuts.map((cut) => ({ ...cut, sets: cut.sets.map((at) => setAt[at]) })),
      ...part.parity && { parity: part.parity.map((one) => ({ ...one, cut: cutAt[one.cut] })) },
    });
    return steps.map((step) =>
      step.rule === "duals"
        ? { ...renumbered(step), ...step.whole && { whole: renumbered(step.whole) } }
        : step
    );
  }

  #set(cities: Int32Array | number[]): number {
    const key = cities.join();
    if (!this.#setIndex.has(key)) this.#setIndex.set(key, this.sets.push([...cities]) - 1);
    return this.#setIndex.get(key)!;
  }

  #cut(parity: Parity): number {
    if (!this.#knownCuts.has(parity)) {
      const sets = parity.sets.map((cities) => this.#set(cities));
      const cut = { tails: [...parity.tails], heads: [...parity.heads], sets };
      const earlier = parity.cuts.map((own) => this.#cut(own));
      this.#knownCuts.set(parity, this.#parityCut(cut, earlier));
    }
    return this.#knownCuts.get(parity)!;
  }

  #parityCut({ tails, heads, sets }: ParityCut, cuts: number[] = []): number {
    const cut = { tails, heads, sets, ...cuts.length > 0 && { cuts } };
    const key = [tails, heads, sets, cuts].join(";");
    if (!this.#cutIndex.has(key)) this.#cutIndex.set(key, this.parityCuts.push(cut) - 1);
    return this.#cutIndex.get(key)!;
  }
}
