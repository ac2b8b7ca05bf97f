import type { Resumable } from "../../model/resumable.ts";
import { STRONG_BRANCHING_TRIALS } from "../parameters.ts";
import { groupIndices } from "../structures/group_indices.ts";
import type { BranchingCandidate } from "./branching_candidates.ts";

/**
 * Chooses among candidates by strong branching (Applegate, Bixby, Chvátal and Cook, 1995): a few
 * are tried out on the LP, and the one that lifts both sides most wins. What each gained is
 * remembered as its pseudocosts, to choose which to try next time.
 */
export class StrongBranching {
  /** For each candidate tried, what its two sides gained for each unit of flow moved. */
  readonly #pseudocosts = new Map<string, number[]>();

  /** `gains` estimates how much each side of a candidate lifts the bound. */
  *choose(
    candidates: BranchingCandidate[],
    gains: (candidate: BranchingCandidate) => number[],
  ): Resumable<BranchingCandidate> {
    const trials = this.#shortlist(candidates);
    let best = trials[0];
    let highest = -1;
    for (const candidate of trials) {
      yield;
      const [down, up] = gains(candidate);
      this.#pseudocosts.set(candidate.key, [
        down / candidate.fraction,
        up / (1 - candidate.fraction),
      ]);
      if (score(down, up) > highest) best = candidate, highest = score(down, up);
    }
    return best;
  }

  /** The best known candidates, and then the most even new ones of each kind in turn. */
  #shortlist(candidates: BranchingCandidate[]): BranchingCandidate[] {
    const expected = ({ key, fraction }: BranchingCandidate): number => {
      const [down, up] = this.#pseudocosts.get(key)!;
      return score(down * fraction, up * (1 - fraction));
    };
    const known = candidates.filter(({ key }) => this.#pseudocosts.has(key))
      .sort((a, b) => expected(b) - expected(a));
    const fresh = candidates.filter(({ key }) => !this.#pseudocosts.has(key))
      .sort((a, b) => Math.abs(a.fraction - 0.5) - Math.abs(b.fraction - 0.5));
    const kinds = [...groupIndices(fresh.length, (at) => fresh[at].kind).values()];
    const list = known.slice(0, STRONG_BRANCHING_TRIALS / 2);
    for (let rank = 0; rank < STRONG_BRANCHING_TRIALS; rank++) {
      for (const kind of kinds) if (rank < kind.length) list.push(fresh[kind[rank]]);
    }
    return list.slice(0, STRONG_BRANCHING_TRIALS);
  }
}

function score(down: number, up: number): number {
  return (down + 0.01) * (up + 0.01);
}
