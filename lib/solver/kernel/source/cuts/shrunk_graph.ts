/**
 * Exact separation of subtour cuts: sets whose boundary, both ways, is below 2.
 *
 * First Padberg and Rinaldi's shrinking: if an edge carries half of a node's boundary, moving that
 * node across a cut that splits the edge makes the cut no larger, so the two ends can merge. Where
 * that stalls, a maximum-adjacency ordering, after which any two nodes that it shows to be joined by
 * 2 can merge (Nagamochi and Ibaraki). Every violated set met on the way is noted, and if any exists,
 * one is met.
 */
import {
  copyFloats,
  filledInts,
  type Floats,
  floats,
  type Ints,
  ints,
  rising,
} from "../base/arrays.ts";
import type { bool, f64, i32 } from "../base/builtins.ts";
import { List, Lists } from "../base/list.ts";
import type { Flow } from "./flow.ts";
import { MaxHeap } from "./max_heap.ts";

const VIOLATED = 2 - 1e-4;

/** An undirected graph on groups of nodes, each named by one of its nodes. It must be connected. */
export class ShrunkGraph {
  readonly found: Lists = new Lists();
  foundCount: i32 = 0;
  /** The first `size` are the groups. */
  size: i32;
  private readonly groups: Ints;
  /** By node: its group, and the next member, in a ring. */
  private readonly name: Ints;
  private readonly nextMember: Ints;
  /** By group. It is fresh if it has been merged since the last `rebuild`. */
  private readonly members: Ints;
  private readonly isFresh: Ints;
  private readonly boundary: Floats;
  private readonly pull: Floats;
  /** Edge k has the ends 2k and 2k + 1. The ends at a group are linked from its first, up to -1. */
  private edges: i32;
  private readonly end: Ints;
  private readonly amount: Floats;
  private readonly firstEnd: Ints;
  private readonly nextEnd: Ints;
  private readonly degree: Ints;
  private readonly heap: MaxHeap;
  private readonly order: Ints;
  private readonly pairs: List<i32> = new List<i32>();

  /** A group of `fewest` nodes or more is also found if it is left less than `1 + slack` times. */
  constructor(flow: Flow, readonly fewest: i32, readonly slack: f64) {
    const nodes = flow.nodes, links = flow.links;
    this.size = nodes;
    this.edges = links;
    this.groups = rising(nodes);
    this.name = rising(nodes);
    this.nextMember = rising(nodes);
    this.members = filledInts(nodes, 1);
    this.isFresh = filledInts(nodes, 1);
    this.boundary = floats(nodes);
    this.pull = floats(nodes);
    this.end = ints(2 * links);
    this.amount = copyFloats(floats(links), flow.amount, links);
    this.firstEnd = ints(nodes);
    this.nextEnd = ints(2 * links);
    this.degree = ints(nodes);
    this.heap = new MaxHeap(links + 1);
    this.order = ints(nodes);
    for (let link = 0; link < links; link++) {
      this.end[2 * link] = flow.tail[link];
      this.end[2 * link + 1] = flow.head[link];
    }
    this.rebuild();
  }

  shrink(): void {
    while (this.size > 1 && this.mergeHeavyEdges()) this.rebuild();
    if (this.size === 1) return;
    this.mergeByOrdering();
    this.rebuild();
  }

  /** Merges a matching of the edges that carry half of an end's boundary. False if there is none. */
  private mergeHeavyEdges(): bool {
    const boundary = this.boundary, isFresh = this.isFresh;
    let any = false;
    for (let edge = 0; edge < this.edges; edge++) {
      const a = this.end[2 * edge], b = this.end[2 * edge + 1];
      const twice = 2 * this.amount[edge] + 1e-9;
      if (isFresh[a] || isFresh[b] || (twice < boundary[a] && twice < boundary[b])) continue;
      this.merge(a, b);
      any = true;
    }
    return any;
  }

  private mergeByOrdering(): void {
    const pull = this.pull, heap = this.heap, order = this.order, pairs = this.pairs;
    let count = pairs.length = 0;
    let boundary = 0.0;
    let least = VIOLATED;
    let prefix = 0;
    heap.push(0, this.groups[0]);
    while (heap.size > 0) {
      const group = heap.pop();
      if (pull[group] < 0) continue;
      boundary += this.boundary[group] - 2 * pull[group];
      pull[group] = -1;
      order[count++] = group;
      if (boundary < least && count < this.size) least = boundary, prefix = count;
      for (let at = this.firstEnd[group]; at >= 0; at = this.nextEnd[at]) {
        const other = this.end[at ^ 1];
        if (pull[other] < 0) continue;
        heap.push(pull[other] += this.amount[at >> 1], other);
        if (pull[other] >= VIOLATED) pairs.push(at);
      }
    }
    for (let k = 0; k < count; k++) pull[order[k]] = 0;
    if (prefix > 0) this.beginFound();
    for (let k = 0; k < prefix; k++) this.addMembers(order[k]);
    for (let k = 0; k < pairs.length; k++) {
      this.merge(this.name[this.end[pairs.items[k]]], this.name[this.end[pairs.items[k] ^ 1]]);
    }
    if (count > 1) this.merge(this.name[order[count - 2]], this.name[order[count - 1]]);
  }

  private merge(a: i32, b: i32): void {
    const next = this.nextMember;
    if (a === b) return;
    if (this.members[a] < this.members[b]) return this.merge(b, a);
    for (let node = next[b]; this.name[node] !== a; node = next[node]) this.name[node] = a;
    const after = next[a];
    next[a] = next[b];
    next[b] = after;
    this.members[a] += this.members[b];
    this.isFresh[a] = this.isFresh[b] = 1;
  }

  /** Joins parallel edges, and notes the fresh groups whose boundary is small. */
  private rebuild(): void {
    const name = this.name, groups = this.groups, boundary = this.boundary, edges = this.edges;
    let size = 0;
    for (let k = 0; k < this.size; k++) {
      const group = groups[k];
      if (name[group] !== group) continue;
      groups[size++] = group;
      boundary[group] = this.degree[group] = 0;
      this.firstEnd[group] = -1;
    }
    this.size = size;
    this.edges = 0;
    for (let edge = 0; edge < edges; edge++) {
      this.join(name[this.end[2 * edge]], name[this.end[2 * edge + 1]], this.amount[edge]);
    }
    for (let k = 0; k < size; k++) {
      const group = groups[k];
      const most = this.members[group] < this.fewest ? VIOLATED : 2 + 2 * this.slack;
      if (size > 1 && this.isFresh[group] && boundary[group] < most) {
        this.beginFound();
        this.addMembers(group);
      }
      this.isFresh[group] = 0;
    }
  }

  private join(a: i32, b: i32, amount: f64): void {
    if (a === b) return;
    if (this.degree[b] < this.degree[a]) return this.join(b, a, amount);
    this.boundary[a] += amount;
    this.boundary[b] += amount;
    for (let at = this.firstEnd[a]; at >= 0; at = this.nextEnd[at]) {
      if (this.end[at ^ 1] !== b) continue;
      this.amount[at >> 1] += amount;
      return;
    }
    this.attach(2 * this.edges, a);
    this.attach(2 * this.edges + 1, b);
    this.amount[this.edges++] = amount;
  }

  private attach(at: i32, group: i32): void {
    this.end[at] = group;
    this.nextEnd[at] = this.firstEnd[group];
    this.firstEnd[group] = at;
    this.degree[group]++;
  }

  private beginFound(): void {
    this.found.begin();
    this.foundCount++;
  }

  private addMembers(group: i32): void {
    let node = group;
    do this.found.add(node); while ((node = this.nextMember[node]) !== group);
  }
}
