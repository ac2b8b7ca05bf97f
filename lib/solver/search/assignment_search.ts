/**
 * Depth-first search for the tours within a limit, bounded by an assignment on reduced costs.
 *
 * With the assignment's own duals this is the classical search. With an LP's duals it starts from
 * the LP's bound, at a hundredth of the cost a node, which is what lets it list tied tours quickly.
 *
 * At each node, until nothing changes: force lone arcs and forbid arcs that close a subtour; charge
 * cut penalties; repair the assignment; drop arcs too dear for the slack left, and arcs on no
 * alternating cycle; and test that the graph is strongly connected. Then branch on an arc of the
 * smallest subtour. The two children share no tour, so each tour is met once. State is undone,
 * never copied.
 */
import type { Deadline } from "../../model/deadline.ts";
import type { Resumable } from "../../model/resumable.ts";
import type { Tour } from "../../model/tour.ts";
import { Matching } from "../assignment/matching.ts";
import { SEARCH_WORK_PER_PAUSE } from "../parameters.ts";
import { slackAt } from "../pricing/dual_bound.ts";
import type { PricedGraph } from "../pricing/priced_graph.ts";
import { Components } from "../structures/components.ts";
import { Domain } from "../structures/domain.ts";
import { CutPenalties } from "./cut_penalties.ts";
import { Subtours } from "./subtours.ts";

/** Why a search came to rest: at a tour, at its end, or for want of work or time. */
export type SearchOutcome = "tour" | "done" | "stopped";

/** One level of the search. */
interface Level {
  /** As for `Domain.decide`. */
  decision: number;
  /** Whether the opposite decision is still to be tried. */
  pending: boolean;
  seen: number;
  penalties: number;
}

export class AssignmentSearch {
  readonly domain: Domain;
  readonly matching: Matching;
  /** The tour that `next` last found. It changes as the search goes on. */
  readonly tour: Tour;
  nodes = 0;
  #scanned = 0;
  #sliceEnd = 0;
  readonly #penalties: CutPenalties;
  readonly #components: Components;
  readonly #subtours: Subtours;
  readonly #levels: Level[] = [];
  /** The levels below this are assumptions. */
  #floor = 0;
  /** The matching's version when it was last looked at as a tour. */
  #seen = -1;
  /** Dead ends since the last tour. */
  #failures = 0;
  /** The limit at which the present node was propagated, if it was. */
  #propagatedAt = NaN;

  /** `limit` may be lowered at any time. `accept` can turn down tours that lie outside the job. */
  constructor(
    readonly priced: PricedGraph,
    public limit: number,
    readonly deadline: Deadline,
    readonly accept?: (tour: Tour) => boolean,
  ) {
    this.domain = new Domain(priced.graph);
    this.matching = new Matching(this.domain, priced.reduced, priced.successor);
    this.tour = { successor: this.matching.successor, cost: Infinity };
    this.#penalties = new CutPenalties(this.domain, priced.penalties);
    this.#components = new Components(this.domain);
    this.#subtours = new Subtours(this.matching);
  }

  /** Effort so far, in arcs scanned. */
  get work(): number {
    return this.#scanned + this.matching.work;
  }

  /** Runs to the next tour, for about `workLimit` work at most. After `stopped` it can go on. */
  *next(workLimit = Infinity): Resumable<SearchOutcome> {
    const end = this.work + workLimit;
    while (true) {
      const outcome = this.#runSlice(end);
      if (outcome) return outcome;
      yield;
      if (this.deadline.passed()) return "stopped";
      this.#sliceEnd = this.work + SEARCH_WORK_PER_PAUSE;
    }
  }

  /** Searches until there is an outcome, or else to the end of the slice. */
  #runSlice(end: number): SearchOutcome | undefined {
    while (this.work < this.#sliceEnd) {
      if (this.propagate()) {
        const subtour = this.#subtours.smallest();
        if (subtour < 0 && this.#isNewTour()) return "tour";
        if (this.domain.freeCount > 0) {
          this.#descend(subtour < 0 ? ~this.#tourArc() : this.#subtours.branchArc(subtour), true);
          continue;
        }
      } else this.#failures++;
      if (!this.#backtrack()) return "done";
      if (this.work > end) return "stopped";
    }
  }

  /**
   * Once stopped by its work limit: the parts not yet searched, each as its decisions, the nearest
   * last.
   */
  openParts(): number[][] {
    const path = this.#levels.map((level) => level.decision);
    const parts: number[][] = [];
    this.#levels.forEach(({ decision, pending }, depth) => {
      if (pending) parts.push([...path.slice(0, depth), ~decision]);
    });
    return [...parts, path];
  }

  /** Confines the search, from a propagated node, to tours that obey the decision. */
  assume(decision: number): void {
    this.#descend(decision, false);
    this.#floor = this.#levels.length;
    this.#seen = -1;
  }

  /** Keeps only the first `count` assumptions, and nothing of the search below them. */
  retract(count: number): void {
    while (this.#levels.length > count) this.#ascend();
    this.#floor = count;
    this.#failures = 0;
  }

  /** Draws the consequences of the decisions taken. False if no tour within the limit is left. */
  propagate(): boolean {
    if (this.#propagatedAt === this.limit) return true;
    const { domain, matching } = this;
    const penalties = this.#penalties;
    const room = slackAt(this.priced, this.limit);
    this.nodes++;
    let size: number;
    do {
      if (!domain.propagate()) return false;
      size = domain.trailSize;
      penalties.update(room - penalties.owed - matching.value);
      if (domain.trailSize > size) continue;
      if (!matching.repair(room - penalties.owed)) return false;
      this.#scanned += domain.freeCount + 8;
      // On a dense node that has met no trouble, the scans below would cost more than they save.
      const open = domain.aliveCount - domain.n + domain.freeCount;
      if (open > 8 * domain.freeCount && this.#failures === 0 && this.#levels.length > 0) break;
      this.#scanned += 3 * open;
      this.#dropArcs(room - penalties.owed - matching.value);
      if (domain.trailSize === size && this.#components.find(domain.pathEnd) > 1) return false;
    } while (domain.trailSize > size);
    this.#propagatedAt = this.limit;
    return true;
  }

  /** Takes a decision for good at the present node. */
  impose(decision: number): void {
    this.domain.decide(decision);
    this.#propagatedAt = NaN;
  }

  /** Drops arcs dearer than `slack`, and then arcs that lie on no alternating cycle. */
  #dropArcs(slack: number): void {
    const { domain, matching } = this;
    const { free, freeCount, head } = domain;
    const { first, end, arcs } = domain.out;
    const { predecessor } = matching;
    for (let k = 0; k < freeCount; k++) {
      for (let at = end[free[k]] - 1; at >= first[free[k]]; at--) {
        if (matching.price(arcs[at]) > slack) domain.remove(arcs[at]);
      }
    }
    if (this.#components.find(predecessor) <= 1) return;
    const { label } = this.#components;
    for (let k = 0; k < freeCount; k++) {
      for (let at = end[free[k]] - 1; at >= first[free[k]]; at--) {
        if (label[predecessor[head[arcs[at]]]] !== label[free[k]]) domain.remove(arcs[at]);
      }
    }
  }

  #isNewTour(): boolean {
    const { domain, matching, tour } = this;
    if (this.#seen === matching.version) return false;
    this.#seen = matching.version;
    tour.cost = domain.forcedCost;
    for (let k = 0; k < domain.freeCount; k++) {
      tour.cost += domain.graph.cost[matching.arcOf[domain.free[k]]];
    }
    if (tour.cost > this.limit || this.accept?.(tour) === false) return false;
    this.#failures = 0;
    return true;
  }

  /** The arc to branch on when the matching is a tour. */
  #tourArc(): number {
    const { arcOf } = this.matching;
    const offender = this.tour.cost > this.limit ? this.#penalties.offender(arcOf) : -1;
    return offender >= 0 ? offender : arcOf[this.domain.free[0]];
  }

  #descend(decision: number, pending: boolean): void {
    this.matching.save();
    this.#levels.push({ decision, pending, seen: this.#seen, penalties: this.#penalties.size });
    this.impose(decision);
  }

  #ascend(): Level {
    const level = this.#levels.pop()!;
    this.matching.restore();
    this.#penalties.undo(level.penalties);
    this.#seen = level.seen;
    this.#propagatedAt = NaN;
    return level;
  }

  #backtrack(): boolean {
    while (this.#levels.length > this.#floor) {
      const { decision, pending } = this.#ascend();
      if (!pending) continue;
      this.#descend(~decision, false);
      return true;
    }
    return false;
  }
}
