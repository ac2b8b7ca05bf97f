import type { SplitStep } from "../model/certificate.ts";
import { addTo, has, toBits } from "./city_sets.ts";
import { demand } from "./claim.ts";

/** A split's count, and the side of it that the steps are on. */
export class CheckedSplit {
  readonly most: number;
  /** Whether a tour's count is above `most`, and not at most that. */
  above = false;
  /** No arc counts more often. */
  readonly largest: number;
  /** The tails whose arcs can count, each with the heads of its blocks. */
  readonly headsAt = new Map<number, Uint8Array[]>();

  constructor({ blocks, most }: SplitStep, n: number) {
    demand(Number.isSafeInteger(most) && most >= 0, "a split's count is not an integer from 0");
    this.most = most;
    this.largest = blocks.length;
    for (const [tails, heads] of blocks) {
      const bits = toBits(heads, n);
      toBits(tails, n);
      for (const tail of tails) addTo(this.headsAt, tail, bits);
    }
  }

  /** The most blocks that share a tail. */
  get widest(): number {
    return [...this.headsAt.values()].reduce((most, { length }) => Math.max(most, length), 0);
  }

  count(tail: number, head: number): number {
    return this.headsAt.get(tail)?.reduce((sum, bits) => sum + +has(bits, head), 0) ?? 0;
  }
}
