import { arcIndex, type SparseGraph } from "../../model/graph.ts";
import { type Successors, tourCost } from "../../model/tour.ts";

export const UNDECIDED = 0;
export const USED = 1;
export const FAT = 2;

/** What is known of each arc of a graph, with the optimal tours that prove an arc is not fat. */
export class Witnesses {
  readonly state: Uint8Array;
  readonly tours: Successors[] = [];
  undecided: number;

  /** A tour is optimal if it costs at most `limit`. */
  constructor(readonly graph: SparseGraph, readonly limit: number) {
    this.state = new Uint8Array(this.undecided = graph.head.length);
  }

  /**
   * Keeps a copy of an optimal tour if it has a new arc, and says whether it had. Then the same for
   * its reverse, if that is optimal too.
   */
  add(successor: Successors): boolean {
    if (!this.#mark(successor)) return false;
    this.tours.push(successor.slice());
    const reverse = new Int32Array(successor.length);
    successor.forEach((head, tail) => reverse[head] = tail);
    if (tourCost(this.graph, reverse) <= this.limit && this.#mark(reverse)) {
      this.tours.push(reverse);
    }
    return true;
  }

  #mark(successor: Successors): boolean {
    const before = this.undecided;
    for (let tail = 0; tail < successor.length; tail++) {
      this.#decide(arcIndex(this.graph, tail, successor[tail]), USED);
    }
    return this.undecided < before;
  }

  /** Each undecided arc that fails `isActive` is fat. */
  dropUnless(isActive: (arc: number) => boolean): void {
    for (let arc = 0; arc < this.state.length; arc++) if (!isActive(arc)) this.#decide(arc, FAT);
  }

  #decide(arc: number, state: number): void {
    if (this.state[arc] !== UNDECIDED) return;
    this.state[arc] = state;
    this.undecided--;
  }
}
