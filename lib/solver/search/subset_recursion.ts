/**
 * Bellman's, and Held and Karp's, recursion over subsets: O(2^n n^2) time and 2^n n doubles at worst.
 *
 * A state is the set of cities that a path from the last city has visited, and where it ends. The
 * forward pass finds each state's cheapest path. It drops a state that a bound on the way home shows
 * to be too dear, so an easy instance meets few. A path from a state back to the last city is part
 * of a tour within the limit if and only if the two costs together are. So the tours are listed with no
 * dead end, and a backward pass meets only states on such a tour. What it finds, and in what order,
 * depends on those tours alone.
 */
import type { Deadline } from "../../model/deadline.ts";
import { arcTails } from "../../model/graph.ts";
import type { Pause, Resumable } from "../../model/resumable.ts";
import type { Successors, Tour } from "../../model/tour.ts";
import { SUBSETS_PER_PAUSE } from "../parameters.ts";
import type { PricedGraph } from "../pricing/priced_graph.ts";
import { SpanningBound } from "./spanning_bound.ts";
import { lowest, SubsetStates } from "./subset_states.ts";

export class SubsetRecursion {
  readonly #n: number;
  /** The last city, which is in no set. The empty set's one path ends there. */
  readonly #home: number;
  readonly #all: number;
  /** What a tour costs beyond its reduced costs, in which paths are measured. */
  readonly #base: number;
  /** The arc from `tail` to `head` is at `n * head + tail`. */
  readonly #reduced: Float64Array;
  readonly #forward: SubsetStates;
  readonly #wayHome: SpanningBound;
  /** The ends of the set in hand, and their costs. */
  readonly #tails: Int32Array;
  readonly #costs: Float64Array;

  /**
   * Covers the tours that cost at most `limit`, and no later limit may be higher. `priced` must
   * have the assignment's duals and two cities. Nothing comes back if the deadline is first.
   */
  static *start(
    priced: PricedGraph,
    limit: number,
    deadline: Deadline,
  ): Resumable<SubsetRecursion | undefined> {
    const recursion = new SubsetRecursion(priced, limit);
    const done = yield* recursion.#forward.sweep(deadline, (set) => recursion.#extend(set));
    return done ? recursion : undefined;
  }

  private constructor({ graph, reduced, base }: PricedGraph, readonly limit: number) {
    const n = this.#n = graph.n;
    this.#home = n - 1;
    this.#all = 2 ** this.#home - 1;
    this.#base = base;
    this.#reduced = new Float64Array(n * n).fill(Infinity);
    arcTails(graph).forEach((tail, arc) =>
      this.#reduced[n * graph.head[arc] + tail] = reduced[arc]
    );
    this.#forward = new SubsetStates(n);
    this.#forward.add(0, this.#home);
    this.#wayHome = new SpanningBound(n, this.#reduced);
    this.#tails = new Int32Array(n);
    this.#costs = new Float64Array(n);
  }

  /** Takes the set's paths on to each other city. */
  #extend(set: number): void {
    if (set === this.#all) return;
    const forward = this.#forward;
    const reduced = this.#reduced;
    const tails = this.#tails;
    const costs = this.#costs;
    const { potential } = this.#wayHome;
    const slack = this.limit - this.#base;
    const room = slack - this.#wayHome.through(this.#all ^ set);
    const place = forward.place(set);
    let count = 0;
    for (let left = forward.ends(set); left !== 0; left &= left - 1) {
      const tail = tails[count] = lowest(left);
      costs[count++] = forward.value[place + tail];
    }
    for (let heads = this.#all ^ set; heads !== 0; heads &= heads - 1) {
      const head = lowest(heads);
      const into = this.#n * head;
      let least = Infinity;
      for (let k = 0; k < count; k++) {
        const total = costs[k] + reduced[into + tails[k]];
        if (total < least) least = total;
      }
      if (least > slack || least > room + potential[head]) continue;
      const at = forward.add(set | 1 << head, head);
      forward.value[at] = least;
    }
  }

  #arc(tail: number, head: number): number {
    return this.#reduced[this.#n * head + tail];
  }

  /** Completes the tour with a cheapest path through all of `set` to `head`, and returns its cost. */
  #trace(set: number, head: number, successor: Successors): number {
    let best = -1;
    let least = Infinity;
    for (let tails = this.#forward.ends(set); tails !== 0; tails &= tails - 1) {
      const total = this.#forward.get(set, lowest(tails)) + this.#arc(lowest(tails), head);
      if (total < least) least = total, best = lowest(tails);
    }
    if (best < 0) return Infinity;
    successor[best] = head;
    if (set !== 0) this.#trace(set ^ (1 << best), best, successor);
    return least;
  }

  /** An optimal tour if that is within the limit. Otherwise its cost is above the limit. */
  optimum(): Tour {
    const successor = new Int32Array(this.#n);
    return { successor, cost: this.#base + this.#trace(this.#all, this.#home, successor) };
  }

  /** Every tour within the limit. Each changes when the work goes on. */
  *tours(limit: number, deadline: Deadline): Generator<Pause | Tour, void, void> {
    const home = this.#home;
    const forward = this.#forward;
    const tour = { successor: new Int32Array(this.#n), cost: 0 };
    // From the end of the tour back: the cities left, those of them not yet tried, and so on.
    const levels = [{ set: this.#all, untried: forward.ends(this.#all), head: home, spent: 0 }];
    for (let level, listed = 0; (level = levels.at(-1));) {
      if (level.untried === 0) {
        levels.pop();
        continue;
      }
      const tail = lowest(level.untried);
      const spent = level.spent + this.#arc(tail, level.head);
      level.untried &= level.untried - 1;
      if ((tour.cost = this.#base + spent + forward.get(level.set, tail)) > limit) continue;
      tour.successor[tail] = level.head;
      if (tail !== home) {
        const set = level.set ^ (1 << tail);
        levels.push({ set, untried: forward.ends(set), head: tail, spent });
        continue;
      }
      if (listed++ % SUBSETS_PER_PAUSE === 0) {
        yield;
        if (deadline.passed()) return;
      }
      yield tour;
    }
  }

  /** How many tours cost just the optimum: exact up to 2^53, and nothing at the deadline. */
  *countOptimal(deadline: Deadline): Resumable<number | undefined> {
    const forward = this.#forward;
    const waysHome = new SubsetStates(this.#n);
    const reach = (set: number, head: number, least: number, ways: number): void => {
      for (let tails = forward.ends(set); tails !== 0; tails &= tails - 1) {
        const tail = lowest(tails);
        if (forward.get(set, tail) + this.#arc(tail, head) !== least) continue;
        const at = waysHome.add(set, tail);
        waysHome.value[at] += ways;
      }
    };
    reach(this.#all, this.#home, this.optimum().cost - this.#base, 1);
    const done = yield* sweepBack(waysHome, deadline, (set, end) => {
      reach(set ^ (1 << end), end, forward.get(set, end), waysHome.get(set, end));
    });
    return done ? waysHome.get(0, this.#home) : undefined;
  }

  /** For each arc of a tour within the limit, tells of one such tour. False at the deadline. */
  *witnesses(
    limit: number,
    deadline: Deadline,
    tell: (tour: Successors) => void,
  ): Resumable<boolean> {
    const n = this.#n;
    const forward = this.#forward;
    const backward = new SubsetStates(n);
    const told = new Uint8Array(n * n);
    const reach = (set: number, head: number, rest: number): void => {
      for (let tails = forward.ends(set); tails !== 0; tails &= tails - 1) {
        const tail = lowest(tails);
        const cost = rest + this.#arc(tail, head);
        if (this.#base + forward.get(set, tail) + cost > limit) continue;
        const isNew = (backward.ends(set) >> tail & 1) === 0;
        const at = backward.add(set, tail);
        if (isNew || cost < backward.value[at]) backward.value[at] = cost;
        if (told[n * head + tail]) continue;
        told[n * head + tail] = 1;
        tell(this.#tourThrough(set, tail, head, backward));
      }
    };
    reach(this.#all, this.#home, 0);
    return yield* sweepBack(backward, deadline, (set, end) => {
      reach(set ^ (1 << end), end, backward.get(set, end));
    });
  }

  /** A cheapest tour that leaves the state for `head`. `backward` has the ways home from there. */
  #tourThrough(set: number, tail: number, head: number, backward: SubsetStates): Successors {
    const successor = new Int32Array(this.#n);
    if (set !== 0) this.#trace(set ^ (1 << tail), tail, successor);
    for (successor[tail] = head; head !== this.#home; head = successor[head]) {
      const rest = backward.get(set |= 1 << head, head);
      const leadsHome = (next: number): boolean =>
        (backward.ends(set | 1 << next) >> next & 1) === 1 &&
        this.#arc(head, next) + backward.get(set | 1 << next, next) === rest;
      let heads = this.#all ^ set;
      while (heads !== 0 && !leadsHome(lowest(heads))) heads &= heads - 1;
      successor[head] = heads === 0 ? this.#home : lowest(heads);
    }
    return successor;
  }
}

/** Visits each state of a backward pass but the last, which has the empty set. */
function sweepBack(
  states: SubsetStates,
  deadline: Deadline,
  visit: (set: number, end: number) => void,
): Resumable<boolean> {
  return states.sweep(deadline, (set) => {
    for (let ends = states.ends(set) & set; ends !== 0; ends &= ends - 1) visit(set, lowest(ends));
  });
}
