/** Finds violated cuts, and remembers those that the LP has had, so that they can come back. */
import { Random } from "../../../model/random.ts";
import { CUT_POOL, cutsARound, PARITY_CUTS } from "../../parameters.ts";
import type { Flow } from "./flow.ts";
import { type Cut, smallerSide, subtourCut } from "./inequality.ts";
import { separateParity } from "./separate_parity.ts";
import { shrunkSets } from "./separate_subtours.ts";
import { TightSets } from "./tight_sets.ts";

export class CutPool {
  /** Effort so far, in entries read. */
  work = 0;
  /** By key, the one last of use at the end. */
  readonly #cuts = new Map<number, Cut>();
  /** Those that the next flow may well violate. */
  #near: Cut[] = [];
  readonly #random = new Random(1);

  /** A `thorough` pool looks at about twice the sets, which only pays if a deep tree may follow. */
  constructor(readonly size = CUT_POOL.size, readonly thorough = true) {}

  /** Takes note that a cut has been of use. */
  keep(cut: Cut): void {
    const cuts = this.#cuts;
    if (!cuts.delete(cut.key)) this.#near.push(cut);
    cuts.set(cut.key, cut);
    if (cuts.size > this.size) cuts.delete(cuts.keys().next().value!);
  }

  /** Subtour cuts for violated sets. */
  subtourCuts(flow: Flow, sets: ArrayLike<number>[]): Cut[] {
    const cuts = sets.map((set) => subtourCut(flow.quotient, set));
    return [...new Map(cuts.map((cut) => [cut.key, cut])).values()];
  }

  /**
   * The remembered cuts that the flow violates most. If it only `follows` the last one by a round of
   * cuts, those that were far from violated then are not tested again.
   */
  violated(flow: Flow, follows: boolean): Cut[] {
    const found: { cut: Cut; merit: number }[] = [];
    this.#near = (follows ? this.#near : [...this.#cuts.values()]).filter((cut) => {
      const violation = flow.violation(cut);
      this.work += 6 * cut.nodes.length + 20;
      if (violation > CUT_POOL.violation) {
        found.push({ cut, merit: violation / Math.sqrt(cut.atoms) });
      }
      return follows || violation > -CUT_POOL.far;
    });
    const wanted = cutsARound(flow.quotient.nodes);
    return found.sort((a, b) => b.merit - a.merit).slice(0, wanted).map(({ cut }) => cut);
  }

  /** The nearly tight sets of a flow, some of them grown from those of the LP's cuts. */
  tightSets(flow: Flow, inModel: Cut[], mostSlack: number): TightSets {
    const tight = new TightSets(flow, mostSlack, this.#random);
    tight.addPairs();
    tight.growFromEachNode();
    const { nodes } = flow.quotient;
    const thorough = this.thorough && nodes >= CUT_POOL.thoroughFrom;
    for (const { parts } of inModel) for (const set of parts.sets) tight.add(set, thorough);
    if (thorough) {
      for (const set of shrunkSets(flow, mostSlack)) tight.add(smallerSide(nodes, set), true);
      this.work += 1000 * nodes;
    }
    this.work += 3 * tight.work;
    return tight;
  }

  /** New cuts. `inModel` are the LP's, and `spare` is as for `CycleSpace`. */
  separate(flow: Flow, inModel: Cut[], spare: Int32Array): Cut[] {
    const tight = this.tightSets(flow, inModel, PARITY_CUTS.setSlack);
    // Of the sets of one growth, the most violated stands for all.
    const worst = new Map<number, typeof tight.sets[number]>();
    for (const set of tight.sets) {
      if (set.slack < (worst.get(set.from)?.slack ?? -0.01) - 1e-6) worst.set(set.from, set);
    }
    const wanted = cutsARound(flow.quotient.nodes);
    const subtours = [...worst.values()].sort((a, b) => a.slack - b.slack).slice(0, wanted / 2);
    const { cuts, work } = separateParity(tight, inModel, spare, wanted);
    this.work += work;
    return [...this.subtourCuts(flow, subtours.map((set) => tight.nodesOf(set))), ...cuts];
  }
}
