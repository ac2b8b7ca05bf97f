import type { ParityCut } from "../model/certificate.ts";
import { addTo, type CheckedSet, has, toBits } from "./city_sets.ts";
import { demand, isIndex } from "./claim.ts";
import { checkCutsWithin } from "./limits.ts";

/** A parity cut on the arcs out of one city. */
export interface CutRow {
  /** 1 if the city is among the cut's tails. */
  count: number;
  /** An arc counts once for each of these that holds its head, and once if `heads` does. */
  sets: Uint8Array[];
  heads: Uint8Array;
  earlier: CutRow[];
  /** The operations that a coefficient takes. */
  terms: number;
}

export function coefficient({ count, heads, sets, earlier }: CutRow, head: number): number {
  count += +has(heads, head);
  for (const bits of sets) count += +has(bits, head);
  for (const row of earlier) count += coefficient(row, head);
  return Math.floor(count / 2);
}

/** A parity cut: over a tour's arcs, the coefficients add up to at most `rightSide`. */
export class CheckedParityCut {
  readonly rightSide: number;
  /** No coefficient is larger. */
  readonly largest: number;
  /** The most table entries that `rows` makes. */
  readonly entries: number;
  /** This cut and all that it rests on, each as often as it is summed. */
  readonly #within: number;
  readonly #mostRows: number;
  readonly #earlier: CheckedParityCut[];
  /** The cities of its own tails and sets, each with the sets that hold it. */
  readonly #setsAt = new Map<number, Uint8Array[]>();
  readonly #tails: Uint8Array;
  readonly #heads: Uint8Array;

  /** `before` are the cuts that come before it. */
  constructor(cut: ParityCut, all: CheckedSet[], before: CheckedParityCut[], n: number) {
    const { tails, heads, sets, cuts = [] } = cut;
    demand(sets.every((index) => isIndex(index, all.length)), "a cut names an unknown set");
    demand(
      Array.isArray(cuts) && cuts.every((index) => isIndex(index, before.length)),
      "a parity cut names one that does not come before it",
    );
    this.#tails = toBits(tails, n);
    this.#heads = toBits(heads, n);
    this.#earlier = cuts.map((index) => before[index]);
    const sum = (first: number, term: (cut: CheckedParityCut) => number): number =>
      this.#earlier.reduce((total, own) => total + term(own), first);
    checkCutsWithin(this.#within = sum(1, (own) => own.#within));
    let total = sum(tails.length + heads.length, (own) => own.rightSide);
    for (const city of tails) this.#setsAt.set(city, []);
    for (const { cities, bits } of sets.map((index) => all[index])) {
      total += cities.length - 1;
      for (const city of cities) addTo(this.#setsAt, city, bits);
    }
    this.rightSide = Math.floor(total / 2);
    this.largest = 1 + Math.floor(sum(sets.length, (own) => own.largest) / 2);
    this.#mostRows = Math.min(n, sum(this.#setsAt.size, (own) => own.#mostRows));
    this.entries = sum(this.#mostRows, (own) => own.entries + 1);
  }

  /** By tail. The arcs out of any other city have no coefficient. */
  rows(): Map<number, CutRow> {
    const rows = new Map<number, CutRow>();
    const add = (tail: number, sets: Uint8Array[]): CutRow => {
      const count = +has(this.#tails, tail);
      const row = { count, sets, heads: this.#heads, earlier: [], terms: 2 + sets.length };
      rows.set(tail, row);
      return row;
    };
    for (const [tail, sets] of this.#setsAt) add(tail, sets);
    for (const cut of this.#earlier) {
      for (const [tail, inner] of cut.rows()) {
        const row = rows.get(tail) ?? add(tail, []);
        row.earlier.push(inner);
        row.terms += inner.terms;
      }
    }
    return rows;
  }
}
