/** How far one reduction goes: each stronger method is tried only while many arcs are left. */
import { filterArcs, type Graph, type SparseGraph } from "../../../model/graph.ts";
import type { LowerMethod, Reducer } from "../../../model/record.ts";
import type { Resumable } from "../../../model/resumable.ts";
import type { Successors } from "../../../model/tour.ts";
import { DECIDING_WORK, fewEnoughArcs, TOO_FEW_FOR_LP } from "../../parameters.ts";
import { boundValue, type DualBound, slackAt } from "../../pricing/dual_bound.ts";
import type { PricedGraph } from "../../pricing/priced_graph.ts";
import { fixByReducedCost } from "../../pricing/reduced_cost_fixing.ts";
import { crossLimits } from "../../reduction/limit_crossing.ts";
import { Domain } from "../../structures/domain.ts";
import type { Incumbent } from "../../structures/incumbent.ts";
import { decideArcs } from "./decide_arcs.ts";
import type { LpSearch } from "./lp_search.ts";
import type { OptimumSearch } from "./optimum_search.ts";
import type { Solver } from "./solver.ts";

/** What the user has left to the reduction. */
export interface ReductionPlan {
  /** The bound to start from. */
  method: LowerMethod;
  /** Whether the subtour bound may take the place of the assignment. */
  mayTighten: boolean;
  /** Whether the search's limit falls with each better tour. */
  mayImprove: boolean;
  reducer?: Reducer;
  /** The most that a tour may cost to count as optimal, if this is the optimum. */
  limitAt(optimum: number): number;
  /** The input's arcs. */
  arcs: number;
}

export class ArcReduction {
  /** The bound that it has come to, and whether the deadline cut that short. */
  method: LowerMethod;
  boundStopped: boolean;
  /** Whether it has looked for a better tour. */
  searched = false;
  readonly solver: Solver;
  readonly best: Incumbent;
  #last?: { limit: number; duals: DualBound; priced: PricedGraph };

  constructor(readonly search: OptimumSearch, readonly plan: ReductionPlan) {
    this.solver = search.solver;
    this.best = search.target.best;
    this.method = plan.method;
    this.boundStopped = !this.solver.assignment.successor;
  }

  get limit(): number {
    return this.search.target.limit();
  }

  /** For progress. */
  get arcsLeft(): number | undefined {
    return this.search.lp?.arcsLeft(this.limit) ?? this.#last?.priced.reduced.length;
  }

  /** The arcs that are left, or nothing if there was no time to drop any. */
  *run(): Resumable<Graph | undefined> {
    const { search, solver, plan } = this;
    const crossesLimits = plan.reducer !== "reduced-cost";
    if (search.isRestored) {
      yield* solver.subtour();
      this.method = "subtour";
    } else if (this.method === "assignment") {
      const isFinal = !plan.mayTighten || this.boundStopped || (yield* this.#assignmentServes());
      if (isFinal) return yield* this.#fixOnce();
      if (crossesLimits && search.mayRecurse) return yield* this.#recurse();
      this.method = "subtour";
    }
    this.searched = true;
    const lp = yield* search.startLp();
    this.boundStopped = solver.deadline.expired;
    if (lp && crossesLimits) return yield* this.#branchAndCut(lp);
    if (plan.mayImprove) {
      yield* solver.improve(this.best, solver.limits.improve(solver.graph.n, Infinity));
    }
    return yield* this.#fixOnce();
  }

  /** Whether the assignment bound leaves few arcs, if need be after a short search. */
  *#assignmentServes(): Resumable<boolean> {
    const { solver, best } = this;
    const few = fewEnoughArcs(solver.graph.n, this.plan.arcs);
    if (yield* this.#leavesAtMost(few)) return true;
    this.searched = true;
    if (this.plan.mayImprove) yield* solver.deepen(best, solver.firstTryWorkLimit);
    const hard = this.plan.mayImprove && !best.proved;
    // Where the tour meets the bound, what is left is ties, which no bound removes.
    return boundValue(solver.assignment) >= (best.tour?.cost ?? best.ceiling) ||
      (yield* this.#leavesAtMost(hard ? few : Math.max(few, TOO_FEW_FOR_LP)));
  }

  *#leavesAtMost(most: number): Resumable<boolean> {
    // Shortest paths seldom remove more than nine tenths of what reduced costs leave.
    if (yield* this.solver.leavesMore(this.limit, 10 * most)) return false;
    return (yield* this.#priced()).reduced.length <= most;
  }

  /** The active arcs, found again only if the limit or the bound has moved. */
  *#priced(): Resumable<PricedGraph> {
    const { limit, solver } = this;
    const { duals } = solver;
    if (this.#last?.limit !== limit || this.#last.duals !== duals) {
      this.#last = { limit, duals, priced: yield* solver.priced(limit, this.plan.reducer) };
    }
    return this.#last.priced;
  }

  /** Applies the reducer once, on the solver's bound. */
  *#fixOnce(): Resumable<Graph | undefined> {
    const { solver, limit } = this;
    const { duals, deadline } = solver;
    if (duals.base === Infinity) return undefined;
    const late = deadline.remaining() === 0 &&
      (yield* solver.leavesMore(limit, solver.limits.lateArcs));
    if (late && deadline.passed()) return undefined;
    const { graph, successor } = yield* this.#priced();
    this.search.recordFixing(duals, this.plan.reducer === "reduced-cost" ? undefined : successor);
    return graph;
  }

  /** Keeps just the arcs of the tours within the limit. */
  *#recurse(): Resumable<Graph | undefined> {
    const { graph, deadline } = this.solver;
    const tours: Successors[] = [];
    const subsets = yield* this.search.subsets();
    const done = subsets &&
      (yield* subsets.witnesses(this.limit, deadline, (tour) => tours.push(tour)));
    if (!done) return yield* this.#fixOnce();
    return filterArcs(graph, (tail, head) => tours.some((tour) => tour[tail] === head));
  }

  /**
   * Cuts and branches for a while, and if that proves the optimum, decides arcs with the work that
   * is left. Then it crosses limits on the rest, and applies the degree rules.
   */
  *#branchAndCut(lp: LpSearch): Resumable<Graph> {
    const { search, solver } = this;
    const most = solver.limits.reduction(solver.graph.n);
    yield* search.branchAndCut((work) => work < most);
    yield* this.decide(() => lp.root.work < DECIDING_WORK * most);
    const active = search.witnesses ? search.activeArcs() : lp.activeArcs(this.limit);
    search.recordTree();
    if (active.cost.length > solver.limits.lateArcs) return active;
    const domain = new Domain(yield* this.crossLimitsAgain(active, lp.root.duals));
    const open = domain.propagate();
    search.recordDegreeRule();
    return filterArcs(domain.graph, (_tail, _head, _cost, arc) => open && domain.alive[arc] === 1);
  }

  /** Decides arcs for as long as `hasWork` says, if the limit is that of a proved optimum. */
  *decide(hasWork: () => boolean): Resumable {
    const { search, best, plan } = this;
    const atOptimum = best.proved && best.tour && this.limit === plan.limitAt(best.tour.cost);
    if (atOptimum && hasWork() && !this.solver.deadline.passed()) {
      yield* decideArcs(search, hasWork);
    }
  }

  /**
   * A node's arcs were fixed against the upper bound at its visit, which may have fallen since.
   * Shortest paths are worth their time only once the optimum is proved, when they drop tied arcs
   * that fit into no assignment.
   */
  *crossLimitsAgain(arcs: Graph, duals: DualBound): Resumable<SparseGraph> {
    const { best, limit, solver: { deadline } } = this;
    const priced = yield* fixByReducedCost(arcs, duals, limit);
    // Unlike the assignment's, an LP's duals do not keep the length of every path in range.
    const exact = arcs.n * slackAt(duals, limit) <= Number.MAX_SAFE_INTEGER / 2;
    const successor = best.proved && exact && !deadline.passed() ? best.tour?.successor : undefined;
    this.search.recordFixing(duals, successor);
    return (successor ? yield* crossLimits({ ...priced, successor }, limit, deadline) : priced)
      .graph;
  }
}
