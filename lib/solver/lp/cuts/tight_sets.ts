/**
 * Sets of nodes that a flow leaves not much more than once. They are what parity cuts are made
 * of, and what the search branches on; one that is left less than once is a violated subtour cut.
 *
 * From each node a set grows by the neighbour that adds least to its boundary. It stops on
 * reaching a set that was met before, since it would go on the same way. A known set is also
 * tried with each single node added or taken away.
 */
import type { Random } from "../../../model/random.ts";
import { floats, ints } from "../../../model/scratch.ts";
import { SET_GROWTH } from "../../parameters.ts";
import type { Flow } from "./flow.ts";
import { nodeKey, setKey } from "./inequality.ts";

/** A run of `TightSets.order`, with how much more than once the flow leaves it. */
export interface TightSet {
  from: number;
  to: number;
  /** A node that is added to the run, or taken out if the run has it; -1 for none. */
  toggled: number;
  size: number;
  /** Tells sets apart. */
  key: number;
  slack: number;
}

export class TightSets {
  /** The sets of one growth are prefixes of one run, and follow each other in `sets`. */
  readonly order: number[] = [];
  readonly sets: TightSet[] = [];
  work = 0;
  /** By key: the sets that were grown, those that were given, and their variants. */
  readonly #seen = new Set<number>();
  readonly #known = new Set<number>();
  readonly #variants = new Set<number>();
  /** The flow between each node and the set in hand; negative for its members. */
  readonly #pull: Float64Array;
  readonly #frontier: Int32Array;
  /** Each node's boundary, disturbed a little so that ties fall another way each time. */
  readonly #noise: Float64Array;
  #width = 0;
  #boundary = 0;
  #key = 0;
  #from = 0;

  constructor(readonly flow: Flow, readonly mostSlack: number, random: Random) {
    this.#noise = flow.boundary.map((boundary) => boundary + SET_GROWTH.noise * random.fraction());
    this.#pull = floats(flow.quotient.nodes);
    this.#frontier = ints(flow.quotient.nodes);
  }

  nodesOf({ from, to, toggled }: TightSet): Int32Array {
    const nodes = this.order.slice(from, to);
    const at = nodes.indexOf(toggled);
    if (at >= 0) nodes.splice(at, 1);
    else if (toggled >= 0) nodes.push(toggled);
    return new Int32Array(nodes);
  }

  /** Adds the two ends of each link. */
  addPairs(): void {
    const { links: { tail, head }, amount } = this.flow;
    for (let link = 0; link < amount.length; link++) {
      if (tail[link] === head[link]) continue;
      this.#take(tail[link]);
      this.#take(head[link]);
      this.#note(1);
      this.#clear();
    }
  }

  growFromEachNode(): void {
    const { nodes, visits } = this.flow.quotient;
    for (let node = 0; node < nodes; node++) {
      this.#take(node);
      if (visits[node] > 1) this.#note(1);
      this.#grow(SET_GROWTH.steps(nodes));
      this.#clear();
    }
  }

  /** Adds a known set, those that it grows into, and if `varied` those that differ from it by a node. */
  add(set: ArrayLike<number>, varied: boolean): void {
    const key = shortKey(setKey(set));
    if (varied ? this.#known.size === this.#known.add(key).size : this.#seen.has(key)) return;
    for (let k = 0; k < set.length; k++) this.#take(set[k]);
    const isNew = this.#note(this.mostSlack);
    if (varied) this.#addVariants();
    if (isNew) this.#grow(SET_GROWTH.regrow);
    this.#clear();
  }

  #addVariants(): void {
    const { start, link, neighbour, amount, boundary } = this.flow;
    const { order } = this;
    const pull = this.#pull;
    const size = order.length - this.#from;
    const most = 2 + 2 * Math.min(this.mostSlack, SET_GROWTH.variantSlack);
    for (let k = 0; k < this.#width && size + 1 < pull.length; k++) {
      const node = this.#frontier[k];
      const after = this.#boundary + boundary[node] - 2 * pull[node];
      if (pull[node] > 0 && after < most) this.#noteVariant(node, 1, after);
    }
    for (let k = this.#from; k < order.length && size > 3; k++) {
      const node = order[k];
      let after = this.#boundary + boundary[node];
      for (let at = start[node]; at < start[node + 1]; at++) {
        if (pull[neighbour[at]] >= 0) after -= 2 * amount[link[at]];
      }
      if (after < most) this.#noteVariant(node, -1, after);
    }
    this.work += 10 * size;
  }

  #noteVariant(toggled: number, sign: number, boundary: number): void {
    const key = shortKey(this.#key + sign * nodeKey(toggled));
    if (this.#seen.has(key) || this.#variants.size === this.#variants.add(key).size) return;
    const from = this.#from;
    const to = this.order.length;
    this.sets.push({ from, to, toggled, size: to - from + sign, key, slack: boundary / 2 - 1 });
    this.work += 20;
  }

  #grow(steps: number): void {
    const { quotient } = this.flow;
    const noise = this.#noise;
    const pull = this.#pull;
    const frontier = this.#frontier;
    const most = Math.min(quotient.nodes >> 1, this.order.length - this.#from + steps);
    while (this.order.length - this.#from < most && this.#boundary < SET_GROWTH.boundary) {
      let best = -1;
      let least = Infinity;
      let width = 0;
      for (let k = 0; k < this.#width; k++) {
        const node = frontier[k];
        if (pull[node] < 0) continue;
        frontier[width++] = node;
        const rise = noise[node] - 2 * pull[node];
        if (rise < least - 1e-9) least = rise, best = node;
      }
      this.work += this.#width = width;
      if (best < 0) return;
      this.#take(best);
      if (!this.#note(this.mostSlack) && this.order.length - this.#from > 2) return;
    }
  }

  #take(node: number): void {
    const { start, link, neighbour, amount, boundary } = this.flow;
    const pull = this.#pull;
    this.#boundary += boundary[node] - 2 * pull[node];
    this.#key += nodeKey(node);
    this.order.push(node);
    pull[node] = -1;
    for (let at = start[node]; at < start[node + 1]; at++) {
      const other = neighbour[at];
      if (pull[other] < 0) continue;
      if (pull[other] === 0) this.#frontier[this.#width++] = other;
      pull[other] += amount[link[at]];
    }
    this.work += 20;
  }

  /** False if the set in hand was met before. */
  #note(mostSlack: number): boolean {
    const key = shortKey(this.#key);
    if (this.#seen.size === this.#seen.add(key).size) return false;
    const slack = this.#boundary / 2 - 1;
    const from = this.#from;
    const to = this.order.length;
    if (slack < mostSlack && to - from < this.#pull.length && !this.#variants.has(key)) {
      this.sets.push({ from, to, toggled: -1, size: to - from, key, slack });
    }
    return true;
  }

  #clear(): void {
    const { order } = this;
    for (let k = 0; k < this.#width; k++) this.#pull[this.#frontier[k]] = 0;
    for (let at = this.#from; at < order.length; at++) this.#pull[order[at]] = 0;
    this.#from = order.length = Math.max(this.#from, this.sets.at(-1)?.to ?? 0);
    this.#width = this.#boundary = this.#key = 0;
  }
}

/** A key that the engine holds as a small integer. */
function shortKey(key: number): number {
  return key & (2 ** 30 - 1);
}
