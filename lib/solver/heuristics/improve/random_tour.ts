/**
 * A first individual, by randomised rounding. Each link of a fractional tour is taken with a chance
 * in proportion to its amount, unless it would close a cycle or find its city full. The paths that
 * result, which with no such links are single cities, are then joined by a nearest-neighbour walk
 * that sometimes passes a near city over. The tour may use missing arcs.
 */
import type { Random } from "../../../model/random.ts";
import { flags, ints } from "../../../model/scratch.ts";
import { CANDIDATES, FAR_ENDS, PASS_CHANCE, ROUNDING_CHANCE } from "../../parameters.ts";
import type { CandidateGraph } from "./candidate_graph.ts";

/** An arc of a fractional tour. The amounts of a link's entries add up to at most 1. */
export interface FractionalArc {
  tail: number;
  head: number;
  amount: number;
}

export function randomTour(
  candidates: CandidateGraph,
  fractional: FractionalArc[],
  random: Random,
): Int32Array {
  const paths = new Paths(candidates, random);
  const turns = ints(fractional.length).map((_, index) => index);
  random.shuffle(turns);
  for (const turn of turns) {
    const { tail, head, amount } = fractional[turn];
    if (random.fraction() < ROUNDING_CHANCE * amount) paths.link(tail, head);
  }
  return paths.join();
}

class Paths {
  /** The port that each port is linked to, or -1. */
  readonly #mate: Int32Array;
  /** For the free port at one end of a path, the free port at the other. */
  readonly #farEnd: Int32Array;
  readonly #visited: Uint8Array;

  constructor(readonly candidates: CandidateGraph, readonly random: Random) {
    this.#mate = ints(2 * candidates.n).fill(-1);
    this.#farEnd = ints(2 * candidates.n);
    this.#visited = flags(candidates.n);
    for (let port = 0; port < 2 * candidates.n; port++) this.#farEnd[port] = port ^ 1;
  }

  /** Links two cities, if they end different paths. */
  link(tail: number, head: number): void {
    const farEnd = this.#farEnd;
    const port = this.#free(2 * tail + 1);
    const other = this.#free(2 * head);
    if (port < 0 || other < 0 || farEnd[port] === other) return;
    this.#mate[this.#mate[port] = other] = port;
    const one = farEnd[port];
    farEnd[farEnd[one] = farEnd[other]] = one;
  }

  /** The order of a tour through all the paths. */
  join(): Int32Array {
    const { n } = this.candidates;
    const order = ints(n);
    const ends: number[] = [];
    for (let city = 0; city < n; city++) if (this.#free(2 * city) >= 0) ends.push(city);
    this.random.shuffle(ends);
    for (let at = 0, city = ends[0]; at < n;) {
      for (let port = this.#free(2 * city); port >= 0; port = this.#mate[port ^ 1]) {
        this.#visited[order[at++] = city = port >> 1] = 1;
      }
      if (at < n) city = this.#nearEnd(city) ?? this.#distantEnd(city, ends);
    }
    return order;
  }

  /** The port if it is free, else the city's other port if that is free and may serve, else -1. */
  #free(port: number): number {
    if (this.#mate[port] < 0) return port;
    return this.candidates.undirected && this.#mate[port ^ 1] < 0 ? port ^ 1 : -1;
  }

  #nearEnd(city: number): number | undefined {
    const { near, degree } = this.candidates;
    const port = 2 * city + 1;
    let chosen: number | undefined;
    for (let i = CANDIDATES * port, end = i + degree[port]; i < end; i++) {
      if (this.#visited[near[i]] || this.#free(2 * near[i]) < 0) continue;
      chosen = near[i];
      if (this.random.fraction() >= PASS_CHANCE) break;
    }
    return chosen;
  }

  /** The nearest among a few of the `ends`. It drops those that it finds visited. */
  #distantEnd(city: number, ends: number[]): number {
    let chosen = -1;
    let least = Infinity;
    for (let at = ends.length - 1, tries = FAR_ENDS; at >= 0 && tries > 0; at--) {
      if (this.#visited[ends[at]]) {
        ends[at] = ends[ends.length - 1];
        ends.pop();
        continue;
      }
      const length = this.candidates.length(city, ends[at]);
      if (length < least) least = length, chosen = ends[at];
      tries--;
    }
    return chosen;
  }
}
