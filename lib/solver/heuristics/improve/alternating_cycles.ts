/**
 * Splits the links that two tours do not share into cycles that take a link from each in turn.
 * For directed tours the split is unique. For undirected ones a walk may leave a city by either
 * port, chooses at random, and cuts a cycle off as soon as it can, which keeps the cycles short.
 */
import type { Random } from "../../../model/random.ts";
import type { CandidateGraph } from "./candidate_graph.ts";

export class AlternatingCycles {
  /**
   * Cycle k is `ports[first[k]]` to `ports[first[k + 1] - 1]`: both ends of each link of the first
   * tour. The second tour's links run from each pair to the next, and from the last to the first.
   */
  readonly ports: Int32Array;
  readonly first: Int32Array;
  count = 0;
  /** 1 if a city's two ports are one node of the walk, else 0. */
  readonly #merged: number;
  /** At `2 * port + tour`: whether that link is unshared and not yet walked. */
  readonly #open: Uint8Array;
  /** At `2 * node + tour`: the step at which the walk left the node on that tour, or -1. */
  readonly #leftAt: Int32Array;
  readonly #walk: Int32Array;
  readonly #starts: Int32Array;

  constructor({ n, undirected }: CandidateGraph, readonly random: Random) {
    this.ports = new Int32Array(2 * n);
    this.first = new Int32Array(n + 1);
    this.#merged = undirected ? 1 : 0;
    this.#open = new Uint8Array(4 * n);
    this.#leftAt = new Int32Array(4 * n).fill(-1);
    this.#walk = new Int32Array(2 * n);
    this.#starts = new Int32Array(2 * n);
  }

  /** Finds about `wanted` cycles, or all there are, between two tours given as mates. */
  find(a: Int32Array, b: Int32Array, wanted: number): void {
    const merged = this.#merged;
    const open = this.#open;
    const starts = this.#starts;
    let left = 0;
    for (let port = 0; port < a.length; port++) {
      const inA = a[port] >> merged;
      const inB = b[port] >> merged;
      const twin = port ^ merged;
      const onlyA = inA !== inB && inA !== b[twin] >> merged;
      open[2 * port] = onlyA ? 1 : 0;
      open[2 * port + 1] = inA !== inB && inB !== a[twin] >> merged ? 1 : 0;
      if (onlyA && port & 1) starts[left++] = port;
    }
    this.count = 0;
    while (left > 0 && this.count < wanted) {
      const pick = this.random.below(left);
      const port = starts[pick];
      if (open[2 * port]) this.#walkFrom(port, a, b);
      else starts[pick] = starts[--left];
    }
  }

  #walkFrom(port: number, a: Int32Array, b: Int32Array): void {
    const merged = this.#merged;
    const open = this.#open;
    const leftAt = this.#leftAt;
    const walk = this.#walk;
    let step = 0;
    do {
      const tour = step & 1;
      const either = merged && open[2 * (port ^ 1) + tour];
      if (either && (!open[2 * port + tour] || this.random.fraction() < 0.5)) port ^= 1;
      leftAt[2 * (port >> merged) + tour] = step;
      walk[step++] = port;
      open[2 * port + tour] = 0;
      port = tour ? b[port] : a[port];
      open[2 * port + tour] = 0;
      const earlier = leftAt[2 * (port >> merged) + (step & 1)];
      if (earlier < 0) continue;
      this.#cutOff(earlier, step, a);
      step = earlier;
    } while (step > 0);
  }

  #cutOff(from: number, to: number, a: Int32Array): void {
    let size = this.first[this.count];
    for (let step = from; step < to; step++) {
      const port = this.#walk[step];
      this.#leftAt[2 * (port >> this.#merged) + (step & 1)] = -1;
      if (step & 1) continue;
      this.ports[size++] = port;
      this.ports[size++] = a[port];
    }
    this.first[++this.count] = size;
  }
}
