/**
 * Sets of nodes that a flow leaves not much more than once. They are what parity cuts are made
 * of, and what the search branches on; one that is left less than once is a violated subtour cut.
 *
 * From each node a set grows by the neighbour that adds least to its boundary. It stops on
 * reaching a set that was met before, since it would go on the same way. A known set is also
 * tried with each single node added or taken away.
 */
import { type Floats, floats, type Ints, ints, intsFrom } from "../base/arrays.ts";
import { type bool, f64, type i32, min } from "../base/builtins.ts";
import { List, Lists } from "../base/list.ts";
import type { Flow } from "./flow.ts";
import { KeySet, scramble } from "../base/key_set.ts";

/** A set that is left less often than once by this much is taken as a subtour cut. */
const LEAST_VIOLATION = 0.01;

/** A run of `TightSets.order`, with how much more than once the flow leaves it. */
export class TightSet {
  /** `toggled` is a node that is added to the run, or taken out if the run has it; -1 for none. */
  constructor(
    readonly from: i32,
    readonly to: i32,
    readonly toggled: i32,
    readonly size: i32,
    readonly key: i32,
    readonly slack: f64,
  ) {}
}

/** `SET_GROWTH` in `parameters.ts` describes these. */
export class Growth {
  constructor(
    readonly steps: i32,
    readonly regrow: i32,
    readonly boundary: f64,
    readonly noise: f64,
    readonly variantSlack: f64,
  ) {}
}

export class TightSets {
  /** The sets of one growth are prefixes of one run, and follow each other in `sets`. */
  readonly order: List<i32> = new List<i32>();
  readonly sets: List<TightSet> = new List<TightSet>();
  work: i32 = 0;
  /** By key: the sets that were grown, those that were given, and their variants. */
  private readonly seen: KeySet = new KeySet(1000);
  private readonly known: KeySet = new KeySet(200);
  private readonly variants: KeySet = new KeySet(200);
  /** A set's key is the sum of its nodes'. */
  private readonly nodeKey: Ints;
  /** The flow between each node and the set in hand; negative for its members. */
  private readonly pull: Floats;
  private readonly frontier: Ints;
  /** Each node's boundary, disturbed a little so that ties fall another way for each seed. */
  private readonly noisy: Floats;
  private readonly isMember: Ints;
  /** Of the set in hand: its frontier's length, its boundary, its key, and where it starts. */
  private width: i32 = 0;
  private boundary: f64 = 0;
  private key: i32 = 0;
  private from: i32 = 0;

  /** Starts with the two ends of each link, and the sets that grow from single nodes. */
  constructor(readonly flow: Flow, readonly mostSlack: f64, readonly growth: Growth, seed: i32) {
    const nodes = flow.nodes;
    this.nodeKey = ints(nodes);
    this.pull = floats(nodes);
    this.frontier = ints(nodes);
    this.noisy = floats(nodes);
    this.isMember = ints(nodes);
    for (let node = 0; node < nodes; node++) {
      const chance = f64(scramble(scramble(seed) + node) & 0xffff) / 0x10000;
      this.nodeKey[node] = scramble(node + 1);
      this.noisy[node] = flow.boundary[node] + growth.noise * chance;
    }
    for (let link = 0; link < flow.links; link++) {
      if (flow.tail[link] === flow.head[link]) continue;
      this.take(flow.tail[link]);
      this.take(flow.head[link]);
      this.note(1);
      this.clear();
    }
    for (let node = 0; node < nodes; node++) {
      this.take(node);
      if (flow.columns.visits[node] > 1) this.note(1);
      this.grow(growth.steps);
      this.clear();
    }
  }

  /** Adds a set's nodes to the last of some lists. */
  write(set: TightSet, lists: Lists): void {
    let adds = set.toggled >= 0;
    for (let at = set.from; at < set.to; at++) {
      const node = this.order.items[at];
      if (node === set.toggled) adds = false;
      else lists.add(node);
    }
    if (adds) lists.add(set.toggled);
  }

  /** Up to so many violated sets, the worst first. Of the sets of one growth, the worst stands for all. */
  violated(most: i32): Lists {
    const worst = new List<TightSet>();
    for (let k = 0; k < this.sets.length; k++) {
      const set = this.sets.items[k], last = worst.length - 1;
      if (last < 0 || worst.items[last].from !== set.from) {
        if (set.slack < -LEAST_VIOLATION) worst.push(set);
      } else if (set.slack < worst.items[last].slack - 1e-6) worst.items[last] = set;
    }
    const lists = new Lists(), left = worst.items;
    for (let count = min(most, worst.length); count > 0; count--) {
      let best = 0;
      for (let k = 1; k < worst.length; k++) if (left[k].slack < left[best].slack) best = k;
      lists.begin();
      this.write(left[best], lists);
      left[best] = left[--worst.length];
    }
    return lists;
  }

  /** The same as `add` for the smaller side of each of some lists, with its variants. */
  addSmallerSides(lists: Lists): void {
    const nodes = this.flow.nodes, isMember = this.isMember, rest = ints(nodes);
    for (let at = 0; at < lists.length; at += 1 + lists.items[at]) {
      const size = lists.items[at], set = intsFrom(lists.items, at + 1);
      if (2 * size <= nodes) {
        this.add(set, size, true);
        continue;
      }
      for (let k = 0; k < size; k++) isMember[set[k]] = at + 1;
      for (let node = 0, k = 0; node < nodes; node++) {
        if (isMember[node] !== at + 1) rest[k++] = node;
      }
      this.add(rest, nodes - size, true);
    }
  }

  /** Adds a known set, those that it grows into, and if `varied` those that differ from it by a node. */
  add(set: Ints, size: i32, varied: bool): void {
    const nodeKey = this.nodeKey;
    let key = 0;
    for (let k = 0; k < size; k++) key += nodeKey[set[k]];
    if (varied ? !this.known.add(key) : this.seen.has(key)) return;
    for (let k = 0; k < size; k++) this.take(set[k]);
    const isNew = this.note(this.mostSlack);
    if (varied) this.addVariants();
    if (isNew) this.grow(this.growth.regrow);
    this.clear();
  }

  private get size(): i32 {
    return this.order.length - this.from;
  }

  private addVariants(): void {
    const flow = this.flow, pull = this.pull, size = this.size;
    const most = 2 + 2 * Math.min(this.mostSlack, this.growth.variantSlack);
    for (let k = 0; k < this.width && size + 1 < flow.nodes; k++) {
      const node = this.frontier[k];
      const after = this.boundary + flow.boundary[node] - 2 * pull[node];
      if (pull[node] > 0 && after < most) this.noteVariant(node, 1, after);
    }
    for (let k = this.from; k < this.order.length && size > 3; k++) {
      const node = this.order.items[k];
      let after = this.boundary + flow.boundary[node];
      for (let at = flow.start[node], end = flow.start[node + 1]; at < end; at++) {
        if (pull[flow.neighbour[at]] >= 0) after -= 2 * flow.amount[flow.link[at]];
      }
      if (after < most) this.noteVariant(node, -1, after);
    }
    this.work += 10 * size;
  }

  private noteVariant(toggled: i32, sign: i32, boundary: f64): void {
    const key = this.key + sign * this.nodeKey[toggled];
    if (this.seen.has(key) || !this.variants.add(key)) return;
    const to = this.order.length;
    this.sets.push(new TightSet(this.from, to, toggled, this.size + sign, key, boundary / 2 - 1));
    this.work += 20;
  }

  private grow(steps: i32): void {
    const noisy = this.noisy, pull = this.pull, frontier = this.frontier;
    const most = min(this.flow.nodes >> 1, this.size + steps);
    while (this.size < most && this.boundary < this.growth.boundary) {
      let best = -1;
      let least = Infinity;
      let width = 0;
      for (let k = 0, end = this.width; k < end; k++) {
        const node = frontier[k];
        if (pull[node] < 0) continue;
        frontier[width++] = node;
        const rise = noisy[node] - 2 * pull[node];
        if (rise < least - 1e-9) least = rise, best = node;
      }
      this.work += this.width = width;
      if (best < 0) return;
      this.take(best);
      if (!this.note(this.mostSlack) && this.size > 2) return;
    }
  }

  private take(node: i32): void {
    const flow = this.flow, pull = this.pull;
    const neighbour = flow.neighbour, link = flow.link, amount = flow.amount;
    this.boundary += flow.boundary[node] - 2 * pull[node];
    this.key += this.nodeKey[node];
    this.order.push(node);
    pull[node] = -1;
    for (let at = flow.start[node], end = flow.start[node + 1]; at < end; at++) {
      const other = neighbour[at], before = pull[other];
      if (before < 0) continue;
      if (before === 0) this.frontier[this.width++] = other;
      pull[other] = before + amount[link[at]];
    }
    this.work += 20;
  }

  /** False if the set in hand was met before. */
  private note(mostSlack: f64): bool {
    if (!this.seen.add(this.key)) return false;
    const slack = this.boundary / 2 - 1;
    if (slack < mostSlack && this.size < this.flow.nodes && !this.variants.has(this.key)) {
      this.sets.push(new TightSet(this.from, this.order.length, -1, this.size, this.key, slack));
    }
    return true;
  }

  /** Lets go of the set in hand. Its run stays for as far as some set has it. */
  private clear(): void {
    const order = this.order, sets = this.sets, pull = this.pull;
    for (let k = 0; k < this.width; k++) pull[this.frontier[k]] = 0;
    for (let at = this.from; at < order.length; at++) pull[order.items[at]] = 0;
    this.from = order.length = sets.length > 0 ? sets.items[sets.length - 1].to : 0;
    this.width = this.key = 0;
    this.boundary = 0;
  }
}
