/** What the checker will spend on one certificate. `docs/certificates.md` states these limits. */
import type { Certificate, Duals, Step } from "../model/certificate.ts";
import type { Graph } from "../model/graph.ts";
import { demand, Refusal } from "./claim.ts";

/** Lists and objects inside one another. A `branch` takes two levels, and two frames of stack. */
const MAX_NESTING = 500;
/** Numbers, lists and objects in all. */
const MAX_VALUES = 200_000_000;
/** Sets of cities times cities: each set is held as one bit a city. */
const MAX_SET_BITS = 4_000_000_000;
/** Arcs and cities of the graphs that open splits and branches have put aside. */
const MAX_HELD = 100_000_000;
/** Entries of the tables that the cuts, or one step's duals, are unpacked into. */
const MAX_ENTRIES = 20_000_000;
/** Parity cuts that one rests on, with itself, each as often as it is summed. */
const MAX_CUTS_WITHIN = 500;
/** The most cities on which a `subsets` step may be taken. */
export const MAX_SUBSET_CITIES = 20;
/** Subsets of the cities that all `subsets` steps go through, which each does whatever arcs stand. */
const MAX_SUBSETS = 2 ** 25;
/** Operations, where pricing one arc against one set is 1. */
const MAX_WORK = 50_000_000_000;
/** The operations that it takes to copy an arc, or to make a table entry. */
const COPY = 16;
/** Those that it takes to set up a city's tables or a cut's term in a step, or to check a set. */
const SET_UP = 64;
/** Those that a pass takes to allocate its arrays, even for a graph with no arc. */
const ALLOCATE = 1000;
/** Operations between looks at the signal. A smaller check is finished even after a stop. */
const LOOK_EVERY = 2 ** 26;

/** A signal that is only looked at. One that another thread sets is seen in mid-step. */
export type Stop = Pick<AbortSignal, "aborted">;

function refuseAbove(most: number, found: number, what: string): void {
  if (found > most) {
    throw new Refusal(`the certificate is past the checker's limit of ${most} ${what}`);
  }
}

/** Refuses a certificate that is too deep or too large to begin on, whichever fields it has. */
export function checkSize(certificate: Certificate, n: number): void {
  let values = 0;
  let subsets = 0;
  const visit = (value: object, depth: number): void => {
    refuseAbove(MAX_NESTING, depth, "levels of nesting");
    const parts: unknown[] = Array.isArray(value) ? value : Object.values(value);
    refuseAbove(MAX_VALUES, values += parts.length, "values");
    if ((value as Step).rule === "subsets" && n <= MAX_SUBSET_CITIES) {
      refuseAbove(MAX_SUBSETS, subsets += 2 ** n, "subsets of cities");
    }
    for (const part of parts) if (typeof part === "object" && part) visit(part, depth + 1);
  };
  visit(certificate, 1);
  for (const { sets, parityCuts = [] } of [certificate, ...certificate.searches ?? []]) {
    refuseAbove(MAX_SET_BITS, (sets.length + 2 * parityCuts.length) * n, "sets times cities");
  }
}

export function checkCutsWithin(cuts: number): void {
  refuseAbove(MAX_CUTS_WITHIN, cuts, "parity cuts within one");
}

/** Counts the time and memory that a check takes. Counts, unlike clocks, give one verdict. */
export class Effort {
  #work = 0;
  #nextLook = LOOK_EVERY;
  /** For each open split or branch, the size of all that is held down to it. */
  readonly #held: number[] = [0];

  constructor(
    readonly signal?: Stop,
    readonly mostWork: number = MAX_WORK,
    readonly mostHeld: number = MAX_HELD,
  ) {}

  spend(operations: number): void {
    refuseAbove(this.mostWork, this.#work += operations, "operations");
    if (this.#work < this.#nextLook) return;
    this.#nextLook = this.#work + LOOK_EVERY;
    if (this.signal?.aborted) throw new Refusal("a signal stopped the check before its end");
  }

  /** Before one pass that copies the graph. */
  pass(graph: Graph): void {
    this.spend(ALLOCATE + COPY * (graph.cost.length + graph.n));
  }

  /** Before the duals are checked and laid out by city. Pricing the arcs is counted apart. */
  duals({ cuts, parity = [], splits = [] }: Duals, n: number): void {
    const terms = [cuts, parity, splits];
    demand(terms.every(Array.isArray), "the duals of cuts are not a list");
    this.spend(ALLOCATE + SET_UP * terms.reduce((sum, { length }) => sum + length, n));
  }

  /** Before these lists of cities, out of `n`, are checked and made into sets of bits. */
  sets(lists: number[][], n: number): void {
    for (const cities of lists) {
      demand(Array.isArray(cities), "a set of cities is not a list");
      this.spend(SET_UP + Math.ceil(n / 8) + 4 * cities.length);
    }
  }

  /** Before this many entries are added to tables, which will then have `total`. */
  unpack(entries: number, total: number = entries): void {
    refuseAbove(MAX_ENTRIES, total, "table entries");
    this.spend(COPY * entries);
  }

  /** Notes that a graph, and tables of `extra` words, are put aside until the next `release`. */
  hold(graph: Graph, extra = 0): void {
    // The instance's own matrix is there anyway.
    const size = (graph.kind === "dense" ? 0 : graph.cost.length) + graph.n + extra;
    this.#held.push(this.#held.at(-1)! + size);
    refuseAbove(this.mostHeld, this.#held.at(-1)!, "arcs held by open splits");
  }

  release(): void {
    this.#held.pop();
  }
}
