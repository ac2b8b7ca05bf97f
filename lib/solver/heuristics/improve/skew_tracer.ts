/**
 * The skew of an offspring, which tells what it truly costs where stretches of its parent have been
 * reversed. A tour of summed length L and skew S costs (L - |S|) / 2 the cheaper way round. The
 * parent's running sums give the skew of a whole stretch at once, so the work does not grow with n.
 */
import { ints } from "../../../model/scratch.ts";
import type { Individual } from "./individual.ts";

export class SkewTracer {
  readonly #cuts: Int32Array;
  /** For the port at one end of a stretch, the port at the other. */
  readonly #farEnd: Int32Array;

  constructor(n: number) {
    this.#cuts = ints(n);
    this.#farEnd = ints(2 * n);
  }

  /** The skew of the tour in `mate`, which differs from `order` at the first `changes` ports. */
  trace(parent: Individual, changed: Int32Array, changes: number): number {
    const { candidates, order, place, mate, skewTo, skew: whole } = parent;
    const cuts = this.#cuts;
    const farEnd = this.#farEnd;
    let count = 0;
    for (let k = 0; k < changes; k++) {
      if (!(changed[k] & 1)) continue;
      const cut = place[changed[k] >> 1];
      let at = count++;
      for (; at > 0 && cuts[at - 1] > cut; at--) cuts[at] = cuts[at - 1];
      cuts[at] = cut;
    }
    for (let k = 0, before = cuts[count - 1]; k < count; before = cuts[k++]) {
      const first = 2 * order[(before + 1) % order.length];
      farEnd[farEnd[first] = 2 * order[cuts[k]] + 1] = first;
    }
    let skew = 0;
    for (let entry = changed[0]; count > 0; count--) {
      const exit = farEnd[entry];
      const from = place[(entry & 1 ? exit : entry) >> 1];
      const to = place[(entry & 1 ? entry : exit) >> 1];
      const along = skewTo[to] - skewTo[from] + (to < from ? whole : 0);
      skew += (entry & 1 ? -along : along) + candidates.skew(exit >> 1, mate[exit] >> 1);
      entry = mate[exit];
    }
    return skew;
  }
}
