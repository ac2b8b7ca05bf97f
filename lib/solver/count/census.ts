import type { Random } from "../../model/random.ts";
import type { Frequency } from "../../model/record.ts";
import type { Pause, Resumable } from "../../model/resumable.ts";
import type { Successors } from "../../model/tour.ts";

/** All the tours within a limit, counted. A limit on time or memory may cut each answer short. */
export interface Census {
  count: bigint;
  /** For each arc that some tour uses, by tail and then by head. Nothing, if cut short. */
  frequencies(): Resumable<Frequency[] | undefined>;
  /** So many tours, each drawn uniformly and independently of the others. */
  sample(size: number, random: Random): Generator<Pause | Successors, void, void>;
}

/** A uniform integer from 0 to `bound - 1`, by rejection. */
export function bigBelow(bound: bigint, random: Random): bigint {
  const digits = bound.toString(16);
  const words = Math.ceil(digits.length / 4);
  const leading = parseInt(digits.slice(0, digits.length - 4 * (words - 1)), 16);
  const leadingRange = 2 ** (32 - Math.clz32(leading));
  while (true) {
    let text = `0x${random.below(leadingRange).toString(16)}`;
    for (let word = 1; word < words; word++) {
      text += random.below(2 ** 16).toString(16).padStart(4, "0");
    }
    if (BigInt(text) < bound) return BigInt(text);
  }
}
