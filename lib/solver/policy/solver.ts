/**
 * The policy that joins the algorithms: what to try first on a graph, and for how long.
 *
 * Effort is counted in arc scans (about 200 million a second) and never in time, so a result is the
 * same on every machine unless the deadline strikes.
 */
import type { Deadline } from "../../model/deadline.ts";
import type { Graph } from "../../model/graph.ts";
import type { Counters, Reducer } from "../../model/record.ts";
import { solveAssignment } from "../assignment/assignment.ts";
import { boundValue, type Duals } from "../pricing/duals.ts";
import { costSize, countPriced, fixByReducedCost } from "../pricing/reduced_cost_fixing.ts";
import type { PricedGraph } from "../pricing/priced_graph.ts";
import type { SubtourBound } from "../lp/subtour_bound.ts";
import { crossLimits } from "../reduction/limit_crossing.ts";
import { deepen } from "../search/deepen.ts";
import type { Incumbent } from "../structures/incumbent.ts";
import type { Tree } from "../search/tree.ts";
import { patch } from "../heuristics/patch.ts";
import { zhangTour } from "../heuristics/zhang.ts";
import { Memo } from "./memo.ts";

const assignments = new Memo<Duals>(), subtourBounds = new Memo<SubtourBound>();

/** Fewer arcs to price than the whole graph's, good for the assignment bound up to `limit`. */
const shortlists = new Memo<{ arcs: Graph; limit: number }>();

/** Work for a search that is only meant to settle the easy cases. */
export const QUICK_SEARCH = 4e6;

/** The share of a full tour improvement that a search starts from. */
const WARM_UP = 0.15;

/** One stage's work on one graph. The LP and all that needs it are loaded on first use. */
export class Solver {
  #assignment?: Duals;
  #subtour?: SubtourBound;

  constructor(
    readonly graph: Graph,
    readonly deadline: Deadline,
    readonly mayUseLp: boolean,
    readonly counters: Counters = {},
  ) {}

  count(name: string, amount: number): void {
    this.counters[name] = (this.counters[name] ?? 0) + amount;
  }

  /** What assignment search may spend before the LP takes over: about what the LP would cost. */
  get patience(): number {
    return this.mayUseLp ? 4e6 + 30 * this.graph.n ** 2 : Infinity;
  }

  get assignment(): Duals {
    this.#assignment ??= assignments.get(this);
    if (this.#assignment) return this.#assignment;
    this.count("assignmentSolves", 1);
    return this.#assignment = assignments.set(this, solveAssignment(this.graph, this.deadline));
  }

  /** The strongest bound that this stage has asked for. */
  get duals(): Duals {
    return this.#subtour?.duals ?? this.assignment;
  }

  /** The Held-Karp bound. */
  async subtour(): Promise<Duals> {
    const { graph, deadline, assignment } = this;
    this.#subtour ??= subtourBounds.get(this);
    if (this.#subtour) return this.duals;
    if (!assignment.successor || deadline.passed()) return assignment;
    const { highs, subtourBound } = await loadLp();
    this.#subtour = subtourBounds.set(this, subtourBound(highs, graph, assignment, deadline));
    this.count("lpPivots", this.#subtour.pivots);
    return this.duals;
  }

  #arcsWithin(limit: number): Graph {
    const known = this.#subtour ? undefined : shortlists.get(this);
    return known && limit <= known.limit ? known.arcs : this.graph;
  }

  /** Whether reduced costs leave more than `most` arcs standing at `limit`. */
  leavesMore(limit: number, most: number): boolean {
    const arcs = this.#arcsWithin(limit);
    return arcs.cost.length > most && countPriced(arcs, this.duals, limit, most) > most;
  }

  /** The arcs that the strongest bound so far leaves standing at `limit`. */
  priced(limit: number, reducer: Reducer = "limit-crossing"): PricedGraph {
    const priced = fixByReducedCost(this.#arcsWithin(limit), this.duals, limit);
    const crosses = reducer === "limit-crossing" && priced.successor &&
      boundValue(priced) <= limit && !this.deadline.passed();
    return crosses ? crossLimits(priced, limit, this.deadline) : priced;
  }

  /** Branch and cut on some of the graph's arcs. Hand it to `release` after use. */
  async tree(priced: PricedGraph): Promise<Tree> {
    const { highs, Tree } = await loadLp();
    const seed = { assignment: this.assignment, cuts: this.#subtour?.cuts ?? [] };
    return new Tree(highs, priced, seed, this.deadline);
  }

  release(tree: Tree): void {
    this.count("lpNodes", tree.visits);
    this.count("lpPivots", tree.lp.model.pivots);
    tree[Symbol.dispose]();
  }

  /** Offers Zhang's tour, after about `budget` work at most. */
  zhang(best: Incumbent, budget: number): void {
    if (!this.assignment.successor) return;
    const { tour, arcs, assignmentSolves } = zhangTour(
      this.graph,
      this.assignment,
      this.deadline,
      budget,
    );
    this.count("assignmentSolves", assignmentSolves);
    if (!tour) return;
    best.offer(tour);
    shortlists.set(this, { arcs, limit: tour.cost });
  }

  /** Improves the tour, guided by the strongest bound so far. */
  async improve(best: Incumbent, effort: number): Promise<void> {
    const { graph, deadline, assignment, duals } = this;
    best.raise(boundValue(duals));
    if (best.proved || !assignment.successor || deadline.passed()) return;
    const start = best.tour ?? patch(graph, assignment.successor, assignment);
    if (!start) return;
    const { candidateArcs } = await import("../heuristics/candidates.ts");
    const { improveTour } = await import("../heuristics/improve.ts");
    const options = { deadline, effort, floor: best.bound };
    best.offer(improveTour(graph, candidateArcs(graph, duals), start, options));
  }

  /** Searches for the optimum without branching on the LP, for about `budget` work. */
  deepen(best: Incumbent, budget: number, anyTour = false): void {
    best.raise(boundValue(this.duals));
    if (best.proved || !this.assignment.successor) return;
    this.count(
      "nodes",
      deepen(this.#arcsWithin(best.limit), this.duals, best, this.deadline, { budget, anyTour }),
    );
  }

  /** Goes on until the optimum is proved, or with `anyTour` until there is a tour. */
  async prove(best: Incumbent, anyTour = false): Promise<void> {
    const open = () => !best.proved && !(anyTour && best.tour) && !this.deadline.passed();
    if (!best.tour && open()) best.ceiling = Math.min(best.ceiling, costSize(this.graph));
    if (anyTour && open()) this.deepen(best, QUICK_SEARCH, true);
    if (anyTour && open()) {
      const { findAnyTour } = await import("../heuristics/any_tour.ts");
      const tour = findAnyTour(this.graph, this.assignment, this.deadline);
      if (tour) best.offer(tour);
    }
    if (open()) this.deepen(best, this.patience, anyTour);
    if (open()) best.raise(boundValue(await this.subtour()));
    if (open()) this.deepen(best, this.patience / 4, anyTour);
    if (open()) await this.improve(best, WARM_UP);
    if (!open()) return;
    const { branchToOptimum } = await import("../search/branch_to_optimum.ts");
    const tree = await this.tree(this.priced(best.limit));
    try {
      branchToOptimum(tree, best, anyTour);
    } finally {
      this.release(tree);
    }
  }
}

async function loadLp(): Promise<
  & { highs: import("highs").Highs }
  & typeof import("../lp/subtour_bound.ts")
  & typeof import("../search/tree.ts")
> {
  const { loadHighs } = await import("../lp/highs.ts");
  const [highs, bound, tree] = await Promise.all([
    loadHighs(),
    import("../lp/subtour_bound.ts"),
    import("../search/tree.ts"),
  ]);
  return { highs, ...bound, ...tree };
}
