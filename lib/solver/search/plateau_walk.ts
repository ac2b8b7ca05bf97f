/**
 * A seeded random walk over the optimal tours, which keeps each one that tells something new.
 *
 * Each step draws an arc and brings it in, if one of these stays within the limit: moving a stretch
 * of the tour, reversing one, or swapping two cities. Where costs tie heavily this finds most
 * witnesses at a few microseconds a step, and leaves the searches little but proofs.
 */
import type { Deadline } from "../../model/deadline.ts";
import { arcCost, filterArcs, forEachArc, type SparseGraph } from "../../model/graph.ts";
import { Random } from "../../model/random.ts";
import type { Resumable } from "../../model/resumable.ts";
import type { Successors } from "../../model/tour.ts";
import {
  MATRIX_UP_TO,
  WALK_DRAWS_A_WITNESS,
  WALK_DRAWS_PER_PAUSE,
  WALK_IDLE_DRAWS,
} from "../parameters.ts";
import { FAT, UNDECIDED, type Witnesses } from "./witnesses.ts";

export class PlateauWalk {
  /** Effort so far, in arcs scanned. */
  work = 0;
  /** The arcs that were not known to be fat at the start, also as a matrix if that is small. */
  readonly #graph: SparseGraph;
  readonly #matrix?: Float64Array;
  readonly #random = new Random(1);
  /** The tour twice over, and each city's place in the first half. */
  readonly #order: Int32Array;
  readonly #place: Int32Array;
  readonly #successor: Successors;
  /** The cost of each city's arc out. */
  readonly #there: Float64Array;
  /** Whether each city's arc out is undecided. Those arcs stay until the tour is a witness. */
  readonly #isNew: Uint8Array;
  /** The tour that is being put together, and how much of it there is. */
  readonly #next: Int32Array;
  #size = 0;
  /** What the limit leaves to spend. */
  #slack: number;
  /** The place of the drawn arc's tail, from which the other places count. */
  #from = 0;

  constructor(readonly witnesses: Witnesses, readonly deadline: Deadline) {
    const { quotient: { graph, columnOf }, state } = witnesses;
    const { n } = graph;
    this.#graph = filterArcs(graph, (_tail, _head, _cost, arc) => state[columnOf[arc]] !== FAT);
    if (n <= MATRIX_UP_TO) {
      const matrix = this.#matrix = new Float64Array(n * n).fill(Infinity);
      forEachArc(this.#graph, (tail, head, cost) => matrix[tail * n + head] = cost);
    }
    this.#order = new Int32Array(2 * n);
    this.#place = new Int32Array(n);
    this.#successor = new Int32Array(n).fill(-1);
    this.#there = new Float64Array(n);
    this.#next = new Int32Array(n);
    this.#isNew = new Uint8Array(n);
    this.#slack = witnesses.limit;
  }

  /** Walks from the latest witness, until `workLimit` work has brought no other. */
  *walk(workLimit: number): Resumable {
    const { witnesses } = this;
    const { quotient, state } = witnesses;
    const random = this.#random;
    const columns = [...state.keys()].filter((column) => state[column] !== FAT);
    const open = columns.filter((column) => state[column] === UNDECIDED);
    const latest = witnesses.tours.at(-1)!;
    this.#next.forEach((_, at, next) => next[at] = at === 0 ? 0 : latest[next[at - 1]]);
    this.#move();
    let foundAt = this.work;
    let idle = 0;
    for (let draws = 0; idle++ < WALK_IDLE_DRAWS * columns.length; draws++) {
      if (quotient.graph.n < 4 || !witnesses.isOpen || this.work - foundAt > workLimit) break;
      if (draws % WALK_DRAWS_PER_PAUSE === 0) {
        yield;
        if (this.deadline.passed()) break;
      }
      const from = (idle < 8 || draws % 2 === 0) && open.length > 0 ? open : columns;
      const at = random.below(from.length);
      const column = from[at];
      if (from === open && state[column] !== UNDECIDED) open[at] = open.at(-1)!, open.pop();
      else if (this.#tryColumn(column) && this.#move()) foundAt = this.work, idle = 0;
      if (idle === WALK_DRAWS_A_WITNESS) this.#keep();
    }
    this.#keep();
  }

  /** Hands the tour to the witnesses, if it may tell them something. */
  #keep(): void {
    if (!this.#isNew.includes(1)) return;
    this.witnesses.add(this.#successor);
    this.#isNew.fill(0);
    this.work += 10 * this.#isNew.length;
  }

  /** Tries to bring in one of the column's arcs. */
  #tryColumn(column: number): boolean {
    const { tail, head, symmetry: { members, mirrored } } = this.witnesses.quotient;
    const one = this.#anyOf(members[tail[column]]);
    const other = this.#anyOf(members[head[column]]);
    this.work += 20;
    if (one === other) return false;
    return mirrored && this.#random.below(2)
      ? this.#through(other, one)
      : this.#through(one, other);
  }

  #anyOf(cities: number[]): number {
    return cities[cities.length > 1 ? this.#random.below(cities.length) : 0];
  }

  /** Takes the tour that was put together. Returns whether it has an undecided arc more. */
  #move(): boolean {
    const { witnesses } = this;
    const next = this.#next;
    const successor = this.#successor;
    const n = next.length;
    const changed: number[] = [];
    for (let at = 0; at < n; at++) {
      this.#place[next[at]] = at;
      if (successor[next[at]] !== next[at + 1 < n ? at + 1 : 0]) changed.push(at);
    }
    this.#order.set(next);
    this.#order.set(next, n);
    this.work += n;
    if (changed.some((at) => this.#isNew[next[at]])) this.#keep();
    let gained = false;
    for (const at of changed) {
      const tail = next[at];
      const head = successor[tail] = this.#order[at + 1];
      this.#slack += this.#there[tail] - (this.#there[tail] = this.#cost(tail, head));
      if (witnesses.stateAt(tail, head) === UNDECIDED) gained = !!(this.#isNew[tail] = 1);
    }
    if (witnesses.maybeFull.length === 0) return gained;
    this.work += 10 * n;
    return witnesses.add(successor);
  }

  /** Puts together a tour within the limit that has this arc. The head is at place `j`. */
  #through(tail: number, head: number): boolean {
    const { n, first, head: heads, cost } = this.#graph;
    const there = this.#there;
    this.#from = this.#place[tail];
    const j = this.#placeOf(head);
    if (j === 1 || this.#isNew[tail] || this.#isNew[this.#city(j - 1)]) return false;
    const room = this.#slack - this.#turn(0, j);
    const left = this.#city(j - 1);
    this.#next[0] = tail;
    this.#size = 1;
    for (let arc = first[left]; arc < first[left + 1]; arc++, this.work += 2) {
      const k = (this.#placeOf(heads[arc]) || n) - 1;
      if (
        k < j || this.#isNew[this.#city(k)] || !(cost[arc] - there[left] + this.#turn(k, 1) <= room)
      ) continue;
      return this.#append(j, k) && this.#append(1, j - 1) && this.#append(k + 1, n - 1);
    }
    let rise = this.#cost(this.#city(1), this.#city(j + 1)) - there[head];
    for (let at = 1; at < j && rise < Infinity; at++, this.work++) {
      rise += this.#cost(this.#city(at + 1), this.#city(at)) - there[this.#city(at)];
    }
    if (rise <= room) return this.#append(j, 1, -1) && this.#append(j + 1, n - 1);
    return j > 2 && this.#turn(j, 2) + this.#turn(j - 1, 1) + this.#turn(1, j + 1) <= room &&
      this.#append(j, j) && this.#append(2, j - 1) && this.#append(1, 1) &&
      this.#append(j + 1, n - 1);
  }

  #cost(tail: number, head: number): number {
    const graph = this.#graph;
    return this.#matrix ? this.#matrix[tail * graph.n + head] : arcCost(graph, tail, head);
  }

  #city(at: number): number {
    return this.#order[this.#from + at];
  }

  #placeOf(city: number): number {
    const at = this.#place[city] - this.#from;
    return at < 0 ? at + this.#place.length : at;
  }

  /** What it adds to leave one place for another, and not for the next. */
  #turn(at: number, to: number): number {
    return this.#cost(this.#city(at), this.#city(to)) - this.#there[this.#city(at)];
  }

  /** Adds a stretch of the present tour to the next. */
  #append(first: number, last: number, step = 1): true {
    for (let at = first; at !== last + step; at += step) this.#next[this.#size++] = this.#city(at);
    return true;
  }
}
