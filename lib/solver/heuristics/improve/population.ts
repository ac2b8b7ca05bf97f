/**
 * A population bred by edge-assembly crossover (Nagata and Kobayashi; for directed tours, Nagata
 * and Soler). Each member in turn takes one alternating cycle from the next. Of its children it
 * becomes the one that gains most for the loss of entropy in the population's links, which keeps
 * rare links alive until they have been tried. Failing that, it takes a tie that adds entropy.
 */
import type { Random } from "../../../model/random.ts";
import type { Resumable } from "../../../model/resumable.ts";
import { AlternatingCycles } from "./alternating_cycles.ts";
import { Child } from "./child.ts";
import { Member } from "./member.ts";
import type { Terrain } from "./terrain.ts";
import type { Work } from "./work.ts";

/** The most children that a pair of parents has. */
const CHILDREN = 20;

/** A loss of entropy below this is rounding. */
const EPSILON = 1e-9;

/** Ranks a child that only ties with its parent below any that gains. */
const TIE_WEIGHT = 1e-6;

export class Population {
  readonly members: Member[] = [];
  /** How many members use each link. */
  readonly #uses: Uint16Array;
  /** `k * log(k)`, whose sum over the links falls as entropy rises. */
  readonly #crowding: number[] = [0];
  readonly #cycles: AlternatingCycles;
  readonly #child: Child;

  constructor(readonly terrain: Terrain, readonly work: Work, readonly random: Random) {
    this.#uses = new Uint16Array(terrain.n ** 2);
    this.#cycles = new AlternatingCycles(terrain, random);
    this.#child = new Child(terrain, work);
  }

  add(order: Int32Array): Member {
    const member = new Member(this.terrain, order), size = this.members.push(member);
    this.#crowding.push(size * Math.log(size));
    for (const city of order) this.#count(2 * city + 1, member.mate[2 * city + 1], 1);
    return member;
  }

  /** Breeds one generation, and returns how many members it improved. */
  *breed(): Resumable<number> {
    const { members } = this, turns = members.map((_, index) => index);
    this.random.shuffle(turns);
    let improved = 0;
    for (let k = 0; k < turns.length && !this.work.over(); k++) {
      if (this.#cross(members[turns[k]], members[turns[(k + 1) % turns.length]])) improved++;
      if (this.work.pauseDue()) yield;
    }
    return improved;
  }

  #cross(parent: Member, donor: Member): boolean {
    const cycles = this.#cycles, child = this.#child, { ports, first } = cycles;
    cycles.find(parent.mate, donor.mate, CHILDREN);
    this.work.spent += 3 * this.terrain.n + 6 * first[cycles.count];
    let best = -1, bestScore = 0;
    for (let k = 0; k < cycles.count; k++) {
      const gain = child.make(parent, ports, first[k], first[k + 1]);
      if (gain >= 0) {
        const loss = this.#recount(parent, 1);
        const score = gain > 0 ? gain / Math.max(loss, EPSILON) : -(loss + EPSILON) * TIE_WEIGHT;
        this.#recount(parent, -1);
        if (score > bestScore) best = k, bestScore = score;
      }
      child.finish(false);
    }
    if (best < 0) return false;
    const gain = child.make(parent, ports, first[best], first[best + 1]);
    this.#recount(parent, 1);
    child.finish(true);
    parent.retrace();
    this.work.spent += 3 * this.terrain.n;
    return gain > 0;
  }

  /** Counts the child's links for its parent's (1) or the reverse (-1). Returns the entropy lost. */
  #recount({ mate }: Member, sign: number): number {
    const { changed, changes, former } = this.#child;
    const gone = sign > 0 ? former : mate, come = sign > 0 ? mate : former;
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
    const { n, undirected } = this.terrain, forward = undirected ? port < other : port & 1;
    const link = forward ? (port >> 1) * n + (other >> 1) : (other >> 1) * n + (port >> 1);
    const uses = this.#uses[link];
    this.#uses[link] = uses + change;
    return this.#crowding[uses + change] - this.#crowding[uses];
  }
}
