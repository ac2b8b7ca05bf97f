/** Finds and proves the optimum: each method takes over where the one before it gives up. */
import type { Resumable } from "../../model/resumable.ts";
import type { Successors } from "../../model/tour.ts";
import { QUICK_SEARCH, TOUR_FIRST } from "../parameters.ts";
import { boundValue } from "../pricing/dual_bound.ts";
import type { Proof } from "../pricing/proof.ts";
import { costSize } from "../pricing/reduced_cost_fixing.ts";
import type { SubsetRecursion } from "../search/subset_recursion.ts";
import type { Target, TreeSearch } from "../search/tree_search.ts";
import type { Witnesses } from "../search/witnesses.ts";
import { inTime } from "./in_time.ts";
import { load } from "./load.ts";
import type { LpSearch } from "./lp_search.ts";
import type { Solver } from "./solver.ts";
import { takeSteps } from "./take_steps.ts";

export class OptimumSearch {
  /** An earlier stage's search to go on with, or this one's once it has started. */
  lp?: LpSearch;
  /** Tours that an earlier stage found to be optimal, or this one. */
  tours: Successors[] = [];
  /** The tree that decides the arcs, once there is one. */
  tree?: TreeSearch;
  /** What is decided so far, by this stage or by the one whose search it goes on with. */
  witnesses?: Witnesses;

  /** With a `proof`, the bound rises only as far as the steps in it show. */
  constructor(readonly solver: Solver, readonly target: Target, readonly proof?: Proof) {}

  /** No tour costs less. */
  get bound(): number {
    const { best } = this.target;
    return Math.max(best.bound, Math.min(this.lp?.bound ?? -Infinity, best.limit + 1));
  }

  *prove(): Resumable {
    const { solver, target: { best } } = this;
    yield* this.#take(() => best.proved, [
      () => solver.deepen(best, this.lp || this.proof ? 0 : solver.firstTryWorkLimit),
      () => solver.isTiny ? this.subsets() : this.branchAndCut(() => true),
    ]);
  }

  /** Goes on until there is a tour, or certainly none. */
  *findAnyTour(): Resumable {
    const { solver, target: { best } } = this;
    yield* this.#take(() => best.proved || best.tour !== undefined, [
      () => solver.deepen(best, Math.min(QUICK_SEARCH, solver.searchWorkLimit), true),
      () => this.#closeGaps(),
      () => solver.deepen(best, solver.searchWorkLimit, true),
      () => solver.isTiny ? this.subsets() : this.branchAndCut(() => !best.tour),
    ]);
  }

  *#take(done: () => boolean, steps: (() => Resumable<unknown>)[]): Resumable {
    const { solver: { graph, deadline }, target: { best } } = this;
    function* boundAnyTour(): Resumable {
      if (!best.tour) best.ceiling = Math.min(best.ceiling, yield* costSize(graph));
    }
    yield* inTime(takeSteps(deadline, done, [boundAnyTour, ...steps]), deadline);
    best.raise(this.bound);
  }

  *#closeGaps(): Resumable {
    const { graph, assignment, deadline } = this.solver;
    const { findAnyTour } = yield* load<typeof import("../heuristics/find_any_tour.ts")>(
      "../heuristics/find_any_tour.ts",
    );
    const tour = yield* findAnyTour(graph, assignment, deadline);
    if (tour) this.target.best.offer(tour);
  }

  /** Proves the optimum by the recursion over subsets. Nothing comes back at the deadline. */
  *subsets(): Resumable<SubsetRecursion | undefined> {
    const { solver, target } = this;
    const subsets = yield* solver.recurse(target.limit());
    if (!subsets) return undefined;
    target.best.offer(subsets.optimum());
    target.best.raise(Infinity);
    return subsets;
  }

  /** Starts the search on the LP, once. Nothing comes back without time or an assignment. */
  *startLp(): Resumable<LpSearch | undefined> {
    const { solver } = this;
    if (this.lp) return this.lp;
    const { n } = solver.graph;
    if (n >= TOUR_FIRST.cities) yield* solver.improve(this.target.best, TOUR_FIRST.steps * n);
    const root = yield* solver.subtour();
    if (!root) return undefined;
    solver.options.workspace.forget("subtour");
    this.target.best.raise(boundValue(root.duals));
    const { LpSearch } = yield* load<typeof import("./lp_search.ts")>("./lp_search.ts");
    return this.lp = new LpSearch(root, this.proof);
  }

  /** `goOn` is told the LP's work so far. */
  *branchAndCut(goOn: (work: number) => boolean): Resumable {
    yield* (yield* this.startLp())?.proveOptimum(this.solver, this.target, goOn) ?? [];
  }
}
