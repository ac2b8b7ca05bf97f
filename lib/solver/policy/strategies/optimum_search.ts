/**
 * Finds and proves the optimum: each method takes over where the one before it gives up.
 *
 * The methods named `record…` do nothing here. They are where `certified_search.ts` makes a proof,
 * and no other strategy knows whether one is being made.
 */
import type { Search } from "../../../model/certificate.ts";
import { arcCost, filterArcs, type Graph } from "../../../model/graph.ts";
import type { Resumable } from "../../../model/resumable.ts";
import type { Successors } from "../../../model/tour.ts";
import { findAnyTour } from "../../heuristics/find_any_tour.ts";
import type { Relaxation } from "../../lp/relaxation.ts";
import { QUICK_SEARCH, SAVED_SEARCH, TOUR_FIRST } from "../../parameters.ts";
import { boundValue, type DualBound } from "../../pricing/dual_bound.ts";
import type { Proof } from "../../pricing/proof.ts";
import { costSize } from "../../pricing/reduced_cost_fixing.ts";
import { SharedTree } from "../../search/shared_tree.ts";
import type { SubsetRecursion } from "../../search/subset_recursion.ts";
import { type Aim, type Target, type TreeControl, TreeSearch } from "../../search/tree_search.ts";
import { NOT_FAT, type Witnesses } from "../../search/witnesses.ts";
import { inTime, tryInTurn } from "../../structures/deadlines.ts";
import { LpSearch } from "./lp_search.ts";
import type { Solver } from "./solver.ts";

export class OptimumSearch {
  /** An earlier stage's search to go on with, or this one's once it has started. */
  lp?: LpSearch;
  /** What is decided so far, by this stage or by the one whose search it goes on with. */
  witnesses?: Witnesses;
  /** The tree that it has started, with or without `lp`. */
  tree?: TreeSearch;
  /** Whether it has gone on from a search that was saved. */
  isRestored = false;

  /** What its tree tells of each step, if a proof is made. */
  readonly proof?: Proof;

  constructor(readonly solver: Solver, readonly target: Target) {}

  /** No tour costs less. */
  get bound(): number {
    const { best } = this.target;
    return Math.max(best.bound, Math.min(this.lp?.bound ?? -Infinity, best.limit + 1));
  }

  /** Whether the recursion over subsets may stand in for branch and cut. */
  get mayRecurse(): boolean {
    return this.solver.isTiny;
  }

  /** What assignment search may spend on the optimum. */
  protected get firstTryWorkLimit(): number {
    return this.lp ? 0 : this.solver.firstTryWorkLimit;
  }

  *prove(): Resumable {
    const { solver, target: { best } } = this;
    yield* this.#tryInTurn(() => best.proved, [
      () => solver.deepen(best, this.firstTryWorkLimit),
      () => this.mayRecurse ? this.subsets() : this.branchAndCut(() => true),
    ]);
  }

  /** Goes on until there is a tour, or certainly none. */
  *findAnyTour(): Resumable {
    const { solver, target: { best } } = this;
    yield* this.#tryInTurn(() => best.proved || best.tour !== undefined, [
      () => solver.deepen(best, Math.min(QUICK_SEARCH, solver.searchWorkLimit), true),
      () => this.#avoidMissingArcs(),
      () => solver.deepen(best, solver.searchWorkLimit, true),
      () => this.mayRecurse ? this.subsets() : this.branchAndCut(() => !best.tour),
    ]);
  }

  *#tryInTurn(done: () => boolean, methods: (() => Resumable<unknown>)[]): Resumable {
    const { solver: { graph, deadline }, target: { best } } = this;
    function* boundAnyTour(): Resumable {
      if (!best.tour) best.ceiling = Math.min(best.ceiling, yield* costSize(graph));
    }
    yield* inTime(tryInTurn(deadline, done, [boundAnyTour, ...methods]), deadline);
    best.raise(this.bound);
  }

  *#avoidMissingArcs(): Resumable {
    const { graph, assignment, deadline } = this.solver;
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
    solver.setup.workspace.forget("subtour");
    this.target.best.raise(boundValue(root.duals));
    return this.lp = new LpSearch(root);
  }

  /** `goOn` is told the LP's work so far. */
  *branchAndCut(goOn: (work: number) => boolean): Resumable {
    yield* (yield* this.startLp())?.proveOptimum(this, goOn) ?? [];
  }

  /** A tree on this relaxation, none of whose tours costs less than `bound`. */
  newTree(relaxation: Relaxation, bound: number): TreeSearch {
    return this.tree = TreeSearch.start(
      relaxation,
      bound,
      this.solver.limits.treeBytes,
      this.proof,
    );
  }

  /** Runs work on a tree, which it may share and may stop for a later run. */
  *onTree(tree: TreeSearch, work: (control: TreeControl) => Resumable): Resumable {
    const { deadline, limits, setup: { helpers, resumable } } = this.solver;
    const sharing = helpers &&
      ((search: TreeSearch, aim: Aim) => new SharedTree(search, aim, helpers, limits.hireAfter));
    deadline.resumable = !!resumable &&
      tree.tree.lp.quotient.graph.head.length <= SAVED_SEARCH.arcs;
    try {
      yield* work({ deadline, sharing });
    } finally {
      deadline.resumable = false;
    }
  }

  /** A rough estimate of one thread's time to prove the optimum, if there is one to make. */
  get secondsLeft(): number | undefined {
    return this.lp?.tree?.secondsLeft(this.target.best.limit);
  }

  /** The arcs that are not known to be fat: the solver's, or fewer. */
  activeArcs(): Graph {
    const { solver: { graph }, target, lp, witnesses } = this;
    if (witnesses) return witnesses.arcsIn(graph, NOT_FAT);
    const active = lp?.activeArcs(target.limit()) ?? graph;
    if (active === graph) return graph;
    // An earlier stage's tree may have arcs that the graph has lost since.
    const tour = target.best.tour?.successor;
    return filterArcs(
      graph,
      (tail, head) => tour?.[tail] === head || arcCost(active, tail, head) < Infinity,
    );
  }

  /** Leaves its tree and its witnesses in the workspace, for the next stage's search. */
  handOn(): void {
    const { lp, witnesses, solver: { deadline, setup: { workspace } } } = this;
    workspace.set("search", { lp, witnesses }, deadline);
  }

  /** Goes on with what an earlier stage's search has handed on, if anything. */
  takeOver(): void {
    const { solver: { deadline, setup: { workspace } }, target: { best, limit } } = this;
    const earlier = workspace.get("search", deadline);
    workspace.forget("search");
    // A tree that has decided arcs has closed nodes whose tours showed nothing new at its limit.
    if (earlier?.witnesses && !(best.proved && earlier.witnesses.limit === limit())) return;
    this.lp = earlier?.lp;
    this.witnesses = earlier?.witnesses;
  }

  /** Arcs were fixed by these duals, and with an `assignment`, by its shortest paths too. */
  recordFixing(_duals: DualBound, _assignment?: Successors): void {}

  /** Arcs were dropped by the degree rule. */
  recordDegreeRule(): void {}

  /** Branch and cut has ended, so what it has dropped so far is final. */
  recordTree(): void {}

  /** Makes undecided again the columns whose verdicts would be missing from a proof. */
  recordVerdicts(): void {}

  /** What it has proved, as a certificate's searches. It cannot go on afterwards. */
  // deno-lint-ignore require-yield
  *proofs(_proves: "bound" | "arcs"): Resumable<Search[]> {
    return [];
  }
}
