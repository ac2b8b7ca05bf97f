/** Finds violated cuts, and remembers those that the LP has had, so that they can come back. */
import { CUT_POOL, cutsARound, SMALL_LP_NODES } from "../../parameters.ts";
import type { Flow } from "./flow.ts";
import type { Cut } from "./inequality.ts";
import { type FractionalSet, Separation } from "./separation.ts";

export class CutPool {
  /** Effort so far, in entries read. */
  work = 0;
  /** Told of each cut that it did not have. */
  onNew?: (cut: Cut) => void;
  /** By key, the one last of use at the end. */
  readonly #cuts = new Map<number, Cut>();
  /** Those that the next flow may well violate. */
  #near: Cut[] = [];
  #separations = 0;

  /** A `thorough` pool looks at about twice the sets, which only pays if a deep tree may follow. */
  constructor(readonly size = CUT_POOL.size, readonly thorough = true) {}

  /** The one last of use comes last. */
  get cuts(): Cut[] {
    return [...this.#cuts.values()];
  }

  /** Takes note that a cut has been of use. */
  keep(cut: Cut): void {
    const cuts = this.#cuts;
    if (!cuts.delete(cut.key)) this.#near.push(cut), this.onNew?.(cut);
    cuts.set(cut.key, cut);
    if (cuts.size > this.size) cuts.delete(cuts.keys().next().value!);
  }

  /**
   * The remembered cuts that the flow violates most. If it only `follows` the last one by a round of
   * cuts, those that were far from violated then are not tested again.
   */
  violated(flow: Flow, inModel: Cut[], follows: boolean): Cut[] {
    const obeyed = new Set(inModel);
    const tested = (follows ? this.#near : this.cuts).filter((cut) => !obeyed.has(cut));
    const violations = flow.violations(tested);
    const found: { cut: Cut; merit: number }[] = [];
    tested.forEach((cut, k) => {
      if (violations[k] > CUT_POOL.violation) {
        found.push({ cut, merit: violations[k] / Math.sqrt(cut.atoms) });
      }
    });
    if (!follows) {
      const near = tested.filter((_, k) => violations[k] > -CUT_POOL.far);
      this.#near = near.concat(inModel.filter((cut) => this.#cuts.has(cut.key)));
    }
    this.work += 300 * tested.length;
    const wanted = cutsARound(flow.quotient.nodes);
    return found.sort((a, b) => b.merit - a.merit).slice(0, wanted).map(({ cut }) => cut);
  }

  /** Sets to branch on. `inModel` are the LP's cuts. */
  fractionalSets(flow: Flow, inModel: Cut[]): FractionalSet[] {
    return this.#ask(flow, inModel, (separation) => separation.fractionalSets());
  }

  /** New cuts. `spare` is as for `Separation`. */
  separate(flow: Flow, inModel: Cut[], spare: Int32Array): Cut[] {
    return this.#ask(flow, inModel, (separation) => separation.cuts(spare));
  }

  #ask<Answer>(flow: Flow, inModel: Cut[], question: (separation: Separation) => Answer): Answer {
    const thorough = this.thorough && flow.quotient.nodes > SMALL_LP_NODES;
    const separation = new Separation(flow, inModel, thorough, ++this.#separations);
    const answer = question(separation);
    this.work += separation.work;
    return answer;
  }
}
