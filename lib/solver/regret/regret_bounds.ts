/**
 * Bounds on the answers to many questions about one graph, each of which asks for a cheapest tour.
 *
 * Question `column` asks for a tour through that column of the quotient, since all its arcs have
 * the same answer. The questions after those ask for a tour without an edge. Every tour that any
 * search meets bounds all the questions that it fits.
 */
import type { Successors, Tour } from "../../model/tour.ts";
import { REGRET } from "../parameters.ts";
import type { Quotient } from "../structures/quotient.ts";

/** An edge to do without. A tour without it exists if and only if one uses its column at most `most` times. */
export interface LostEdge {
  low: number;
  high: number;
  column: number;
  most: number;
}

export class RegretBounds {
  /** By question: no tour that fits it costs less, unless it is above the ceiling. */
  readonly lower: Float64Array;
  /** By question: some tour that fits it costs this, or Infinity. */
  readonly upper: Float64Array;
  /** By column: the best tour through it, where there is memory for them. */
  readonly witnesses?: (Tour | undefined)[];
  readonly lostEdges: LostEdge[];
  /** Told of each tour that is the best through some column. */
  onUseful?: (tour: Tour) => void;
  readonly #uses: Int32Array;

  /**
   * Tours that cost more than `ceiling` do not count, and the quotient's graph holds all others.
   * With `edges`, it asks about losing each edge of the `optimal` tour.
   */
  constructor(
    readonly quotient: Quotient,
    readonly optimal: Tour,
    readonly ceiling: number,
    edges: boolean,
  ) {
    const { columns, graph } = quotient;
    this.lostEdges = edges ? edgesOf(quotient, optimal.successor) : [];
    this.lower = new Float64Array(columns + this.lostEdges.length).fill(optimal.cost);
    this.upper = new Float64Array(this.lower.length).fill(Infinity);
    this.#uses = new Int32Array(columns);
    if (columns * graph.n <= REGRET.witnessCities) this.witnesses = new Array(columns);
    this.offer(optimal);
  }

  /** The most that a tour may cost to be a better answer. */
  limit(question: number): number {
    return Math.min(this.upper[question] - 1, this.ceiling);
  }

  isOpen(question: number): boolean {
    return this.lower[question] <= this.limit(question);
  }

  /** The questions that are open. */
  open(): number[] {
    return [...this.lower.keys()].filter((question) => this.isOpen(question));
  }

  /** Takes note that no better answer costs less than `bound`. */
  raise(question: number, bound: number): void {
    const proved = Math.min(bound, this.limit(question) + 1);
    if (proved > this.lower[question]) this.lower[question] = proved;
  }

  /** Takes note that some tour which fits the question costs `cost`. */
  cap(question: number, cost: number): boolean {
    if (cost > this.limit(question)) return false;
    this.upper[question] = cost;
    return true;
  }

  /** Takes both bounds, as another thread or an earlier run has found them. */
  narrow(question: number, lower: number, upper: number): void {
    this.cap(question, upper);
    this.raise(question, lower);
  }

  /** Bounds every question that the tour fits. */
  offer({ successor, cost }: Tour): void {
    if (cost > this.ceiling) return;
    const { quotient, witnesses } = this;
    const uses = this.#uses;
    const columns = quotient.columnsOf(successor);
    let copy: Tour | undefined;
    for (const column of columns) {
      uses[column]++;
      // A bound may have come without its tour.
      const better = this.cap(column, cost) ||
        (witnesses && !witnesses[column] && cost === this.upper[column]);
      if (better) copy ??= { successor: successor.slice(), cost };
      if (better && witnesses) witnesses[column] = copy;
    }
    this.lostEdges.forEach(({ column, most }, at) => {
      if (uses[column] <= most) this.cap(quotient.columns + at, cost);
    });
    for (const column of columns) uses[column] = 0;
    if (copy) this.onUseful?.(copy);
  }
}

function edgesOf(quotient: Quotient, successor: Successors): LostEdge[] {
  const { visits, tail, head } = quotient;
  return Array.from(quotient.columnsOf(successor), (column, city) => {
    const [one, other] = [visits[tail[column]], visits[head[column]]];
    const edges = tail[column] === head[column] ? one * (one - 1) / 2 : one * other;
    const next = successor[city];
    return { low: Math.min(city, next), high: Math.max(city, next), column, most: edges - 1 };
  });
}
