/**
 * A cheapest assignment over a domain's living arcs, kept up as arcs are removed, with undo.
 *
 * When an assigned arc dies, a shortest alternating path from its tail to its head replaces it.
 * Dead arcs are replaced one at a time; those that wait stay in as a relaxation, so `value` is a
 * bound throughout. The path is sought from both ends at once, which on random costs reaches about
 * sqrt(n) cities and not n / 2. With forward radius f and backward radius b adding up to the
 * path's length, raising the tail duals within f and the head duals within b keeps every reduced
 * cost at 0 or more and makes the path tight.
 */
import { floats, ints } from "../../model/scratch.ts";
import type { Successors } from "../../model/tour.ts";
import { DijkstraLabels } from "../structures/dijkstra_labels.ts";
import type { ArcLists, Domain } from "../structures/domain.ts";

export class Matching {
  /** The summed reduced cost of the assignment. */
  value = 0;
  /** The assigned arc out of each city; -1 for a stand-in that the first repair replaces. */
  readonly arcOf: Int32Array;
  readonly successor: Successors;
  readonly predecessor: Int32Array;
  readonly tailDual: Float64Array;
  readonly headDual: Float64Array;
  /** Shortest paths sought, and arcs scanned for them. */
  repairs = 0;
  work = 0;
  /** Grows with each change of the assignment, and shrinks back on `restore`. */
  version = 0;
  readonly #forward: DijkstraLabels;
  readonly #backward: DijkstraLabels;
  /** Four numbers a change: a city, then its arc, its tail dual and its successor's head dual. */
  #log = floats(256);
  readonly #saved: number[] = [];
  /** The domain's trail up to here holds no assigned arc; -1 before the first repair. */
  #synced = -1;
  #length = 0;
  #meeting = -1;

  /** `reduced` must not be negative. `start` is a guess at the assignment. */
  constructor(readonly domain: Domain, readonly reduced: Float64Array, start?: Successors) {
    const { n, tail, head } = domain;
    this.arcOf = ints(n).fill(-1);
    this.successor = ints(n).fill(-1);
    this.predecessor = ints(n).fill(-1);
    this.tailDual = floats(n);
    this.headDual = floats(n);
    this.#forward = new DijkstraLabels(n);
    this.#backward = new DijkstraLabels(n);
    for (let arc = 0; arc < head.length; arc++) {
      if (reduced[arc] > 0 || (start && start[tail[arc]] !== head[arc])) continue;
      if (this.successor[tail[arc]] < 0 && this.predecessor[head[arc]] < 0) this.#assign(arc);
    }
    for (let city = 0, spare = 0; city < n; city++) {
      if (this.successor[city] >= 0) continue;
      while (this.predecessor[spare] >= 0) spare++;
      this.predecessor[this.successor[city] = spare] = city;
    }
  }

  /** The arc's reduced cost under the present duals. */
  price(arc: number): number {
    const { tail, head } = this.domain;
    return this.reduced[arc] - this.tailDual[tail[arc]] - this.headDual[head[arc]];
  }

  /** Replaces every dead assigned arc. False if `value` would pass `most`. */
  repair(most: number): boolean {
    const { n, trail, trailSize, tail, alive } = this.domain;
    const { arcOf } = this;
    for (let city = 0; this.#synced < 0 && city < n; city++) {
      if (arcOf[city] < 0 && !this.#replace(city, most)) return false;
    }
    for (let at = Math.max(this.#synced, 0); at < trailSize; at++) {
      const arc = trail[at];
      if (arc < 0 || arcOf[tail[arc]] !== arc || alive[arc]) continue;
      if (!this.#replace(tail[arc], most)) return false;
    }
    this.#synced = trailSize;
    return this.value <= most;
  }

  /** Puts two tight arcs in place of the two assigned arcs with the same tails and heads. */
  exchange(one: number, other: number): void {
    this.#record(this.domain.tail[one]);
    this.#record(this.domain.tail[other]);
    this.#assign(one);
    this.#assign(other);
  }

  /** Marks the present state, the domain's included. The first repair must have been made. */
  save(): void {
    this.#saved.push(this.domain.trailSize, this.#synced, this.version, this.value);
  }

  /** Goes back to the last mark, and drops the mark. */
  restore(): void {
    const saved = this.#saved;
    const log = this.#log;
    this.value = saved.pop()!;
    for (const version = saved.pop()!; this.version > version;) {
      const at = 4 * --this.version;
      const city = log[at];
      const arc = log[at + 1];
      this.#assign(arc);
      this.tailDual[city] = log[at + 2];
      this.headDual[this.domain.head[arc]] = log[at + 3];
    }
    this.#synced = saved.pop()!;
    this.domain.undo(saved.pop()!);
  }

  #assign(arc: number): void {
    const tail = this.domain.tail[arc];
    const head = this.domain.head[arc];
    this.arcOf[tail] = arc;
    this.successor[tail] = head;
    this.predecessor[head] = tail;
  }

  #record(city: number): void {
    const at = 4 * this.version++;
    if (at === this.#log.length) {
      const log = floats(2 * at);
      log.set(this.#log);
      this.#log = log;
    }
    this.#log[at] = city;
    this.#log[at + 1] = this.arcOf[city];
    this.#log[at + 2] = this.tailDual[city];
    this.#log[at + 3] = this.headDual[this.successor[city]];
  }

  /**
   * A node is a city with its assigned head; `source` is the start as a tail, the end as a head.
   */
  #replace(source: number, most: number): boolean {
    const forward = this.#forward;
    const backward = this.#backward;
    const { out, into } = this.domain;
    this.repairs++;
    forward.clear();
    backward.clear();
    forward.label(source, 0, -1);
    backward.label(source, 0, -1);
    this.#length = most - this.value + 1;
    this.#meeting = -1;
    while (forward.radius() + backward.radius() < this.#length) {
      if (forward.count <= backward.count) this.#grow(forward, backward, out);
      else this.#grow(backward, forward, into);
    }
    if (this.#meeting < 0) return false;
    const reach = Math.min(forward.radius(), this.#length);
    this.#record(source);
    this.tailDual[source] += reach;
    this.headDual[this.successor[source]] += this.#length - reach;
    this.#shiftDuals(forward, reach, 1);
    this.#shiftDuals(backward, this.#length - reach, -1);
    this.value += this.#length;
    this.#flip(source);
    return true;
  }

  #grow(labels: DijkstraLabels, opposite: DijkstraLabels, lists: ArcLists): void {
    const node = labels.settle();
    if (node < 0) return;
    const { tail, head, out } = this.domain;
    const ahead = lists === out;
    const city = ahead ? node : this.successor[node];
    const end = lists.end[city];
    this.work += end - lists.first[city] + 8;
    for (let at = lists.first[city]; at < end; at++) {
      const arc = lists.arcs[at];
      const distance = labels.distance[node] + this.price(arc);
      if (distance >= this.#length) continue;
      const next = ahead ? this.predecessor[head[arc]] : tail[arc];
      if (distance + opposite.distance[next] < this.#length) {
        this.#length = distance + opposite.distance[next];
        this.#meeting = arc;
      }
      if (distance < labels.distance[next]) labels.label(next, distance, arc);
    }
  }

  #shiftDuals(labels: DijkstraLabels, radius: number, sign: number): void {
    for (let k = 1; k < labels.count; k++) {
      const city = labels.reached[k];
      const rise = radius - labels.distance[city];
      if (rise <= 0) continue;
      this.#record(city);
      this.tailDual[city] += sign * rise;
      this.headDual[this.successor[city]] -= sign * rise;
    }
  }

  /**
   * Assigns the arcs of the path, from the meeting arc on to the end and then back to the start.
   */
  #flip(source: number): void {
    const { tail, head } = this.domain;
    const meeting = this.#meeting;
    for (let arc = meeting;;) {
      const displaced = this.predecessor[head[arc]];
      this.#record(tail[arc]);
      this.#assign(arc);
      if (displaced === source) break;
      arc = this.#backward.via[displaced];
    }
    for (let city = tail[meeting]; city !== source;) {
      const arc = this.#forward.via[city];
      this.#record(city = tail[arc]);
      this.#assign(arc);
    }
  }
}
