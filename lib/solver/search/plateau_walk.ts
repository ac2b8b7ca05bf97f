/**
 * A seeded random walk over the optimal tours, which keeps each one that has a new arc.
 *
 * Each step draws an arc and brings it in, if one of these stays within the limit: moving a stretch
 * of the tour, reversing one, or swapping two cities. Where costs tie heavily this finds most
 * witnesses at a few microseconds a step, and leaves the searches little but proofs.
 */
import type { Deadline } from "../../model/deadline.ts";
import { arcCost, arcIndex, arcTails } from "../../model/graph.ts";
import { Random } from "../../model/random.ts";
import type { Resumable } from "../../model/resumable.ts";
import { type Successors, toOrder } from "../../model/tour.ts";
import { WALK_DRAWS_PER_PAUSE, WALK_IDLE_DRAWS } from "../parameters.ts";
import { UNDECIDED, type Witnesses } from "./witnesses.ts";

export class PlateauWalk {
  readonly #tails: Int32Array;
  readonly #random = new Random(1);
  /** The tour twice over, and each city's place in the first half. */
  readonly #order: Int32Array;
  readonly #place: Int32Array;
  readonly #successor: Successors;
  /** For each city, the cost of its arc out, and of that arc's reverse. */
  readonly #there: Float64Array;
  readonly #back: Float64Array;
  /** What the limit leaves to spend. */
  #slack = 0;
  /** The place of the drawn arc's tail, from which the other places count. */
  #from = 0;

  constructor(readonly witnesses: Witnesses, readonly deadline: Deadline) {
    const { graph } = witnesses;
    const { n } = graph;
    this.#tails = arcTails(graph);
    this.#order = new Int32Array(2 * n);
    this.#place = new Int32Array(n);
    this.#successor = new Int32Array(n).fill(-1);
    this.#there = new Float64Array(n);
    this.#back = new Float64Array(n);
  }

  /** Walks from the latest witness. */
  *walk(): Resumable {
    const { witnesses } = this;
    const { graph: { n, head }, state } = witnesses;
    const random = this.#random;
    const open = [...state.keys()].filter((arc) => state[arc] === UNDECIDED);
    this.#moveTo(toOrder(witnesses.tours.at(-1)!));
    for (
      let draws = 0, found = 0;
      n > 3 && draws - found < WALK_IDLE_DRAWS * head.length;
      draws++
    ) {
      if (witnesses.undecided === 0) return;
      if (draws % WALK_DRAWS_PER_PAUSE === 0) {
        yield;
        if (this.deadline.passed()) return;
      }
      const arc = draws % 2 === 0 ? open[random.below(open.length)] : random.below(head.length);
      const next = this.#through(this.#tails[arc], head[arc]);
      if (next && this.#moveTo(next) && witnesses.add(this.#successor)) found = draws;
    }
  }

  /** Returns whether the tour has an undecided arc. */
  #moveTo(cities: number[]): boolean {
    const { graph, state, limit } = this.witnesses;
    const { n } = graph;
    let fresh = false;
    let total = 0;
    for (let at = 0; at < n; at++) {
      const tail = this.#order[at] = this.#order[n + at] = cities[at];
      const head = cities[at + 1 < n ? at + 1 : 0];
      this.#place[tail] = at;
      if (this.#successor[tail] !== head) {
        const arc = arcIndex(graph, tail, this.#successor[tail] = head);
        fresh ||= state[arc] === UNDECIDED;
        this.#there[tail] = graph.cost[arc];
        this.#back[tail] = arcCost(graph, head, tail);
      }
      total += this.#there[tail];
    }
    this.#slack = limit - total;
    return fresh;
  }

  /** A tour within the limit that has this arc. The tail is at place 0, and the head at `j`. */
  #through(tail: number, head: number): number[] | undefined {
    const { graph } = this.witnesses;
    const last = graph.n - 1;
    this.#from = this.#place[tail];
    const j = this.#placeOf(head);
    if (j === 1) return undefined;
    const room = this.#slack - this.#turn(0, j);
    const left = this.#city(j - 1);
    for (let arc = graph.first[left]; arc < graph.first[left + 1]; arc++) {
      const k = (this.#placeOf(graph.head[arc]) || graph.n) - 1;
      if (k < j || graph.cost[arc] - this.#there[left] + this.#turn(k, 1) > room) continue;
      return this.#join([j, k], [1, j - 1], [k + 1, last]);
    }
    let rise = arcCost(graph, this.#city(1), this.#city(j + 1)) - this.#there[head];
    for (let at = 1; at < j && rise < Infinity; at++) {
      rise += this.#back[this.#city(at)] - this.#there[this.#city(at)];
    }
    if (rise <= room) return this.#join([j, 1, -1], [j + 1, last]);
    if (j > 2 && this.#turn(j, 2) + this.#turn(j - 1, 1) + this.#turn(1, j + 1) <= room) {
      return this.#join([j, j], [2, j - 1], [1, 1], [j + 1, last]);
    }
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
    return arcCost(this.witnesses.graph, this.#city(at), this.#city(to)) -
      this.#there[this.#city(at)];
  }

  /** Place 0, and then stretches as `[first, last, step]`. */
  #join(...stretches: number[][]): number[] {
    const cities = [this.#city(0)];
    for (const [first, last, step = 1] of stretches) {
      for (let at = first; at !== last + step; at += step) cities.push(this.#city(at));
    }
    return cities;
  }
}
