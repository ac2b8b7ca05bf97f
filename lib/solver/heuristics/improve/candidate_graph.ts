/**
 * The instance as the heuristics see it: lengths, and a few near cities for each port.
 *
 * City c has two ports, 2c for the way in and 2c + 1 for the way out, and a tour pairs them all up.
 * On an undirected graph any two ports may pair, a stretch of tour may be reversed, and a length
 * is the sum of both ways. Lengths only guide: a tour is costed on the graph before it is kept.
 */
import { arcCost, forEachArc, type Graph, type SparseGraph } from "../../../model/graph.ts";
import { CANDIDATES, MATRIX_UP_TO } from "../../parameters.ts";

/** The length of a missing arc: more than any two tours differ by, and exact in sums of three. */
const MISSING = 2 ** 51;

export class CandidateGraph {
  readonly n: number;
  /** The near cities of a port are `near[CANDIDATES * port + k]` for k below `degree[port]`. */
  readonly near: Int32Array;
  readonly nearLength: Float64Array;
  readonly degree: Uint8Array;
  readonly #matrix?: Float64Array;

  constructor(readonly graph: Graph, candidates: SparseGraph, readonly undirected: boolean) {
    const n = this.n = graph.n;
    if (n <= MATRIX_UP_TO) this.#matrix = toMatrix(graph, undirected);
    this.near = new Int32Array(2 * n * CANDIDATES);
    this.nearLength = new Float64Array(2 * n * CANDIDATES);
    this.degree = new Uint8Array(2 * n);
    const ranks = new Float64Array(2 * n * CANDIDATES);
    forEachArc(candidates, (tail, head, rank) => {
      const length = this.length(tail, head);
      if (length === MISSING) return;
      this.#offer(2 * tail + 1, head, length, rank, ranks);
      this.#offer(2 * head, tail, length, rank, ranks);
      if (!undirected) return;
      this.#offer(2 * tail, head, length, rank, ranks);
      this.#offer(2 * head + 1, tail, length, rank, ranks);
    });
  }

  length(tail: number, head: number): number {
    if (this.#matrix) return this.#matrix[tail * this.n + head];
    const back = this.undirected ? arcCost(this.graph, head, tail) : 0;
    return Math.min(arcCost(this.graph, tail, head) + back, MISSING);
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

function toMatrix(graph: Graph, undirected: boolean): Float64Array {
  const { n } = graph;
  const matrix = new Float64Array(n * n).fill(MISSING);
  forEachArc(graph, (tail, head, cost) => {
    matrix[tail * n + head] = cost;
  });
  for (let tail = 0; undirected && tail < n; tail++) {
    for (let head = 0; head < tail; head++) {
      const there = tail * n + head;
      const back = head * n + tail;
      const oneWay = matrix[there] === MISSING || matrix[back] === MISSING;
      matrix[there] = matrix[back] = oneWay ? MISSING : matrix[there] + matrix[back];
    }
  }
  return matrix;
}
