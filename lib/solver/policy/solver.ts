/** The policy that joins the algorithms: what to try first on a graph, and for how long. */
import type { Deadline } from "../../model/deadline.ts";
import type { Graph } from "../../model/graph.ts";
import type { Counters, Reducer } from "../../model/record.ts";
import { awaited, type Resumable } from "../../model/resumable.ts";
import type { Tour } from "../../model/tour.ts";
import { solveAssignment } from "../assignment/solve_assignment.ts";
import { patch } from "../heuristics/patch.ts";
import { zhangTour } from "../heuristics/zhang_tour.ts";
import type { SubtourBound } from "../lp/subtour_bound.ts";
import { QUICK_SEARCH, WARM_UP_EFFORT, workBeforeLp } from "../parameters.ts";
import { boundValue, type DualBound } from "../pricing/dual_bound.ts";
import type { PricedGraph } from "../pricing/priced_graph.ts";
import { costSize, countKept, fixByReducedCost } from "../pricing/reduced_cost_fixing.ts";
import { crossLimits } from "../reduction/limit_crossing.ts";
import type { BranchAndCut } from "../search/branch_and_cut.ts";
import { deepen } from "../search/deepen.ts";
import type { Incumbent } from "../structures/incumbent.ts";
import type { Workspace } from "./workspace.ts";

/** What a solver works with. */
export interface SolverOptions {
  deadline: Deadline;
  workspace: Workspace;
  mayUseLp: boolean;
  /** Where to count its work. */
  counters: Counters;
}

/** One stage's work on one graph. The LP and all that needs it are loaded on first use. */
export class Solver {
  readonly deadline: Deadline;
  readonly mayUseLp: boolean;
  readonly counters: Counters;
  readonly #workspace: Workspace;
  #subtour?: SubtourBound;

  /** A solver starts from the assignment bound, which it finds unless the workspace has it. */
  static *start(graph: Graph, options: SolverOptions): Resumable<Solver> {
    const { deadline, workspace } = options;
    workspace.bind(graph);
    const known = workspace.get("assignment", deadline);
    const solver = new Solver(graph, known ?? (yield* solveAssignment(graph, deadline)), options);
    if (!known) {
      workspace.set("assignment", solver.assignment, deadline);
      solver.count("assignmentSolves", 1);
    }
    return solver;
  }

  private constructor(
    readonly graph: Graph,
    readonly assignment: DualBound,
    options: SolverOptions,
  ) {
    this.deadline = options.deadline;
    this.mayUseLp = options.mayUseLp;
    this.counters = options.counters;
    this.#workspace = options.workspace;
  }

  count(name: string, amount: number): void {
    this.counters[name] = (this.counters[name] ?? 0) + amount;
  }

  /** What assignment search may spend before the LP takes over. */
  get searchWorkLimit(): number {
    return this.mayUseLp ? workBeforeLp(this.graph.n) : Infinity;
  }

  /** The strongest bound that this stage has asked for. */
  get duals(): DualBound {
    return this.#subtour?.duals ?? this.assignment;
  }

  /** The Held-Karp bound. */
  *subtour(): Resumable<DualBound> {
    const { graph, deadline, assignment } = this;
    this.#subtour ??= this.#workspace.get("subtour", deadline);
    if (this.#subtour) return this.duals;
    if (!assignment.successor || deadline.passed()) return assignment;
    const { highs, subtourBound } = yield* awaited(loadLp());
    this.#subtour = yield* subtourBound(highs, graph, assignment, deadline);
    this.#workspace.set("subtour", this.#subtour, deadline);
    this.count("lpPivots", this.#subtour.pivots);
    return this.duals;
  }

  #arcsWithin(limit: number): Graph {
    const known = this.#subtour ? undefined : this.#workspace.get("shortlist", this.deadline);
    return known && limit <= known.limit ? known.arcs : this.graph;
  }

  /** Whether reduced costs leave more than `most` arcs active at `limit`. */
  *leavesMore(limit: number, most: number): Resumable<boolean> {
    const arcs = this.#arcsWithin(limit);
    return arcs.cost.length > most && (yield* countKept(arcs, this.duals, limit, most)) > most;
  }

  /** The arcs that the strongest bound so far leaves active at `limit`. */
  *priced(limit: number, reducer: Reducer = "limit-crossing"): Resumable<PricedGraph> {
    const priced = yield* fixByReducedCost(this.#arcsWithin(limit), this.duals, limit);
    const crosses = reducer === "limit-crossing" && priced.successor &&
      boundValue(priced) <= limit && !this.deadline.passed();
    return crosses ? yield* crossLimits(priced, limit, this.deadline) : priced;
  }

  /** Branch and cut on some of the graph's arcs. Hand it to `release` after use. */
  *tree(priced: PricedGraph): Resumable<BranchAndCut> {
    const { highs, BranchAndCut } = yield* awaited(loadLp());
    const seed = { assignment: this.assignment, cuts: this.#subtour?.cuts ?? [] };
    return new BranchAndCut(highs, priced, seed, this.deadline);
  }

  release(tree: BranchAndCut): void {
    this.count("lpNodes", tree.visits);
    this.count("lpPivots", tree.lp.model.pivots);
    tree.dispose();
  }

  /** Offers Zhang's tour, after about `workLimit` work at most. */
  *zhang(best: Incumbent, workLimit: number): Resumable {
    const { graph, assignment, deadline } = this;
    if (!assignment.successor) return;
    const options = { deadline, workLimit, onTour: (tour: Tour) => best.offer(tour) };
    const { tour, arcs, assignmentSolves } = yield* zhangTour(graph, assignment, options);
    this.count("assignmentSolves", assignmentSolves);
    if (tour) this.#workspace.set("shortlist", { arcs, limit: tour.cost }, deadline);
  }

  /** Improves the tour, guided by the strongest bound so far. */
  *improve(best: Incumbent, effort: number): Resumable {
    const { graph, deadline, assignment, duals } = this;
    best.raise(boundValue(duals));
    if (best.proved || !assignment.successor || deadline.passed()) return;
    const start = best.tour ?? (yield* patch(graph, assignment.successor, assignment));
    if (!start) return;
    const { candidateArcs } = yield* awaited(import("../heuristics/candidate_arcs.ts"));
    const { improveTour } = yield* awaited(import("../heuristics/improve_tour.ts"));
    const options = {
      deadline,
      effort,
      floor: best.bound,
      onTour: (tour: Tour) => best.offer(tour),
    };
    best.offer(yield* improveTour(graph, yield* candidateArcs(graph, duals), start, options));
  }

  /** Searches for the optimum without branching on the LP, for about `workLimit` work. */
  *deepen(best: Incumbent, workLimit: number, anyTour = false): Resumable {
    best.raise(boundValue(this.duals));
    if (best.proved || !this.assignment.successor) return;
    const arcs = this.#arcsWithin(best.limit);
    this.count(
      "nodes",
      yield* deepen(arcs, this.duals, best, this.deadline, { workLimit, anyTour }),
    );
  }

  /** Goes on until the optimum is proved, or with `anyTour` until there is a tour. */
  *prove(best: Incumbent, anyTour = false): Resumable {
    const open = () => !best.proved && !(anyTour && best.tour) && !this.deadline.passed();
    if (!best.tour && open()) best.ceiling = Math.min(best.ceiling, costSize(this.graph));
    if (anyTour && open()) yield* this.deepen(best, QUICK_SEARCH, true);
    if (anyTour && open()) {
      const { findAnyTour } = yield* awaited(import("../heuristics/find_any_tour.ts"));
      const tour = yield* findAnyTour(this.graph, this.assignment, this.deadline);
      if (tour) best.offer(tour);
    }
    if (open()) yield* this.deepen(best, this.searchWorkLimit, anyTour);
    if (open()) best.raise(boundValue(yield* this.subtour()));
    if (open()) yield* this.deepen(best, this.searchWorkLimit / 4, anyTour);
    if (open()) yield* this.improve(best, WARM_UP_EFFORT);
    if (!open()) return;
    const { branchToOptimum } = yield* awaited(import("../search/branch_to_optimum.ts"));
    const tree = yield* this.tree(yield* this.priced(best.limit));
    try {
      yield* branchToOptimum(tree, best, anyTour);
    } finally {
      this.release(tree);
    }
  }
}

async function loadLp(): Promise<
  & { highs: import("highs").Highs }
  & typeof import("../lp/subtour_bound.ts")
  & typeof import("../search/branch_and_cut.ts")
> {
  const { loadHighs } = await import("../lp/highs.ts");
  const [highs, bound, tree] = await Promise.all([
    loadHighs(),
    import("../lp/subtour_bound.ts"),
    import("../search/branch_and_cut.ts"),
  ]);
  return { highs, ...bound, ...tree };
}
