import type { Resumable } from "../../model/resumable.ts";
import type { Split } from "./splits.ts";

/** Splits tried out at a node, at most. */
const TRIALS = 6;

/**
 * Chooses among splits by strong branching: a few are tried out on the LP, and the one that lifts
 * both sides most wins. What each gained is remembered, to choose which to try next time.
 */
export class Branching {
  /** For each split tried, what its two sides gained for each unit of flow moved. */
  readonly #history = new Map<string, number[]>();

  /** `gains` estimates how much each side of a split lifts the bound. */
  *choose(splits: Split[], gains: (split: Split) => number[]): Resumable<Split> {
    const trials = this.#shortlist(splits);
    let best = trials[0], highest = -1;
    for (const split of trials) {
      yield;
      const [down, up] = gains(split);
      this.#history.set(split.key, [down / split.fraction, up / (1 - split.fraction)]);
      if (score(down, up) > highest) best = split, highest = score(down, up);
    }
    return best;
  }

  /** The best known splits, and then the most even new ones of each kind in turn. */
  #shortlist(splits: Split[]): Split[] {
    const expected = ({ key, fraction }: Split): number => {
      const [down, up] = this.#history.get(key)!;
      return score(down * fraction, up * (1 - fraction));
    };
    const known = splits.filter(({ key }) => this.#history.has(key))
      .sort((a, b) => expected(b) - expected(a));
    const fresh = splits.filter(({ key }) => !this.#history.has(key))
      .sort((a, b) => Math.abs(a.fraction - 0.5) - Math.abs(b.fraction - 0.5));
    const kinds = [...Map.groupBy(fresh, (split) => split.kind).values()];
    const list = known.slice(0, TRIALS / 2);
    for (let rank = 0; rank < TRIALS; rank++) {
      for (const kind of kinds) if (rank < kind.length) list.push(kind[rank]);
    }
    return list.slice(0, TRIALS);
  }
}

function score(down: number, up: number): number {
  return (down + 0.01) * (up + 0.01);
}
