/** Decides the arcs once the optimum is known: each method takes what the one before it leaves. */
import type { Resumable } from "../../../model/resumable.ts";
import { startRelaxation } from "../../lp/root_lp.ts";
import { MANY_TIES, WALKS } from "../../parameters.ts";
import type { PricedGraph } from "../../pricing/priced_graph.ts";
import { AssignmentSearch } from "../../search/assignment_search.ts";
import { PlateauWalk } from "../../search/plateau_walk.ts";
import type { TreeSearch } from "../../search/tree_search.ts";
import { searchEdges, WitnessSearch } from "../../search/witness_search.ts";
import { Witnesses } from "../../search/witnesses.ts";
import { tryInTurn } from "../../structures/deadlines.ts";
import { Quotient } from "../../structures/quotient.ts";
import type { OptimumSearch } from "./optimum_search.ts";

/**
 * Leaves its verdicts in the search's `witnesses`, which are there from before they grow. The search
 * must have proved a tour optimal. Its tree visits nodes for as long as `goOn` says.
 */
export function* decideArcs(search: OptimumSearch, goOn: () => boolean = () => true): Resumable {
  const { solver, target, lp } = search;
  const { deadline, limits } = solver;
  const limit = target.limit();
  const tree = lp && (yield* lp.startTree(search));
  let priced = tree ? undefined : yield* solver.priced(limit);
  if (priced && priced.reduced.length > limits.lateArcs && deadline.passed()) return;
  if (priced && priced.reduced.length < solver.graph.cost.length) {
    search.recordFixing(solver.duals, priced.successor);
  }
  const quotient = tree?.tree.lp.quotient ?? new Quotient(priced!.graph, yield* solver.symmetry());
  const witnesses = search.witnesses ??= new Witnesses(
    quotient,
    limit,
    target.best.tour!.successor,
  );
  if (tree) witnesses.keepOnly(tree.activeColumns(limit));
  // The tree finds a witness with each LP, which is too slow where very many arcs tie.
  if (witnesses.undecided > MANY_TIES * quotient.nodes) priced ??= yield* solver.priced(limit);
  const methods = new DecisionMethods(search, witnesses, priced);
  yield* tryInTurn(deadline, () => !witnesses.isOpen, [
    () => methods.listFewTours(),
    () => methods.walk(WALKS.firstAnArc * quotient.graph.head.length),
    () => methods.searchEachArc(),
    () => methods.searchEachEdge(),
    () => methods.recurseOverSubsets(),
    () => methods.walk(limits.walk(quotient.graph.n)),
  ]);
  search.recordVerdicts();
  if (witnesses.isOpen && !deadline.passed()) yield* methods.branchAndCut(tree, goOn);
}

/** Each does nothing where it does not apply. Assignment search needs `priced`. */
class DecisionMethods {
  #search?: WitnessSearch;
  #walk?: PlateauWalk;

  constructor(
    readonly optimum: OptimumSearch,
    readonly witnesses: Witnesses,
    readonly priced?: PricedGraph,
  ) {}

  *listFewTours(): Resumable {
    const { optimum: { solver }, witnesses, priced } = this;
    if (!priced) return;
    const search = new AssignmentSearch(priced, witnesses.limit, solver.deadline);
    this.#search = new WitnessSearch(search, witnesses);
    yield* this.#search.listFew(solver.searchWorkLimit);
    solver.count("nodes", search.nodes);
  }

  *searchEachArc(): Resumable {
    const { solver } = this.optimum;
    if (!this.#search) return;
    const { nodes } = this.#search.search;
    yield* this.#search.takeArcs(solver.searchWorkLimit);
    solver.count("nodes", this.#search.search.nodes - nodes);
  }

  *searchEachEdge(): Resumable {
    const { optimum: { solver }, witnesses, priced } = this;
    if (!priced || witnesses.undecided > 0) return;
    yield* searchEdges(priced, witnesses, solver.searchWorkLimit, solver.deadline);
  }

  walk(workLimit: number): Resumable {
    this.#walk ??= new PlateauWalk(this.witnesses, this.optimum.solver.deadline);
    return this.#walk.walk(workLimit);
  }

  *recurseOverSubsets(): Resumable {
    const { optimum, witnesses } = this;
    const { isTiny, deadline } = optimum.solver;
    const subsets = isTiny && witnesses.undecided > 0 && (yield* optimum.subsets());
    if (
      subsets &&
      (yield* subsets.witnesses(witnesses.limit, deadline, (tour) => witnesses.add(tour)))
    ) {
      witnesses.keepOnly(new Int32Array());
    }
  }

  /** Goes on with the tree that proved the optimum, or starts one. */
  *branchAndCut(earlier: TreeSearch | undefined, goOn: () => boolean): Resumable {
    const { optimum, witnesses } = this;
    const { solver, target } = optimum;
    const search = earlier ?? optimum.newTree(
      startRelaxation(witnesses.quotient, solver.assignment, witnesses.tours.slice(0, 1)),
      target.best.bound,
    );
    const { visits, pivots } = search.counts;
    const spread = (workLimit: number) => this.walk(workLimit);
    yield* optimum.onTree(
      search,
      (control) => search.decide(witnesses, { ...control, goOn }, spread),
    );
    solver.count("lpNodes", search.counts.visits - visits);
    solver.count("lpPivots", search.counts.pivots - pivots);
  }
}
