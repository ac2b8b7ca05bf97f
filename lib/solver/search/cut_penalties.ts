import { ints } from "../../model/scratch.ts";
import type { CutPenalty } from "../pricing/priced_graph.ts";
import type { Domain } from "../structures/domain.ts";

/**
 * Follows the cut penalties that forced arcs have run up. A tour enters a set as often as it
 * leaves, so each penalty has two gates, `2k` for exits and `2k + 1` for entries, and the busier
 * one counts.
 */
export class CutPenalties {
  /** What the forced arcs owe. */
  owed = 0;
  /** Forced arcs counted so far: the mark for `undo`. */
  size = 0;
  readonly #gatesOf: number[][] = [];
  readonly #arcsOf: number[][] = [];
  readonly #uses: Int32Array;
  readonly #counted: Int32Array;
  /** What was owed before each counted arc. A sum far above any slack may have been rounded. */
  readonly #owedBefore: number[] = [];

  constructor(readonly domain: Domain, readonly penalties: CutPenalty[]) {
    const { n, out, into, head, tail } = domain;
    const inside = ints(n).fill(-1);
    this.#uses = ints(2 * penalties.length);
    this.#counted = ints(n);
    if (penalties.length > 0) this.#gatesOf = Array.from(head, () => []);
    penalties.forEach(({ cities }, penalty) => {
      for (const city of cities) inside[city] = penalty;
      for (const [lists, far] of [[out, head], [into, tail]] as const) {
        const gate: number[] = [];
        for (const city of cities) {
          for (let at = lists.first[city]; at < lists.end[city]; at++) {
            if (inside[far[lists.arcs[at]]] !== penalty) gate.push(lists.arcs[at]);
          }
        }
        for (const arc of gate) this.#gatesOf[arc].push(this.#arcsOf.length);
        this.#arcsOf.push(gate);
      }
    });
  }

  /** Counts newly forced arcs, and shuts each used gate whose penalty `slack` cannot pay. */
  update(slack: number): void {
    const { domain, penalties } = this;
    const uses = this.#uses;
    const { n, free, forced, tail } = domain;
    if (penalties.length === 0) return;
    const before = this.owed;
    // Forced cities lie at the end of `free`, the latest first.
    while (this.size < n - domain.freeCount) {
      this.#owedBefore[this.size] = this.owed;
      const arc = this.#counted[this.size] = forced[free[n - ++this.size]];
      for (const gate of this.#gatesOf[arc]) {
        const { dual } = penalties[gate >> 1];
        if (++uses[gate] > Math.max(1, uses[gate ^ 1])) this.owed += dual;
        if (uses[gate] < uses[gate ^ 1] || dual <= slack - (this.owed - before)) continue;
        for (const other of this.#arcsOf[gate]) {
          if (forced[tail[other]] !== other) domain.remove(other);
        }
      }
    }
  }

  undo(size: number): void {
    const uses = this.#uses;
    while (this.size > size) {
      for (const gate of this.#gatesOf[this.#counted[--this.size]]) uses[gate]--;
      this.owed = this.#owedBefore[this.size];
    }
  }

  /** An unforced assigned arc through the dearest gate that `arcOf` uses twice, or -1. */
  offender(arcOf: Int32Array): number {
    const { free, freeCount } = this.domain;
    const uses = this.#uses.slice();
    let worst = -1;
    let dearest = 0;
    for (let k = 0; k < freeCount && uses.length > 0; k++) {
      const arc = arcOf[free[k]];
      for (const gate of this.#gatesOf[arc]) {
        const { dual } = this.penalties[gate >> 1];
        if (++uses[gate] > 1 && dual > dearest) worst = arc, dearest = dual;
      }
    }
    return worst;
  }
}
