/**
 * Zhang's heuristic (1993): depth-first branch and bound on the assignment bound that never
 * backtracks.
 *
 * At each node it patches the assignment into a tour and branches on the subtour with the fewest
 * free arcs: child r excludes arc r and includes those before it. It descends into the child with
 * the least bound, and stops when none is below the best tour.
 *
 * Arcs that the first tour already rules out are dropped beforehand, which changes no child.
 * On a large graph, only each city's cheapest arcs are kept.
 */
import type { Deadline } from "../../model/deadline.ts";
import type { Graph } from "../../model/graph.ts";
import type { Resumable } from "../../model/resumable.ts";
import { flags } from "../../model/scratch.ts";
import type { Tour } from "../../model/tour.ts";
import { Matching } from "../assignment/matching.ts";
import { patch } from "../assignment/patch.ts";
import { HOPELESS_DESCENT, zhangWidth } from "../parameters.ts";
import type { DualBound } from "../pricing/dual_bound.ts";
import type { PricedGraph } from "../pricing/priced_graph.ts";
import { fixByReducedCost } from "../pricing/reduced_cost_fixing.ts";
import { cycles, isOneCycle } from "../structures/cycles.ts";
import { untilDeadline } from "../structures/deadlines.ts";
import { Domain } from "../structures/domain.ts";

export interface ZhangResult {
  /** Absent if missing arcs defeated the patching, or the deadline cut it short. */
  tour?: Tour;
  assignmentSolves: number;
  /** Holds every arc whose reduced cost leaves room for a tour as good as `tour`. */
  arcs: Graph;
}

export interface ZhangOptions {
  deadline: Deadline;
  /** The descent ends after about this many arc scans. If finite, a hopeless one is skipped. */
  workLimit: number;
  /** Hears of each tour that is better than all before it. */
  onTour(tour: Tour): void;
}

/** `root` is a solved assignment. */
export function* zhangTour(
  graph: Graph,
  root: DualBound,
  options: ZhangOptions,
): Resumable<ZhangResult> {
  const { deadline, workLimit, onTour } = options;
  const first = yield* untilDeadline(patch(graph, root.successor!, root), deadline);
  if (first) onTour(first);
  const undescended = { tour: first, assignmentSolves: 0, arcs: graph };
  if (first?.cost === root.base || deadline.passed()) return undescended;
  if (first && workLimit < Infinity && isHopeless(root, first)) return undescended;
  const fixing = fixByReducedCost(graph, root, first?.cost ?? Infinity, zhangWidth(graph.n));
  const priced = yield* untilDeadline(fixing, deadline);
  if (!priced) return undescended;
  const descent = new Descent(priced, options, first);
  const { matching } = descent;
  yield;
  const arcs = priced.thinned ? graph : priced.graph;
  for (let work = 0; work + matching.work < workLimit; work += arcs.cost.length) {
    if (!(yield* descent.step())) break;
    const patched = yield* untilDeadline(patch(arcs, matching.successor, root), deadline);
    if (patched) descent.offer(patched);
  }
  return { tour: descent.best, assignmentSolves: matching.repairs, arcs };
}

/** Whether the assignment is as far from a tour as it is for symmetric or road-like costs. */
export function isHopeless({ successor, base }: DualBound, patched: Tour): boolean {
  const { subtours, perCity, gap } = HOPELESS_DESCENT;
  const count = cycles(successor!).length;
  return patched.cost - base > gap * count &&
    count >= Math.max(subtours, perCity * successor!.length);
}

class Descent {
  readonly matching: Matching;
  readonly #domain: Domain;
  readonly #included: Uint8Array;

  constructor(readonly priced: PricedGraph, readonly options: ZhangOptions, public best?: Tour) {
    this.#domain = new Domain(priced.graph);
    this.matching = new Matching(this.#domain, priced.reduced, priced.successor);
    this.matching.repair(Infinity);
    this.#included = flags(priced.graph.n);
  }

  offer(tour: Tour): void {
    if (this.best && tour.cost >= this.best.cost) return;
    this.best = tour;
    this.options.onTour(tour);
  }

  /** What an assignment may cost above the root and still beat the best tour. */
  #room(): number {
    return (this.best?.cost ?? Infinity) - 1 - this.priced.base;
  }

  /** Moves to the best child. False if there is none. */
  *step(): Resumable<boolean> {
    const { matching } = this;
    const domain = this.#domain;
    if (matching.value > this.#room()) return false;
    this.#dropHopelessArcs();
    const arcs = cycles(matching.successor)
      .map((cycle) => cycle.filter((city) => !this.#included[city]))
      .reduce((fewest, cities) => cities.length < fewest.length ? cities : fewest)
      .map((city) => matching.arcOf[city]);
    const chosen = yield* this.#bestChild(arcs);
    if (chosen < 0) return false;
    for (const arc of arcs.slice(0, chosen)) {
      domain.removeRivals(arc);
      this.#included[domain.tail[arc]] = 1;
    }
    domain.remove(arcs[chosen]);
    return matching.repair(this.#room());
  }

  #dropHopelessArcs(): void {
    const { matching } = this;
    const domain = this.#domain;
    const { first, end, arcs } = domain.out;
    const slack = this.#room() - matching.value;
    for (let city = 0; city < domain.n; city++) {
      for (let at = end[city] - 1; at >= first[city]; at--) {
        if (matching.price(arcs[at]) > slack) domain.remove(arcs[at]);
      }
    }
  }

  *#bestChild(arcs: number[]): Resumable<number> {
    const { matching } = this;
    const domain = this.#domain;
    const { successor } = matching;
    let chosen = -1;
    let least = Infinity;
    matching.save();
    for (let child = 0; child < arcs.length && !this.options.deadline.passed(); child++) {
      matching.repair(Infinity);
      matching.save();
      domain.remove(arcs[child]);
      if (matching.repair(this.#room())) {
        if (isOneCycle(successor)) {
          this.offer({ successor: successor.slice(), cost: this.priced.base + matching.value });
        } else if (matching.value < least) least = matching.value, chosen = child;
      }
      matching.restore();
      domain.removeRivals(arcs[child]);
      yield;
    }
    matching.restore();
    return least <= this.#room() && !this.options.deadline.expired ? chosen : -1;
  }
}
