/**
 * Reversal-free 3-opt, which swaps two neighbouring stretches of the tour; and on an undirected
 * graph, 2-opt too. Two of a move's new links are near ones and each partial gain is positive.
 * Only cities whose links have changed are looked at again.
 */
import type { Random } from "../../../model/random.ts";
import type { Resumable } from "../../../model/resumable.ts";
import { CANDIDATES, KICK_SPAN } from "../../parameters.ts";
import type { CandidateGraph } from "./candidate_graph.ts";
import type { WorkMeter } from "./work_meter.ts";

export class LocalSearch {
  readonly order: Int32Array;
  readonly #place: Int32Array;
  readonly #waiting: number[] = [];
  readonly #awake: Uint8Array;
  /** The place and size of each reversal since the last kick. */
  readonly #reversals: number[] = [];

  constructor(readonly candidates: CandidateGraph, readonly work: WorkMeter) {
    this.order = new Int32Array(candidates.n);
    this.#place = new Int32Array(candidates.n);
    this.#awake = new Uint8Array(candidates.n);
  }

  /** Takes `order` to a local optimum, in `this.order`, and returns the gain. */
  *optimize(order: Int32Array): Resumable<number> {
    this.order.set(order);
    this.#reversals.length = 0;
    for (let at = 0; at < order.length; at++) {
      this.#place[order[at]] = at;
      this.#wake(order[at]);
    }
    const { work } = this;
    let gain = this.#descend(work.nextPause);
    while (work.pauseDue()) {
      yield;
      gain += this.#descend(work.nextPause);
    }
    return gain;
  }

  /** Tries a local double bridge and descent, keeps it unless it loses, and returns the gain. */
  kick(random: Random): number {
    const { candidates, order } = this;
    const { n } = candidates;
    const span = Math.min(KICK_SPAN, (n - 1) / 3 | 0);
    const from = random.below(n);
    const first = 1 + random.below(span);
    const second = first + 1 + random.below(span);
    const size = second + 1 + random.below(span);
    const joint = (offset: number): number => {
      const tail = order[(from + offset + n - 1) % n];
      const head = order[(from + offset) % n];
      this.#wake(tail), this.#wake(head);
      return candidates.length(tail, head);
    };
    this.#reversals.length = 0;
    let gain = joint(0) + joint(first) + joint(second) + joint(size);
    this.#reverse(from, first);
    this.#reverse(from + first, second - first);
    this.#reverse(from + second, size - second);
    this.#reverse(from, size);
    gain -= joint(0) + joint(size - second) + joint(size - first) + joint(size);
    gain += this.#descend(Infinity);
    if (gain >= 0) return gain;
    const made = this.#reversals.splice(0);
    for (let k = made.length - 2; k >= 0; k -= 2) this.#reverse(made[k], made[k + 1]);
    return 0;
  }

  /** Makes gaining moves until there is none, or the steps spent reach `until`. */
  #descend(until: number): number {
    let total = 0;
    while (this.#waiting.length > 0 && this.work.spent < until && !this.work.over()) {
      const city = this.#waiting.pop()!;
      this.#awake[city] = 0;
      total += this.#improve(city, 1) || this.#improve(city, 0);
    }
    return total;
  }

  #wake(city: number): void {
    if (!this.#awake[city]) this.#waiting.push(city);
    this.#awake[city] = 1;
  }

  /** The city after this one on side 1, or before it on side 0. */
  #beside(city: number, side: number): number {
    const { n } = this.candidates;
    const at = this.#place[city] + 2 * side - 1;
    return this.order[at === n ? 0 : at < 0 ? n - 1 : at];
  }

  /** How many steps towards `side` lead from one city to the other. */
  #steps(from: number, to: number, side: number): number {
    const steps = (this.#place[to] - this.#place[from]) * (2 * side - 1);
    return steps < 0 ? steps + this.candidates.n : steps;
  }

  /** Makes the first gaining move that turns `a a1 .. b b1 .. c c1` into `a b1 .. c a1 .. b c1`. */
  #improve(a: number, side: number): number {
    const { candidates, work } = this;
    const { near, nearLength, degree } = candidates;
    const a1 = this.#beside(a, side);
    const port = 2 * a + side;
    const dropped = candidates.link(port, a1);
    work.spent += 12;
    for (let i = CANDIDATES * port, end = i + degree[port]; i < end; i++) {
      if (nearLength[i] >= dropped) continue;
      const b1 = near[i];
      const b = this.#beside(b1, 1 - side);
      const next = 2 * b + side;
      if (candidates.undirected) {
        const gain = this.#twoOpt(a, a1, b1, side, dropped - nearLength[i]);
        if (gain > 0) return gain;
      }
      const open = dropped - nearLength[i] + candidates.link(next, b1);
      const reach = this.#steps(a1, b1, side);
      work.spent += 20;
      for (let j = CANDIDATES * next, last = j + degree[next]; j < last; j++) {
        const c1 = near[j];
        if (nearLength[j] >= open || this.#steps(a1, c1, side) <= reach) continue;
        const c = this.#beside(c1, 1 - side);
        const closing = 2 * c + side;
        const gain = open - nearLength[j] + candidates.link(closing, c1) -
          candidates.link(closing, a1);
        work.spent += 4;
        if (gain <= 0) continue;
        if (side === 1) this.#swap(a1, b1, c1);
        else this.#swap(c, b, a);
        for (const city of [a, a1, b, b1, c, c1]) this.#wake(city);
        return gain;
      }
    }
    return 0;
  }

  /** Turns `a a1 .. b b1` into `a b .. a1 b1` if that gains, and returns the gain. */
  #twoOpt(a: number, a1: number, b: number, side: number, open: number): number {
    const { candidates } = this;
    const b1 = this.#beside(b, side);
    const gain = open + candidates.length(b, b1) - candidates.length(a1, b1);
    if (gain <= 0) return 0;
    const size = this.#steps(a, b, side);
    if (2 * size <= candidates.n) this.#reverse(this.#place[side ? a1 : b], size);
    else this.#reverse(this.#place[side ? b1 : a], candidates.n - size);
    for (const city of [a, a1, b, b1]) this.#wake(city);
    return gain;
  }

  /** Of the three stretches that begin at these cities, in tour order, swaps the two shortest. */
  #swap(a: number, b: number, c: number): void {
    const first = this.#steps(a, b, 1);
    const second = this.#steps(b, c, 1);
    const from = this.#place[a];
    if (this.#steps(c, a, 1) < Math.max(first, second)) return this.#swap(b, c, a);
    this.#reverse(from, first);
    this.#reverse(from + first, second);
    this.#reverse(from, first + second);
  }

  #reverse(from: number, size: number): void {
    const { order } = this;
    const place = this.#place;
    const n = order.length;
    for (let low = from % n, high = (from + size - 1) % n, left = size >> 1; left > 0; left--) {
      const city = order[low];
      place[order[low] = order[high]] = low;
      place[order[high] = city] = high;
      if (++low === n) low = 0;
      if (--high < 0) high = n - 1;
    }
    this.#reversals.push(from, size);
    this.work.spent += 8 + (size >> 1);
  }
}
