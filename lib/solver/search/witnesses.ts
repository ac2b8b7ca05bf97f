/**
 * What is known of each column of a quotient, with the optimal tours that show it.
 *
 * A verdict on a column holds for each of its arcs. For edges there is a second question, since an
 * edge can be in every optimal tour while each of its ends has other edges too: a column is
 * full in a tour that has all its edges.
 */
import {
  type Arc,
  arcCost,
  arcTails,
  filterArcs,
  type Graph,
  type SparseGraph,
} from "../../model/graph.ts";
import type { Successors } from "../../model/tour.ts";
import type { Quotient } from "../structures/quotient.ts";

export const UNDECIDED = 0;
export const USED = 1;
export const FAT = 2;

/** Choices of states, with a bit for each. */
export const ONLY_USED = 1 << USED;
export const NOT_FAT = ONLY_USED | 1 << UNDECIDED;

/** The tours within `limit` that would be new witnesses, as a tree looks for them. */
export interface Quarry {
  readonly limit: number;
  /** Tells one covering row from the next. */
  version(): number;
  /** Writes the covering row, and returns what its sum is at most. */
  writeRow(coefficient: Int8Array): number;
  /** Takes a tour, and says whether it was new. */
  add(successor: Successors): boolean;
}

export class Witnesses {
  readonly state: Uint8Array;
  readonly tours: Successors[] = [];
  undecided: number;
  /** The columns that are full in every witness so far, but not yet proved to be in every tour. */
  maybeFull: number[] = [];
  /** The columns that are full in every optimal tour. */
  readonly full = new Set<number>();
  readonly #times: Int32Array;

  /** A tour is optimal if it costs at most `limit`, as `first` does. */
  constructor(readonly quotient: Quotient, readonly limit: number, first: Successors) {
    this.state = new Uint8Array(this.undecided = quotient.columns);
    this.#times = new Int32Array(quotient.columns);
    if (this.hasEdges) this.maybeFull = [...new Set(quotient.columnsOf(first))];
    this.add(first);
  }

  /** Whether edges are to have classes, as they do if the costs are symmetric. */
  get hasEdges(): boolean {
    const { mirrored, charge } = this.quotient.symmetry;
    return mirrored && !charge;
  }

  /** Whether some optimal tour could still tell something new. */
  get isOpen(): boolean {
    return this.undecided + this.maybeFull.length > 0;
  }

  /** The arcs whose columns are undecided. */
  get undecidedArcs(): number {
    return this.quotient.columnOf.reduce(
      (sum, column) => sum + +(this.state[column] === UNDECIDED),
      0,
    );
  }

  /** The column of an arc, or -1. */
  columnAt(tail: number, head: number): number {
    const { kindOf } = this.quotient.symmetry;
    return this.quotient.find(kindOf[tail], kindOf[head]);
  }

  stateAt(tail: number, head: number): number {
    return this.state[this.columnAt(tail, head)] ?? FAT;
  }

  /** The arcs in some states, of a graph on the same cities that holds every optimal tour. */
  arcsIn(graph: Graph, states: number): SparseGraph {
    const { state, quotient: { graph: own, columnOf } } = this;
    const chosen = (verdict: number): boolean => (states >> verdict & 1) === 1;
    const mine = state.every(chosen)
      ? own
      : filterArcs(own, (_tail, _head, _cost, arc) => chosen(state[columnOf[arc]]));
    // A used arc is in every such graph.
    if (this.undecided === 0 || states === ONLY_USED || graph === own) return mine;
    return filterArcs(mine, (tail, head) => arcCost(graph, tail, head) < Infinity);
  }

  /** The column of each arc of a graph on the same cities, or -1. */
  columnsIn(graph: SparseGraph): Int32Array {
    if (graph === this.quotient.graph) return this.quotient.columnOf;
    return arcTails(graph).map((tail, arc) => this.columnAt(tail, graph.head[arc]));
  }

  /** Keeps a copy of an optimal tour if it tells something new, and says whether it did. */
  add(successor: Successors): boolean {
    const before = this.undecided + this.maybeFull.length;
    const columns = this.quotient.columnsOf(successor);
    const times = this.#times;
    for (const column of columns) times[column]++, this.decide(column, USED);
    this.maybeFull = this.maybeFull.filter((column) => times[column] === this.#edgeCount(column));
    for (const column of columns) times[column] = 0;
    if (this.undecided + this.maybeFull.length === before) return false;
    this.tours.push(successor.slice());
    return true;
  }

  decide(column: number, state: number): void {
    if (this.state[column] !== UNDECIDED) return;
    this.state[column] = state;
    this.undecided--;
  }

  /** Takes note that every optimal tour has all the edges of these columns. */
  confirm(columns: number[]): void {
    for (const column of columns) this.full.add(column);
    this.maybeFull = this.maybeFull.filter((column) => !this.full.has(column));
  }

  /** Each undecided column that is not among these, which are sorted, is fat. */
  keepOnly(active: Int32Array): void {
    for (let column = 0, at = 0; column < this.state.length; column++) {
      while (active[at] < column) at++;
      if (active[at] !== column) this.decide(column, FAT);
    }
  }

  /** Takes note that no optimal tour tells anything new. */
  close(): void {
    this.keepOnly(new Int32Array());
    this.confirm(this.maybeFull);
  }

  /** Makes the fat columns undecided again. */
  reopen(): void {
    this.state.forEach((state, column) => {
      if (state === FAT) this.state[column] = UNDECIDED, this.undecided++;
    });
  }

  /** Takes back each confirmation that a column is full. */
  unconfirm(): void {
    this.maybeFull.push(...this.full);
    this.full.clear();
  }

  /**
   * Writes the covering row, which a tour obeys if it would tell something new: it uses an undecided column,
   * or lacks an edge of one that may be full. Returns what its sum is then at most.
   */
  #writeCoveringRow(coefficient: Int8Array, maybeFull: number[]): number {
    const { state } = this;
    for (let column = 0; column < state.length; column++) {
      coefficient[column] = state[column] === UNDECIDED ? -1 : 0;
    }
    for (const column of maybeFull) coefficient[column] = 1;
    return maybeFull.reduce((sum, column) => sum + this.#edgeCount(column), -1);
  }

  /** The tours that use an undecided column, and with `edges`, those that lack an edge too. */
  quarry(edges: boolean): Quarry {
    return {
      limit: this.limit,
      version: () => this.undecided,
      writeRow: (coefficient) => this.#writeCoveringRow(coefficient, edges ? this.maybeFull : []),
      add: (successor) => this.add(successor),
    };
  }

  /** The edges of a column, each with its lower city first. */
  edgesOf(column: number): Arc[] {
    const { tail, head, symmetry: { members } } = this.quotient;
    const pairs = members[tail[column]].flatMap((one) =>
      members[head[column]].map((other): Arc => [one, other])
    );
    return tail[column] === head[column]
      ? pairs.filter(([one, other]) => one < other)
      : pairs.map(([one, other]) => [Math.min(one, other), Math.max(one, other)]);
  }

  #edgeCount(column: number): number {
    const { tail, head, visits } = this.quotient;
    const cities = visits[tail[column]];
    return tail[column] === head[column]
      ? cities * (cities - 1) / 2
      : cities * visits[head[column]];
  }
}
