/** Finds violated cuts, and remembers those that have left the model so that they can come back. */
import type { Deadline } from "../../../model/deadline.ts";
import type { Resumable } from "../../../model/resumable.ts";
import { CUT_POOL_SIZE } from "../../parameters.ts";
import { cutKey, isSubtourCut, type Row } from "../../pricing/row.ts";
import type { Flow } from "./flow.ts";
import { separateCombs } from "./separate_combs.ts";
import { separateParity } from "./separate_parity.ts";
import { separateSubtours } from "./separate_subtours.ts";
import { Support } from "./support.ts";

export class CutPool {
  /** The keys of the cuts in the model. */
  readonly #keys = new Set<string>();
  readonly #subtours = new Map<string, Row>();
  #others: Row[] = [];

  /** Subtour cuts met so far, the latest last. */
  get subtourCuts(): Row[] {
    return [...this.#subtours.values()];
  }

  /** Those that the model lacks, which the caller must now add to it. */
  admit(cuts: Row[]): Row[] {
    const subtours = this.#subtours;
    return cuts.filter((cut) => {
      const key = cutKey(cut);
      if (this.#keys.has(key)) return false;
      this.#keys.add(key);
      subtours.delete(key);
      if (isSubtourCut(cut)) subtours.set(key, cut);
      if (subtours.size > CUT_POOL_SIZE) subtours.delete(subtours.keys().next().value!);
      return true;
    });
  }

  /** Takes note of cuts that have left the model. */
  retire(cuts: Row[]): void {
    for (const cut of cuts) this.#keys.delete(cutKey(cut));
    this.#others = [...this.#others, ...cuts.filter((cut) => !isSubtourCut(cut))].slice(
      -CUT_POOL_SIZE,
    );
  }

  *violatedSubtourCuts(flow: Flow, deadline: Deadline): Resumable<Row[]> {
    return this.admit(yield* separateSubtours(new Support(flow), deadline));
  }

  /** Combs and parity cuts, for a flow that obeys all subtour cuts. */
  *violatedOthers(flow: Flow): Resumable<Row[]> {
    const back = new Set(this.#others.filter((cut) => flow.load(cut) > cut.rhs + 0.05));
    this.#others = this.#others.filter((cut) => !back.has(cut));
    const sets = [
      ...nearlyTightSets(new Support(flow)),
      ...this.subtourCuts.map((cut) => cut.blocks[0].tails),
    ];
    yield;
    const combs = separateCombs(new Support(flow));
    yield;
    return this.admit([...back, ...combs, ...separateParity(flow, sets)]);
  }
}

/** Pairs of neighbours, and then pairs of the nodes that merging tight pairs gives. */
function nearlyTightSets(support: Support): Int32Array[] {
  const { n, nodes, edges } = support;
  const sets: Int32Array[] = [];
  for (let fresh = new Set(nodes); fresh.size > 0;) {
    const merged = new Set<number>();
    for (const node of fresh) {
      for (const [other, amount] of edges[node]) {
        if (amount < 0.2 || (fresh.has(other) && other < node)) continue;
        const cities = support.cities([node, other]);
        if (cities.length < n) sets.push(Int32Array.from(cities).sort());
      }
    }
    for (const node of nodes) {
      const tight = [...edges[node]].find(([other, amount]) =>
        amount > 1 - 1e-6 && !merged.has(other)
      );
      if (!tight || merged.has(node) || nodes.size <= 4) continue;
      support.merge(node, tight[0]);
      merged.add(node);
    }
    fresh = merged;
  }
  return sets;
}
