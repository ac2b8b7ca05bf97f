import { arcIndex, arcTails, type SparseGraph } from "../../model/graph.ts";
import { copyInts, flags, ints } from "../../model/scratch.ts";

/** For each city, its arcs in one direction, the living ones first. */
export class ArcLists {
  readonly first: Int32Array;
  /** The living arcs of a city are `arcs[first[city]]` to `arcs[end[city] - 1]`. */
  readonly end: Int32Array;
  readonly arcs: Int32Array;
  readonly #place: Int32Array;

  constructor(n: number, cityOf: Int32Array) {
    const first = this.first = ints(n + 1);
    for (let arc = 0; arc < cityOf.length; arc++) first[cityOf[arc] + 1]++;
    for (let city = 0; city < n; city++) first[city + 1] += first[city];
    const end = this.end = copyInts(first, n);
    this.arcs = ints(cityOf.length);
    this.#place = ints(cityOf.length);
    for (let arc = 0; arc < cityOf.length; arc++) {
      this.arcs[this.#place[arc] = end[cityOf[arc]]++] = arc;
    }
  }

  degree(city: number): number {
    return this.end[city] - this.first[city];
  }

  /** Moves the arc just past the living ones, where `end[city]++` brings it back. */
  hide(city: number, arc: number): void {
    const last = --this.end[city];
    const other = this.arcs[last];
    const place = this.#place[arc];
    this.arcs[this.#place[other] = place] = other;
    this.arcs[this.#place[arc] = last] = arc;
  }
}

/**
 * The arcs still possible at a node of a search, with undo. Forced arcs join cities into paths,
 * and only the last city of each path is `free`, so work at a node depends on what is still open
 * and not on n.
 */
export class Domain {
  readonly n: number;
  readonly tail: Int32Array;
  readonly head: Int32Array;
  readonly alive: Uint8Array;
  aliveCount: number;
  readonly out: ArcLists;
  readonly into: ArcLists;
  /** The forced arc out of each city, or -1. */
  readonly forced: Int32Array;
  forcedCost = 0;
  /** The first `freeCount` entries are the cities with no forced arc out. */
  readonly free: Int32Array;
  freeCount: number;
  /** For the first city of a path, its last. */
  readonly pathEnd: Int32Array;
  /** What was done, oldest first: `arc` for a removal, `~arc` for a forcing. */
  readonly trail: Int32Array;
  trailSize = 0;
  readonly #pathStart: Int32Array;
  readonly #freePlace: Int32Array;
  /** The trail up to here has been propagated; -1 before the first time. */
  #propagated = -1;

  constructor(readonly graph: SparseGraph) {
    const n = this.n = this.freeCount = graph.n;
    this.head = graph.head;
    this.tail = arcTails(graph);
    this.aliveCount = graph.head.length;
    this.alive = flags(this.aliveCount).fill(1);
    this.out = new ArcLists(n, this.tail);
    this.into = new ArcLists(n, this.head);
    this.forced = ints(n).fill(-1);
    this.free = ints(n);
    for (let city = 0; city < n; city++) this.free[city] = city;
    this.#freePlace = copyInts(this.free);
    this.pathEnd = copyInts(this.free);
    this.#pathStart = copyInts(this.free);
    this.trail = ints(this.aliveCount + n);
  }

  remove(arc: number): void {
    if (!this.alive[arc]) return;
    this.alive[arc] = 0;
    this.aliveCount--;
    this.out.hide(this.tail[arc], arc);
    this.into.hide(this.head[arc], arc);
    this.trail[this.trailSize++] = arc;
  }

  /** Removes every other arc with the same tail or head. `propagate` then forces this one. */
  removeRivals(arc: number): void {
    this.#keepOnly(this.out, this.tail[arc], arc);
    this.#keepOnly(this.into, this.head[arc], arc);
  }

  /** Takes a branching decision: `arc` excludes the arc, and `~arc` includes it. */
  decide(decision: number): void {
    if (decision < 0) this.removeRivals(~decision);
    else this.remove(decision);
  }

  #keepOnly(lists: ArcLists, city: number, arc: number): void {
    for (let at = lists.end[city] - 1; at >= lists.first[city]; at--) {
      if (lists.arcs[at] !== arc) this.remove(lists.arcs[at]);
    }
  }

  /**
   * Forces each city's only arc out or in, and removes arcs that would close a subtour, until
   * nothing changes. False if no tour is left.
   */
  propagate(): boolean {
    if (this.#propagated < 0) {
      this.#propagated = 0;
      for (let city = 0; city < this.n; city++) {
        if (!this.#check(this.out, city) || !this.#check(this.into, city)) return false;
      }
    }
    while (this.#propagated < this.trailSize) {
      const arc = this.trail[this.#propagated++];
      if (arc < 0) continue;
      if (!this.#check(this.out, this.tail[arc]) || !this.#check(this.into, this.head[arc])) {
        return false;
      }
    }
    return true;
  }

  #check(lists: ArcLists, city: number): boolean {
    const degree = lists.degree(city);
    if (degree === 1) this.#force(lists.arcs[lists.first[city]]);
    return degree > 0;
  }

  #force(arc: number): void {
    const tail = this.tail[arc];
    if (this.forced[tail] === arc) return;
    this.removeRivals(arc);
    this.trail[this.trailSize++] = ~arc;
    this.forced[tail] = arc;
    this.forcedCost += this.graph.cost[arc];
    const last = --this.freeCount;
    const other = this.free[last];
    const place = this.#freePlace[tail];
    this.free[this.#freePlace[other] = place] = other;
    this.free[this.#freePlace[tail] = last] = tail;
    const start = this.#pathStart[tail];
    const end = this.pathEnd[this.head[arc]];
    this.pathEnd[start] = end;
    this.#pathStart[end] = start;
    const closing = this.freeCount > 1 ? arcIndex(this.graph, end, start) : -1;
    if (closing >= 0) this.remove(closing);
  }

  /** Goes back to an earlier `trailSize`, at which nothing was waiting to be propagated. */
  undo(size: number): void {
    while (this.trailSize > size) {
      const entry = this.trail[--this.trailSize];
      const arc = entry < 0 ? ~entry : entry;
      const tail = this.tail[arc];
      const head = this.head[arc];
      if (entry >= 0) {
        this.alive[arc] = 1;
        this.aliveCount++;
        this.out.end[tail]++;
        this.into.end[head]++;
      } else {
        this.forced[tail] = -1;
        this.forcedCost -= this.graph.cost[arc];
        this.freeCount++;
        this.pathEnd[this.#pathStart[tail]] = tail;
        this.#pathStart[this.pathEnd[head]] = head;
      }
    }
    this.#propagated = size === 0 ? -1 : Math.min(this.#propagated, size);
  }
}
