/**
 * Reads the tours off the diagram that the frontier search built.
 *
 * A pass from the end gives each label its number of completions, and so the count. A pass from the
 * start gives each label its number of beginnings; their products over a column's links are its
 * uses, which its arcs share equally. A number below the count picks one route and, at each link,
 * one of the like paths, so a uniform number gives a uniform tour.
 */
import type { Deadline } from "../../model/deadline.ts";
import type { Random } from "../../model/random.ts";
import type { Frequency } from "../../model/record.ts";
import type { Pause, Resumable } from "../../model/resumable.ts";
import type { Successors } from "../../model/tour.ts";
import { LINKS_PER_PAUSE } from "../parameters.ts";
import { byRows } from "../structures/by_rows.ts";
import { untilDeadline } from "../structures/deadlines.ts";
import type { Quotient } from "../structures/quotient.ts";
import { bigBelow, type Census } from "./census.ts";
import { type Contracted, expandTour } from "./contract_paths.ts";
import { type Diagram, LINK_SIZE } from "./frontier_search.ts";

/** What a diagram's nodes stand for. */
export interface Legend {
  contracted: Contracted;
  /** Of the contracted graph. */
  quotient: Quotient;
  /** The quotient's node for each of the diagram's. */
  order: number[];
}

/** What a big integer takes beside its digits, with its place in a map. */
const NUMBER_BYTES = 64;

export class DiagramCensus implements Census {
  count = 0n;
  /** By layer, the completions of each label that has any. Empty if they took too much memory. */
  #completions: Map<number, bigint>[] = [];

  private constructor(
    readonly diagram: Diagram,
    readonly legend: Legend,
    readonly deadline: Deadline,
  ) {}

  /** Counts the tours. Frequencies and samples need all the completions to fit in `bytes`. */
  static *of(
    diagram: Diagram,
    legend: Legend,
    deadline: Deadline,
    bytes: number,
  ): Resumable<DiagramCensus> {
    const census = new DiagramCensus(diagram, legend, deadline);
    let later = new Map(diagram.accepted.flatMap((fits, label) => fits ? [[label, 1n]] : []));
    const kept = [later];
    for (const { first, entries } of diagram.layers.toReversed()) {
      const own = new Map<number, bigint>();
      let most = 0n;
      for (let label = 0; label < first.length - 1; label++) {
        let ways = 0n;
        for (let at = first[label]; at < first[label + 1]; at += LINK_SIZE) {
          const rest = later.get(entries[at]);
          if (rest) ways += entries[at + 2] === 1 ? rest : rest * BigInt(entries[at + 2]);
        }
        if (ways > 0n) own.set(label, ways);
        if (ways > most) most = ways;
        if ((label + 1) % LINKS_PER_PAUSE === 0) yield;
      }
      bytes -= own.size * (NUMBER_BYTES + most.toString(16).length / 2);
      if (bytes >= 0) kept.push(own);
      else kept.length = 0;
      later = own;
      yield;
    }
    census.count = later.get(0) ?? 0n;
    census.#completions = kept.reverse();
    return census;
  }

  *frequencies(): Resumable<Frequency[] | undefined> {
    if (this.#completions.length === 0) return undefined;
    const uses = yield* untilDeadline(this.#columnUses(), this.deadline);
    return uses && (yield* untilDeadline(this.#arcUses(uses), this.deadline));
  }

  *#columnUses(): Resumable<bigint[]> {
    const { quotient, order } = this.legend;
    const uses = new Array<bigint>(quotient.columns).fill(0n);
    let beginnings = new Map([[0, 1n]]);
    let done = 0;
    for (const [step, { node, first, entries }] of this.diagram.layers.entries()) {
      const next = new Map<number, bigint>();
      for (const [label, ways] of beginnings) {
        for (let at = first[label]; at < first[label + 1]; at += LINK_SIZE) {
          const rest = this.#completions[step + 1].get(entries[at]);
          if (!rest) continue;
          const through = ways * BigInt(entries[at + 2]);
          next.set(entries[at], (next.get(entries[at]) ?? 0n) + through);
          uses[quotient.find(order[node], order[entries[at + 1] % order.length])] += through * rest;
          if (++done % LINKS_PER_PAUSE === 0) yield;
        }
      }
      beginnings = next;
    }
    return uses;
  }

  *#arcUses(uses: bigint[]): Resumable<Frequency[]> {
    const { contracted: { paths }, quotient: { graph, columnOf, visits, tail, head } } =
      this.legend;
    const shares: string[] = [];
    for (const [column, total] of uses.entries()) {
      const arcs = visits[tail[column]] * (visits[head[column]] - +(tail[column] === head[column]));
      shares.push(`${total / BigInt(arcs)}`);
      if (shares.length % LINKS_PER_PAUSE === 0) yield;
    }
    const all = `${this.count}`;
    const byTail: Frequency[][] = [];
    yield* byRows(graph, (own, from, to) => {
      const path = paths[own];
      const end = path.at(-1)!;
      path.slice(1).forEach((city, at) => byTail[path[at]] = [[path[at], city, all]]);
      byTail[end] = [];
      for (let arc = from; arc < to; arc++) {
        const share = shares[columnOf[arc]];
        if (share !== "0") byTail[end].push([end, paths[graph.head[arc]][0], share]);
      }
    });
    return byTail.flat();
  }

  *sample(size: number, random: Random): Generator<Pause | Successors, void, void> {
    if (this.#completions.length === 0) return;
    for (let drawn = 0; drawn < size && !this.deadline.passed(); drawn++) {
      yield expandTour(this.legend.contracted, this.#tourAt(bigBelow(this.count, random)));
      yield;
    }
  }

  /** The tour of the contracted graph that has this rank. */
  #tourAt(rank: bigint): Successors {
    const { quotient: { graph, symmetry }, order } = this.legend;
    const nodes = order.length;
    const successor = new Int32Array(graph.n);
    // By the node at which they end, the paths so far: their first node and city, and their last.
    const ending = order.map((own, node) =>
      symmetry.members[own].map((city) => ({ node, start: city, end: city }))
    );
    let label = 0;
    this.diagram.layers.forEach(({ node, first, entries }, step) => {
      let at = first[label];
      let rest: bigint;
      for (;; at += LINK_SIZE) {
        rest = this.#completions[step + 1].get(entries[at]) ?? 0n;
        const ways = rest * BigInt(entries[at + 2]);
        if (rank < ways) break;
        rank -= ways;
      }
      const own = ending[node];
      const least = own.reduce((best, path, k) => path.node < own[best].node ? k : best, 0);
      const [path] = own.splice(least, 1);
      const like = ending[Math.floor(entries[at + 1] / nodes)]
        .filter((other) => other.node === entries[at + 1] % nodes);
      const joined = like[Number(rank / rest)] ?? path;
      successor[path.end] = joined.start;
      joined.node = path.node;
      joined.start = path.start;
      rank %= rest;
      label = entries[at];
    });
    return successor;
  }
}
