/**
 * Looks for optimal tours through the arcs that are still undecided, by assignment search.
 *
 * First it simply lists tours, which ends the matter if there are few. Then it takes the arcs in
 * turn. It forces the arc, and with it as many other undecided arcs as have lately worked, and lets
 * the search repair and patch the rest at no cost. That finds exchanges and interchangeable cities
 * alike, up to n new arcs a tour. If it fails it forces fewer, down to the one arc, where "none" is
 * a proof.
 */
import type { Resumable } from "../../model/resumable.ts";
import { FEW_TOURS } from "../parameters.ts";
import type { AssignmentSearch } from "./assignment_search.ts";
import { UNDECIDED, type Witnesses } from "./witnesses.ts";

export class WitnessSearch {
  /** Undecided arcs to force beside the one in turn. */
  #company = 4;
  #empty = false;
  /** The search's work when a witness was last found. */
  #lastFind = 0;

  /** `arcs` gives the witnesses' index of each of the search's arcs, where they differ. */
  constructor(
    readonly search: AssignmentSearch,
    readonly witnesses: Witnesses,
    readonly arcs?: number[],
  ) {}

  /** False once the arc is proved to be in no tour that has an undecided arc. */
  isActive(arc: number): boolean {
    return !this.#empty && this.search.domain.alive[arc] === 1;
  }

  #wanted(arc: number): boolean {
    return this.witnesses.state[this.arcs ? this.arcs[arc] : arc] === UNDECIDED &&
      this.isActive(arc);
  }

  /** Goes on until `workLimit` work has brought no witness. True if no undecided arc is active. */
  *run(workLimit: number): Resumable<boolean> {
    const { search } = this;
    const { head, n } = search.domain;
    this.#empty = !search.propagate() ||
      (yield* this.#listFew(Math.min(workLimit / 2, 500 * head.length)));
    const going = () => search.work - this.#lastFind < workLimit && !search.deadline.passed();
    for (let searchLimit = 10 * (head.length + 10 * n), open = true; open; searchLimit *= 4) {
      open = false;
      for (let arc = 0; arc < head.length; arc++) {
        if (!this.#wanted(arc)) continue;
        yield;
        if (!going()) return false;
        yield* this.#tryArc(arc, searchLimit);
        open ||= this.#wanted(arc);
      }
    }
    return true;
  }

  /** True if it met every tour. */
  *#listFew(searchLimit: number): Resumable<boolean> {
    const { search } = this;
    let outcome = yield* search.next(searchLimit);
    for (let count = 0; outcome === "tour" && count < FEW_TOURS; count++) {
      this.#keepTour();
      outcome = yield* search.next(searchLimit);
    }
    search.retract(0);
    return outcome === "done";
  }

  #keepTour(): void {
    if (this.witnesses.add(this.search.tour.successor)) this.#lastFind = this.search.work;
  }

  *#tryArc(arc: number, searchLimit: number): Resumable {
    const { search } = this;
    search.assume(~arc);
    let outcome = "done";
    if (search.propagate()) {
      const extra = yield* this.#forceCompany(arc);
      for (let kept = extra;; kept >>= 2) {
        search.retract(1 + kept);
        outcome = yield* search.next(kept > 0 ? 10 * search.domain.aliveCount : searchLimit);
        if (outcome === "tour") this.#company = kept === extra ? 2 * kept + 1 : kept;
        if (outcome === "tour" || kept === 0 || search.deadline.expired) break;
      }
      if (outcome === "tour") this.#keepTour();
      else this.#company = 0;
      if (search.deadline.expired) outcome = "stopped";
    }
    search.retract(0);
    if (outcome !== "done") return;
    search.impose(arc);
    this.#empty = !search.propagate();
  }

  /** Assumes further undecided arcs, out of the cities that follow. Returns how many. */
  *#forceCompany(arc: number): Resumable<number> {
    const { search } = this;
    const { n, out, tail, forced } = search.domain;
    let count = 0;
    let misses = 0;
    for (let step = 1; step < n && count < this.#company && misses < 4 + count; step++) {
      const city = (tail[arc] + step) % n;
      let at = out.first[city];
      while (at < out.end[city] && !this.#wanted(out.arcs[at])) at++;
      if (forced[city] >= 0 || at === out.end[city]) continue;
      yield;
      if (search.deadline.passed()) break;
      search.assume(~out.arcs[at]);
      if (search.propagate()) count++;
      else misses++, search.retract(1 + count);
    }
    return count;
  }
}
