/**
 * A population bred by edge-assembly crossover (Nagata and Kobayashi, 2013; for directed tours,
 * Nagata and Soler, 2012). Each individual in turn takes one alternating cycle from the next. Of
 * its offspring it becomes the one that gains most for the loss of entropy in the population's
 * links, which keeps rare links alive until they have been tried. Failing that, it takes a tie that
 * adds entropy.
 */
import type { Random } from "../../../model/random.ts";
import type { Resumable } from "../../../model/resumable.ts";
import { OFFSPRING_PER_PAIR } from "../../parameters.ts";
import { AlternatingCycles } from "./alternating_cycles.ts";
import type { CandidateGraph } from "./candidate_graph.ts";
import { Individual } from "./individual.ts";
import { Offspring } from "./offspring.ts";
import type { WorkMeter } from "./work_meter.ts";

/** How many individuals use each link. A city has few distinct links, so a list of them serves. */
class LinkCounts {
  /** By city: another city and the count of the link to it, in turn. */
  readonly #lists: number[][];

  constructor(n: number, readonly undirected: boolean) {
    this.#lists = Array.from({ length: n }, () => []);
  }

  /** Changes the count of the link between two ports, and returns what it was. */
  add(port: number, other: number, change: number): number {
    const forward = this.undirected ? port < other : port & 1;
    const list = this.#lists[(forward ? port : other) >> 1];
    const city = (forward ? other : port) >> 1;
    let at = 0;
    while (at < list.length && list[at] !== city) at += 2;
    if (at === list.length) list.push(city, 0);
    const count = list[at + 1];
    list[at + 1] += change;
    if (list[at + 1] === 0) {
      list[at] = list[list.length - 2];
      list[at + 1] = list[list.length - 1];
      list.pop();
      list.pop();
    }
    return count;
  }
}

/** A loss of entropy below this is rounding. */
const EPSILON = 1e-9;

/** Ranks an offspring that only ties with its parent below any that gains. */
const TIE_WEIGHT = 1e-6;

export class Population {
  readonly individuals: Individual[] = [];
  readonly #uses: LinkCounts;
  /** `k * log(k)`, whose sum over the links falls as entropy rises. */
  readonly #crowding: number[] = [0];
  readonly #cycles: AlternatingCycles;
  readonly #offspring: Offspring;

  constructor(
    readonly candidates: CandidateGraph,
    readonly work: WorkMeter,
    readonly random: Random,
  ) {
    this.#uses = new LinkCounts(candidates.n, candidates.undirected);
    this.#cycles = new AlternatingCycles(candidates, random);
    this.#offspring = new Offspring(candidates, work);
  }

  add(order: Int32Array): Individual {
    const individual = new Individual(this.candidates, order);
    const size = this.individuals.push(individual);
    this.#crowding.push(size * Math.log(size));
    for (const city of order) this.#count(2 * city + 1, individual.mate[2 * city + 1], 1);
    return individual;
  }

  /** Breeds one generation, and returns how many individuals it improved. */
  *breed(): Resumable<number> {
    const { individuals } = this;
    const turns = individuals.map((_, index) => index);
    this.random.shuffle(turns);
    let improved = 0;
    for (let k = 0; k < turns.length && !this.work.over(); k++) {
      if (this.#crossover(individuals[turns[k]], individuals[turns[(k + 1) % turns.length]])) {
        improved++;
      }
      if (this.work.pauseDue()) yield;
    }
    return improved;
  }

  #crossover(parent: Individual, donor: Individual): boolean {
    const cycles = this.#cycles;
    const offspring = this.#offspring;
    const { ports, first } = cycles;
    cycles.find(parent.mate, donor.mate, OFFSPRING_PER_PAIR);
    this.work.spent += 3 * this.candidates.n + 6 * first[cycles.count];
    let best = -1;
    let bestScore = 0;
    for (let k = 0; k < cycles.count && !this.work.over(); k++) {
      const gain = offspring.make(parent, ports, first[k], first[k + 1]);
      if (gain >= 0) {
        const loss = this.#recount(parent, 1);
        const score = gain > 0 ? gain / Math.max(loss, EPSILON) : -(loss + EPSILON) * TIE_WEIGHT;
        this.#recount(parent, -1);
        if (score > bestScore) best = k, bestScore = score;
      }
      offspring.finish(false);
    }
    if (best < 0) return false;
    const gain = offspring.make(parent, ports, first[best], first[best + 1]);
    this.#recount(parent, 1);
    offspring.finish(true);
    parent.retrace(gain);
    this.work.spent += 3 * this.candidates.n;
    return gain > 0;
  }

  /**
   * Counts the offspring's links for its parent's (1) or the reverse (-1). Returns the entropy
   * lost.
   */
  #recount({ mate }: Individual, sign: number): number {
    const { changed, changes, former } = this.#offspring;
    const gone = sign > 0 ? former : mate;
    const come = sign > 0 ? mate : former;
    let loss = 0;
    for (let k = 0; k < changes; k++) {
      if (changed[k] < gone[changed[k]]) loss += this.#count(changed[k], gone[changed[k]], -1);
    }
    for (let k = 0; k < changes; k++) {
      if (changed[k] < come[changed[k]]) loss += this.#count(changed[k], come[changed[k]], 1);
    }
    this.work.spent += 4 * changes;
    return loss;
  }

  #count(port: number, other: number, change: number): number {
    const uses = this.#uses.add(port, other, change);
    return this.#crowding[uses + change] - this.#crowding[uses];
  }
}
