/**
 * The instance as the heuristics see it: lengths, and a few near cities for each port.
 *
 * City c has two ports, 2c for the way in and 2c + 1 for the way out, and a tour pairs them all up.
 * In an undirected view any two ports may pair, and a stretch of tour may be reversed. Lengths only
 * guide: a tour is costed on the graph before it is kept.
 */
import { MISSING } from "../../../model/costs.ts";
import { arcCost, forEachArc, type Graph, type SparseGraph } from "../../../model/graph.ts";
import { flags, floats, ints } from "../../../model/scratch.ts";
import { CANDIDATES, MATRIX_UP_TO } from "../../parameters.ts";

/** How links are measured: one way, both ways where the two are equal, or both ways summed. */
export type View = "directed" | "mirrored" | "summed";

export class CandidateGraph {
  readonly n: number;
  readonly undirected: boolean;
  /** Whether a tour may cost more one way round than the other, which lengths do not show. */
  readonly skewed: boolean;
  /** The near cities of a port are `near[CANDIDATES * port + k]` for k below `degree[port]`. */
  readonly near: Int32Array;
  readonly nearLength: Float64Array;
  readonly degree: Uint8Array;
  /** Every length, unless there are too many cities. */
  readonly #matrix?: Float64Array;

  constructor(readonly graph: Graph, candidates: SparseGraph, view: View) {
    const n = this.n = graph.n;
    this.undirected = view !== "directed";
    this.skewed = view === "summed";
    if (n <= MATRIX_UP_TO) this.#matrix = lengthMatrix(graph, this.skewed);
    this.near = ints(2 * n * CANDIDATES);
    this.nearLength = floats(2 * n * CANDIDATES);
    this.degree = flags(2 * n);
    const ranks = floats(2 * n * CANDIDATES);
    forEachArc(candidates, (tail, head, rank) => {
      const length = this.length(tail, head);
      if (length === MISSING) return;
      this.#offer(2 * tail + 1, head, length, rank, ranks);
      this.#offer(2 * head, tail, length, rank, ranks);
      if (!this.undirected) return;
      this.#offer(2 * tail, head, length, rank, ranks);
      this.#offer(2 * head + 1, tail, length, rank, ranks);
    });
  }

  length(tail: number, head: number): number {
    const matrix = this.#matrix;
    if (matrix) return matrix[tail * this.n + head];
    const back = this.skewed ? arcCost(this.graph, head, tail) : 0;
    return Math.min(arcCost(this.graph, tail, head) + back, MISSING);
  }

  /** What an arc costs above its reverse, or 0 if either is missing. */
  skew(tail: number, head: number): number {
    const skew = arcCost(this.graph, tail, head) - arcCost(this.graph, head, tail);
    return Number.isFinite(skew) ? skew : 0;
  }

  /** The length of the link between a port and another city. */
  link(port: number, city: number): number {
    return port & 1 ? this.length(port >> 1, city) : this.length(city, port >> 1);
  }

  /** The length of the closed tour through `order`. */
  total(order: Int32Array): number {
    let total = this.length(order[this.n - 1], order[0]);
    for (let at = 1; at < this.n; at++) total += this.length(order[at - 1], order[at]);
    return total;
  }

  /** Keeps a port's list sorted by rank, then by length, with no city twice. */
  #offer(port: number, city: number, length: number, rank: number, ranks: Float64Array): void {
    const { near, nearLength } = this;
    const first = CANDIDATES * port;
    const end = first + this.degree[port];
    if (end === first + CANDIDATES && rank > ranks[end - 1]) return;
    let at = first;
    while (at < end && near[at] !== city) at++;
    const beats = (other: number): boolean =>
      rank < ranks[other] || (rank === ranks[other] && length < nearLength[other]);
    if (at === first + CANDIDATES) at--;
    if (at === end) this.degree[port]++;
    else if (!beats(at)) return;
    for (; at > first && beats(at - 1); at--) {
      near[at] = near[at - 1], nearLength[at] = nearLength[at - 1], ranks[at] = ranks[at - 1];
    }
    near[at] = city, nearLength[at] = length, ranks[at] = rank;
  }
}

function lengthMatrix(graph: Graph, summed: boolean): Float64Array {
  const { n } = graph;
  const matrix = new Float64Array(n * n).fill(MISSING);
  forEachArc(graph, (tail, head, cost) => {
    matrix[tail * n + head] = summed ? Math.min(cost + arcCost(graph, head, tail), MISSING) : cost;
  });
  return matrix;
}
