/** What the checker will spend on one certificate. `docs/certificates.md` states these limits. */
import type { Certificate } from "../model/certificate.ts";
import type { Graph } from "../model/graph.ts";
import { Refusal } from "./claim.ts";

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
/** Operations, where pricing one arc against one set is 1. */
const MAX_WORK = 50_000_000_000;
/** The operations that it takes to copy an arc, or to make a table entry. */
const COPY = 16;

function refuseAbove(most: number, found: number, what: string): void {
  if (found > most) {
    throw new Refusal(`the certificate is past the checker's limit of ${most} ${what}`);
  }
}

/** Refuses a certificate that is too deep or too large to begin on, whichever fields it has. */
export function checkSize(certificate: Certificate, n: number): void {
  let values = 0;
  const visit = (value: object, depth: number): void => {
    refuseAbove(MAX_NESTING, depth, "levels of nesting");
    const parts: unknown[] = Array.isArray(value) ? value : Object.values(value);
    refuseAbove(MAX_VALUES, values += parts.length, "values");
    for (const part of parts) if (typeof part === "object" && part) visit(part, depth + 1);
  };
  visit(certificate, 1);
  for (const { sets, parityCuts = [] } of [certificate, ...certificate.searches ?? []]) {
    refuseAbove(MAX_SET_BITS, (sets.length + 2 * parityCuts.length) * n, "sets times cities");
  }
}

/** Counts the time and memory that a replay takes. Counts, unlike clocks, give one verdict. */
export class Effort {
  #work = 0;
  /** For each open split or branch, the size of all that is held down to it. */
  readonly #held: number[] = [0];

  constructor(readonly mostWork: number = MAX_WORK, readonly mostHeld: number = MAX_HELD) {}

  spend(operations: number): void {
    refuseAbove(this.mostWork, this.#work += operations, "operations");
  }

  /** Before one pass that copies the graph. */
  pass(graph: Graph): void {
    this.spend(COPY * (graph.cost.length + graph.n));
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
