/**
 * What a node could be split on, ranked by pseudocosts.
 *
 * A candidate is a column with fractional flow, or a set that the flow leaves between once and
 * twice. On arcs, a set of two cities is their edge, which is what matters on nearly symmetric costs.
 */
import type { Flow } from "../lp/cuts/flow.ts";
import type { Relaxation } from "../lp/relaxation.ts";
import { PSEUDOCOSTS } from "../parameters.ts";

const COLUMN = 0;
const EDGE = 1;
const SET = 2;
const KNOWN = 3;

export interface Candidate {
  key: number;
  kind: number;
  /** The column's flow, or how much more than once the set is left. */
  amount: number;
  /** The column, or the set's nodes. */
  subject: number | Int32Array;
  score: number;
}

/** What a trial has shown of a candidate: its key, kind and amount, and the gain of each side. */
export type TrialGains = [key: number, kind: number, amount: number, down: number, up: number];

/** The mean gain of each side, for a unit of flow moved. Older gains fade. */
class Pseudocost {
  readonly #sum = [0, 0];
  readonly #count = [0, 0];

  add(side: number, gain: number): void {
    const keep = this.#count[side] < PSEUDOCOSTS.memory ? 1 : 1 - 1 / PSEUDOCOSTS.memory;
    this.#sum[side] = keep * this.#sum[side] + gain;
    this.#count[side] = keep * this.#count[side] + 1;
  }

  /** The product of the two sides' expected gains, for a flow with this fractional part. */
  score(part: number): number {
    const mean = (side: number) => this.#sum[side] / (this.#count[side] || 1);
    return (mean(0) * part + 1e-6) * (mean(1) * (1 - part) + 1e-6);
  }
}

export class Candidates {
  readonly #pseudocosts = new Map<number, Pseudocost>();
  /** What stands in for a candidate that has never been tried. */
  readonly #byKind = [new Pseudocost(), new Pseudocost(), new Pseudocost()];

  constructor(readonly lp: Relaxation) {}

  /** Half are the best known, and the rest the best new ones of each kind in turn. */
  shortlist(flow: Flow, trials: number): Candidate[] {
    const groups: Candidate[][] = [[], [], [], []];
    const seen = new Set<number>();
    for (const candidate of this.#all(flow).sort((a, b) => b.score - a.score)) {
      const group = groups[this.#pseudocosts.has(candidate.key) ? KNOWN : candidate.kind];
      if (group.length < trials && !isRepeat(candidate, seen)) group.push(candidate);
    }
    const known = groups.pop()!;
    const list = known.splice(0, trials / 2);
    for (let rank = 0; rank < trials; rank++) {
      for (const group of groups) if (rank < group.length) list.push(group[rank]);
    }
    return [...list, ...known].slice(0, trials);
  }

  /** Takes note of what each side of a trial has gained, here or on another thread. */
  learn([key, kind, amount, ...gains]: TrialGains): void {
    const known = this.#pseudocosts;
    if (known.size >= PSEUDOCOSTS.most) known.clear();
    if (!known.has(key)) known.set(key, new Pseudocost());
    gains.forEach((gain, side) => {
      const moved = side === 0 ? amount % 1 : 1 - amount % 1;
      known.get(key)!.add(side, gain / moved);
      this.#byKind[kind].add(side, gain / moved);
    });
  }

  /** There are none if the flow is integral. */
  #all(flow: Flow): Candidate[] {
    const { pool, quotient, cuts } = this.lp;
    const all: Candidate[] = [];
    const offer = (key: number, kind: number, amount: number, subject: Candidate["subject"]) => {
      const score = (this.#pseudocosts.get(key) ?? this.#byKind[kind]).score(amount % 1);
      all.push({ key, kind, amount, subject, score });
    };
    flow.amount.forEach((amount, link) => {
      const column = flow.links.column[link];
      if (Math.abs(amount - Math.round(amount)) > 1e-5) offer(~column, COLUMN, amount, column);
    });
    if (all.length === 0) return all;
    for (const { key, slack, nodes } of pool.fractionalSets(flow, cuts)) {
      const kind = nodes.length === 2 ? EDGE : SET;
      if (kind === SET || quotient.headRow > 0) offer(key, kind, slack, nodes);
    }
    return all;
  }
}

/**
 * Candidates of one kind and just the same amount are mostly one split under two names, unless the
 * amount is a simple fraction, which many have by chance.
 */
function isRepeat({ kind, amount }: Candidate, seen: Set<number>): boolean {
  const part = Math.abs(amount - Math.round(amount));
  if (Math.abs(120 * part - Math.round(120 * part)) < 1e-5) return false;
  return seen.size === seen.add(4 * Math.round(1e7 * part) + kind).size;
}
