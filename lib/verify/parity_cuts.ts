import type { ParityCut } from "../model/certificate.ts";
import { addTo, type CheckedSet, has, toBits } from "./city_sets.ts";
import { demand, isIndex } from "./claim.ts";

/** A parity cut: over a tour's arcs, the coefficients add up to at most `rightSide`. */
export class CheckedParityCut {
  readonly rightSide: number;
  /** No coefficient is larger. */
  readonly largest: number;
  /** The tails whose arcs can have a coefficient, each with the sets that hold it. */
  readonly setsAt = new Map<number, Uint8Array[]>();
  readonly #tails: Uint8Array;
  readonly #heads: Uint8Array;

  constructor({ tails, heads, sets }: ParityCut, all: CheckedSet[], n: number) {
    demand(sets.every((index) => isIndex(index, all.length)), "a cut names an unknown set");
    this.#tails = toBits(tails, n);
    this.#heads = toBits(heads, n);
    let total = tails.length + heads.length;
    for (const city of tails) this.setsAt.set(city, []);
    for (const { cities, bits } of sets.map((index) => all[index])) {
      total += cities.length - 1;
      for (const city of cities) addTo(this.setsAt, city, bits);
    }
    this.rightSide = Math.floor(total / 2);
    this.largest = 1 + (sets.length >> 1);
  }

  /** `sets` is `setsAt.get(tail)`. */
  coefficient(tail: number, head: number, sets: Uint8Array[]): number {
    let count = +has(this.#tails, tail) + +has(this.#heads, head);
    for (const bits of sets) count += +has(bits, head);
    return count >> 1;
  }
}
