/**
 * Climer and Zhang's limit-crossing on the assignment bound, without running their Algorithm 1.
 *
 * That algorithm takes a city i, removes its assigned arc, solves again, and repeats until the
 * bound passes the upper bound; the arcs it removed are the ones it keeps. It meets the arcs out of
 * i in order of the cheapest assignment through each, so it keeps (i, j) exactly when that
 * assignment costs at most the upper bound. An assignment through (i, j) differs from the optimal
 * one by alternating cycles, none of negative cost, so the cheapest has only the cycle through
 * (i, j). Its cost is
 *
 *     bound + reduced cost of (i, j) + shortest path from the city assigned to j back to i,
 *
 * where an arc (a, b) leads from a to the city assigned to b, at its reduced cost. The test is the
 * same by rows, by columns or arc by arc, and every arc of an assignment that passes also passes,
 * which is why the paper's third and fourth steps and its outer loop found nothing.
 *
 * So: filter by reduced cost, then one Dijkstra a city, backwards from i and cut off at the gap.
 * Two things shorten it. Paths through one hub city bound each distance from both sides, which
 * fathoms many arcs unsearched. And the backward search grows only as far as small forward
 * searches from the remaining arcs need it to, so that they meet in the middle.
 * O(n * arcs * log n) at worst.
 */
import type { Deadline } from "../../model/deadline.ts";
import { arcTails } from "../../model/graph.ts";
import type { Resumable } from "../../model/resumable.ts";
import { flags } from "../../model/scratch.ts";
import { slackAt } from "../pricing/dual_bound.ts";
import { keepPriced, type PricedGraph } from "../pricing/priced_graph.ts";
import { rowsPerPause } from "../structures/by_rows.ts";
import { DijkstraLabels } from "../structures/dijkstra_labels.ts";
import { Residual, residualTargets } from "./residual.ts";

/**
 * Keeps the arcs that some assignment of cost at most `limit` uses. `priced.successor` must be
 * set. If that is not an optimal assignment, more arcs stay, and still every tour within the limit.
 * Cities not reached by the deadline keep their arcs.
 */
export function* crossLimits(
  priced: PricedGraph,
  limit: number,
  deadline: Deadline,
): Resumable<PricedGraph> {
  const { graph, reduced } = priced;
  const { n, first, head } = graph;
  const slack = slackAt(priced, limit);
  const target = residualTargets(priced);
  const paths = new BidirectionalSearch(n, arcTails(graph), target, reduced, slack);
  const crossed = flags(head.length);
  const crossRow = (city: number): void => {
    paths.aimAt(city);
    for (let arc = first[city]; arc < first[city + 1]; arc++) {
      if (!paths.reaches(target[arc], slack - reduced[arc])) crossed[arc] = 1;
    }
  };
  // One city's searches may read all the arcs.
  const stride = Math.ceil(rowsPerPause(graph) / n);
  for (let city = 0; city < n; city++) {
    if (city % stride === 0) {
      yield;
      if (deadline.passed()) break;
    }
    crossRow(city);
  }
  return keepPriced(priced, (arc) => !crossed[arc]);
}

/** Answers whether a path within a budget leads to one goal, for many starts. */
class BidirectionalSearch {
  readonly #ahead: Residual;
  readonly #behind: Residual;
  readonly #fromHub: Float64Array;
  readonly #toHub: Float64Array;
  readonly #forward: DijkstraLabels;
  readonly #backward: DijkstraLabels;
  #goal = 0;
  /** Arcs scanned forwards less arcs scanned backwards, for this goal. */
  #balance = 0;

  constructor(
    n: number,
    source: Int32Array,
    target: Int32Array,
    length: Float64Array,
    readonly slack: number,
  ) {
    this.#forward = new DijkstraLabels(n);
    this.#backward = new DijkstraLabels(n);
    this.#ahead = new Residual(n, source, target, length);
    this.#behind = new Residual(n, target, source, length);
    const hub = this.#ahead.busiest();
    this.#fromHub = this.#ahead.distancesFrom(hub, this.#forward);
    this.#toHub = this.#behind.distancesFrom(hub, this.#forward);
    this.#ahead.dropDetours(this.#toHub, this.#fromHub);
    this.#behind.dropDetours(this.#fromHub, this.#toHub);
  }

  aimAt(goal: number): void {
    this.#goal = goal;
    this.#balance = 0;
    this.#backward.clear();
    this.#backward.label(goal, 0, -1);
  }

  reaches(start: number, budget: number): boolean {
    const fromHub = this.#fromHub;
    const toHub = this.#toHub;
    const goal = this.#goal;
    const backward = this.#backward;
    const known = backward.distance;
    const shortest = Math.min(known[start], toHub[start] + fromHub[goal]);
    if (shortest <= budget && shortest < Infinity) return true;
    if (backward.radius() > budget) return false;
    if (fromHub[goal] - fromHub[start] > budget || toHub[start] - toHub[goal] > budget) {
      return false;
    }
    return this.#search(start, Math.min(budget, Number.MAX_VALUE));
  }

  #search(start: number, budget: number): boolean {
    const forward = this.#forward;
    const backward = this.#backward;
    forward.clear();
    forward.label(start, 0, -1);
    while (forward.radius() + backward.radius() <= budget) {
      const ahead = this.#balance < 0;
      const labels = ahead ? forward : backward;
      const node = labels.settle();
      if (node < 0) continue;
      const arcs = ahead ? this.#ahead : this.#behind;
      this.#balance += (ahead ? 1 : -1) * (arcs.degree(node) + 4);
      const most = ahead ? budget : this.slack;
      if (arcs.scan(node, labels, most, ahead ? backward : forward) <= budget) return true;
    }
    return false;
  }
}
