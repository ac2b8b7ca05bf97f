/**
 * Bellman's, and Held and Karp's, recursion over subsets: O(2^n n^2) time and 2^n n doubles.
 *
 * A state is the set of cities that a path from the last city has visited, and where it ends. The
 * forward pass finds each state's cheapest path. A path from a state back to the last city is then
 * part of a tour within the limit just when the two costs together are. So the tours are listed
 * with no dead end, and the backward pass meets only states that such a tour goes through.
 */
import type { Deadline } from "../../model/deadline.ts";
import { forEachArc, type Graph } from "../../model/graph.ts";
import type { Pause, Resumable } from "../../model/resumable.ts";
import type { Successors, Tour } from "../../model/tour.ts";
import { SUBSETS_PER_PAUSE } from "../parameters.ts";

export class SubsetRecursion {
  /** The last city, which is in no set. It is also how many others there are. */
  readonly #home: number;
  readonly #all: number;
  /** The arc from `tail` to `head` is at `n * head + tail`. */
  readonly #cost: Float64Array;
  /** State `home * set + end`. */
  readonly #forward: Float64Array;

  /** Nothing, if the deadline comes first. The graph needs two cities. */
  static *start(graph: Graph, deadline: Deadline): Resumable<SubsetRecursion | undefined> {
    const recursion = new SubsetRecursion(graph);
    for (let set = 1; set <= recursion.#all; set++) {
      recursion.#fill(set);
      if (set % SUBSETS_PER_PAUSE !== 0) continue;
      yield;
      if (deadline.passed()) return undefined;
    }
    return recursion;
  }

  private constructor(graph: Graph) {
    const { n } = graph;
    const cost = this.#cost = new Float64Array(n * n).fill(Infinity);
    forEachArc(graph, (tail, head, value) => cost[n * head + tail] = value);
    this.#home = n - 1;
    this.#all = 2 ** this.#home - 1;
    this.#forward = new Float64Array(this.#home * (this.#all + 1));
  }

  #fill(set: number): void {
    const home = this.#home;
    const cost = this.#cost;
    const forward = this.#forward;
    for (let ends = set; ends !== 0; ends &= ends - 1) {
      const end = lowest(ends);
      const before = set ^ (1 << end);
      const into = (home + 1) * end;
      let least = before === 0 ? cost[into + home] : Infinity;
      for (let tails = before; tails !== 0; tails &= tails - 1) {
        const tail = lowest(tails);
        const total = forward[home * before + tail] + cost[into + tail];
        if (total < least) least = total;
      }
      forward[home * set + end] = least;
    }
  }

  #arc(tail: number, head: number): number {
    return this.#cost[(this.#home + 1) * head + tail];
  }

  /** Completes the tour with a cheapest path through all of `set` to `head`, and returns its cost. */
  #trace(set: number, head: number, successor: Successors): number {
    if (set === 0) return this.#arc(this.#home, successor[this.#home] = head);
    let best = lowest(set);
    const through = (tail: number) =>
      this.#forward[this.#home * set + tail] + this.#arc(tail, head);
    for (let tails = set; tails !== 0; tails &= tails - 1) {
      if (through(lowest(tails)) < through(best)) best = lowest(tails);
    }
    this.#trace(set ^ (1 << best), best, successor);
    successor[best] = head;
    return through(best);
  }

  /** An optimal tour, which costs Infinity if there is none. */
  optimum(): Tour {
    const successor = new Int32Array(this.#home + 1);
    return { successor, cost: this.#trace(this.#all, this.#home, successor) };
  }

  /** Every tour within the limit. Each changes when the work goes on. */
  *tours(limit: number, deadline: Deadline): Generator<Pause | Tour, void, void> {
    const home = this.#home;
    const tour = { successor: new Int32Array(home + 1), cost: 0 };
    // From the end of the tour back: the cities left, those of them not yet tried, and so on.
    const levels = [{ set: this.#all, untried: this.#all, head: home, spent: 0 }];
    for (let level, listed = 0; (level = levels.at(-1));) {
      if (level.untried === 0) {
        levels.pop();
        continue;
      }
      const tail = lowest(level.untried);
      const spent = level.spent + this.#arc(tail, level.head);
      level.untried &= level.untried - 1;
      if (!((tour.cost = spent + this.#forward[home * level.set + tail]) <= limit)) continue;
      tour.successor[tail] = level.head;
      const set = level.set ^ (1 << tail);
      levels.push({ set, untried: set, head: tail, spent });
      if (set !== 0) continue;
      tour.successor[home] = tail;
      if (listed++ % SUBSETS_PER_PAUSE === 0) {
        yield;
        if (deadline.passed()) return;
      }
      yield tour;
    }
  }

  /** For each arc of a tour within the limit, tells of one such tour. False at the deadline. */
  *witnesses(
    limit: number,
    deadline: Deadline,
    tell: (tour: Successors) => void,
  ): Resumable<boolean> {
    const home = this.#home;
    const backward = new Float64Array(this.#forward.length);
    // For a state on such a tour, one more than the next city on its cheapest way home.
    const next = new Uint8Array(this.#forward.length);
    const told = new Uint8Array(this.#cost.length);
    const use = (set: number, tail: number, head: number): void => {
      told[(home + 1) * head + tail] = 1;
      const successor = new Int32Array(home + 1);
      if (set !== 0) this.#trace(set ^ (1 << tail), tail, successor);
      for (successor[tail] = head; head !== home; head = successor[head]) {
        successor[head] = next[home * (set |= 1 << head) + head] - 1;
      }
      tell(successor);
    };
    const reach = (set: number, head: number, rest: number): void => {
      if (set === 0 && !told[(home + 1) * head + home]) use(set, home, head);
      for (let tails = set; tails !== 0; tails &= tails - 1) {
        const tail = lowest(tails);
        const state = home * set + tail;
        const cost = rest + this.#arc(tail, head);
        if (!(this.#forward[state] + cost <= limit)) continue;
        if (next[state] === 0 || cost < backward[state]) {
          backward[state] = cost, next[state] = head + 1;
        }
        if (!told[(home + 1) * head + tail]) use(set, tail, head);
      }
    };
    reach(this.#all, home, 0);
    for (let set = this.#all; set > 0; set--) {
      for (let ends = set; ends !== 0; ends &= ends - 1) {
        const end = lowest(ends);
        if (next[home * set + end] !== 0) reach(set ^ (1 << end), end, backward[home * set + end]);
      }
      if (set % SUBSETS_PER_PAUSE !== 0) continue;
      yield;
      if (deadline.passed()) return false;
    }
    return true;
  }
}

function lowest(set: number): number {
  return 31 - Math.clz32(set & -set);
}
