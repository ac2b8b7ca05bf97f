/** The bounds and searches that a stage can run on one graph. */
import type { Deadline } from "../../../model/deadline.ts";
import type { Graph } from "../../../model/graph.ts";
import type { Helpers } from "../../../model/helpers.ts";
import type { Counters, Reducer } from "../../../model/record.ts";
import type { Resumable } from "../../../model/resumable.ts";
import type { Tour } from "../../../model/tour.ts";
import { solveAssignment } from "../../assignment/solve_assignment.ts";
import { isHopeless, zhangTour } from "../../heuristics/zhang_tour.ts";
import { RootLp } from "../../lp/root_lp.ts";
import { BEFORE_SUBSETS, SECONDS_AN_ARC, type WorkLimits } from "../../parameters.ts";
import { boundValue, type DualBound } from "../../pricing/dual_bound.ts";
import type { PricedGraph } from "../../pricing/priced_graph.ts";
import { countKept, fixByReducedCost } from "../../pricing/reduced_cost_fixing.ts";
import { crossLimits } from "../../reduction/limit_crossing.ts";
import { deepen } from "../../search/deepen.ts";
import { SubsetRecursion } from "../../search/subset_recursion.ts";
import type { Incumbent } from "../../structures/incumbent.ts";
import { findSkew } from "../../structures/skew.ts";
import { findSymmetry, type Symmetry } from "../../structures/symmetry.ts";
import { type Guide, Improver } from "./improver.ts";
import { Workspace } from "./workspace.ts";

/** What a solver is given to work with. */
export interface SolverSetup {
  deadline: Deadline;
  workspace: Workspace;
  limits: WorkLimits;
  mayUseLp: boolean;
  /** Whether the graph is part of one with symmetric costs, if that is known. */
  mirrored?: boolean;
  /** Present if the search may be shared, since nothing that is shown depends on its course. */
  helpers?: Helpers;
  /** Whether a later run can go on from the search, if it is stopped. */
  resumable?: boolean;
  /** Where to count its work. */
  counters: Counters;
}

export class Solver {
  readonly deadline: Deadline;
  readonly limits: WorkLimits;
  readonly counters: Counters;
  /** Whether no tour is better than the one known, though that may have no proof yet. */
  hasBestTour = false;
  /** The Held-Karp bound, once it has been asked for. */
  #subtour?: DualBound;
  #symmetry?: Symmetry;
  #improver?: Improver;

  /** A solver starts from the assignment bound, which it finds unless the workspace has it. */
  static *start(graph: Graph, setup: SolverSetup): Resumable<Solver> {
    const { deadline, workspace } = setup;
    workspace.bind(graph);
    const known = workspace.get("assignment", deadline);
    const solver = new Solver(graph, known ?? (yield* solveAssignment(graph, deadline)), setup);
    if (!known) {
      workspace.set("assignment", solver.assignment, deadline);
      solver.count("assignmentSolves", 1);
    }
    return solver;
  }

  private constructor(
    readonly graph: Graph,
    readonly assignment: DualBound,
    readonly setup: SolverSetup,
  ) {
    this.deadline = setup.deadline;
    this.limits = setup.limits;
    this.counters = setup.counters;
  }

  /** A solver like this one on a part of its graph, with the same counters. It works alone. */
  on(graph: Graph, deadline = this.deadline): Resumable<Solver> {
    return Solver.start(graph, {
      ...this.setup,
      deadline,
      workspace: new Workspace(),
      helpers: undefined,
      resumable: false,
    });
  }

  count(name: string, amount: number): void {
    this.counters[name] = (this.counters[name] ?? 0) + amount;
  }

  /** What assignment search may spend before another method takes over. */
  get searchWorkLimit(): number {
    return this.setup.mayUseLp ? this.limits.search(this.graph.n) : Infinity;
  }

  /** What it may spend on the optimum or the tours: less if the recursion over subsets is next. */
  get firstTryWorkLimit(): number {
    return this.searchWorkLimit * (this.isTiny ? BEFORE_SUBSETS : 1);
  }

  /** Whether the graph is small enough for the recursion over subsets. */
  get isTiny(): boolean {
    return this.graph.n > 2 && this.graph.n <= this.limits.subsetCities;
  }

  /** The strongest bound on the whole graph that this stage has asked for. */
  get duals(): DualBound {
    return this.#subtour ?? this.assignment;
  }

  *symmetry(): Resumable<Symmetry> {
    return this.#symmetry ??= yield* findSymmetry(this.graph, this.setup.mirrored);
  }

  /** The LP also works on edges where a charge at each city makes the costs symmetric. */
  *lpSymmetry(): Resumable<Symmetry> {
    const { graph } = this;
    const symmetry = yield* this.symmetry();
    if (symmetry.mirrored || graph.n < 3) return symmetry;
    const charge = yield* findSkew(graph);
    return charge ? { ...symmetry, mirrored: true, charge } : symmetry;
  }

  /** Finds the Held-Karp bound. The LP comes back unless there is no time or no assignment. */
  *subtour(): Resumable<RootLp | undefined> {
    const { graph, deadline, assignment, setup: { workspace } } = this;
    let root = workspace.get("subtour", deadline);
    if (!root && assignment.successor && !deadline.passed()) {
      root = yield* RootLp.subtour(graph, yield* this.lpSymmetry(), assignment, deadline);
      workspace.set("subtour", root, deadline);
      this.count("lpPivots", root.pivots);
    }
    this.#subtour ??= root?.duals;
    return root;
  }

  #arcsWithin(limit: number): Graph {
    const known = this.#subtour ? undefined : this.setup.workspace.get("shortlist", this.deadline);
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
    this.deadline.holdBack(SECONDS_AN_ARC * priced.reduced.length);
    const crosses = reducer === "limit-crossing" && priced.successor &&
      boundValue(priced) <= limit && !this.deadline.passed();
    return crosses ? yield* crossLimits(priced, limit, this.deadline) : priced;
  }

  /** Offers Zhang's tour, after about `workLimit` work at most. */
  *zhang(best: Incumbent, workLimit: number): Resumable {
    const { graph, assignment, deadline, setup: { workspace } } = this;
    if (!assignment.successor) return;
    const options = { deadline, workLimit, onTour: (tour: Tour) => best.offer(tour) };
    const { tour, arcs, assignmentSolves } = yield* zhangTour(graph, assignment, options);
    this.count("assignmentSolves", assignmentSolves);
    if (tour) workspace.set("shortlist", { arcs, limit: tour.cost }, deadline);
  }

  /** Improves the tour for about `workLimit` steps. */
  *improve(best: Incumbent, workLimit: number, guide?: Guide): Resumable {
    const { graph, deadline, assignment, duals } = this;
    best.raise(boundValue(duals));
    if (best.proved || this.hasBestTour || !assignment.successor) return;
    if (workLimit === 0 || deadline.passed()) return;
    this.#improver ??= new Improver(graph, yield* this.symmetry(), assignment);
    this.count("improvements", 1);
    yield* this.#improver.improve(best, guide ?? { arcs: graph, duals }, workLimit, deadline);
  }

  /** Runs the recursion over subsets up to `limit`. Nothing comes back at the deadline. */
  *recurse(limit: number): Resumable<SubsetRecursion | undefined> {
    const { graph, assignment, deadline, setup: { workspace } } = this;
    if (workspace.subsets && limit <= workspace.subsets.limit) return workspace.subsets;
    if (!assignment.successor) return undefined;
    this.count("subsetRecursions", 1);
    const priced = yield* fixByReducedCost(graph, assignment, limit);
    return workspace.subsets = yield* SubsetRecursion.start(priced, limit, deadline);
  }

  /** Searches for the optimum by assignment search, for about `workLimit` work. */
  *deepen(best: Incumbent, workLimit: number, anyTour = false): Resumable {
    best.raise(boundValue(this.duals));
    if (best.proved || !this.assignment.successor) return;
    const weak = this.duals === this.assignment && best.tour && isHopeless(this.duals, best.tour);
    if (weak && workLimit < Infinity) return;
    const arcs = this.#arcsWithin(best.limit);
    const effort = { workLimit, anyTour };
    this.count("nodes", yield* deepen(arcs, this.duals, best, this.deadline, effort));
  }
}
