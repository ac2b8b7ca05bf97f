/** Decides the arcs once the optimum is known: each method takes what the one before it leaves. */
import type { Resumable } from "../../model/resumable.ts";
import { tourCost } from "../../model/tour.ts";
import { MANY_TIES, WALKS } from "../parameters.ts";
import type { PricedGraph } from "../pricing/priced_graph.ts";
import { AssignmentSearch } from "../search/assignment_search.ts";
import { PlateauWalk } from "../search/plateau_walk.ts";
import type { TreeSearch } from "../search/tree_search.ts";
import { searchEdges, WitnessSearch } from "../search/witness_search.ts";
import { Witnesses } from "../search/witnesses.ts";
import { Quotient } from "../structures/quotient.ts";
import { load } from "./load.ts";
import type { OptimumSearch } from "./optimum_search.ts";
import { takeSteps } from "./take_steps.ts";

/**
 * The search must have proved a tour optimal. It has the witnesses from before they grow. The tree
 * visits nodes for as long as `goOn` says.
 */
export function* decideArcs(
  search: OptimumSearch,
  goOn: () => boolean = () => true,
): Resumable<Witnesses | undefined> {
  const { solver, target, lp, proof } = search;
  const { deadline, limits } = solver;
  const limit = target.limit();
  const { successor } = target.best.tour!;
  const tree = search.tree = lp && (proof || !solver.isTiny)
    ? yield* lp.plant(solver, limit)
    : undefined;
  let priced = tree ? undefined : yield* solver.priced(limit);
  if (priced && priced.reduced.length > limits.lateArcs && deadline.passed()) return undefined;
  if (priced && priced.reduced.length < solver.graph.cost.length) {
    proof?.cross(solver.duals, priced.successor);
  }
  const quotient = tree?.tree.lp.quotient ?? new Quotient(priced!.graph, yield* solver.symmetry());
  const witnesses = (tree && search.witnesses) ?? new Witnesses(quotient, limit, successor);
  if (tree) witnesses.keepOnly(tree.held(limit));
  for (const tour of search.tours) if (tourCost(solver.graph, tour) <= limit) witnesses.add(tour);
  search.witnesses = witnesses;
  // The tree finds a witness with each LP, which is too slow where very many arcs tie.
  if (witnesses.undecided > MANY_TIES * quotient.nodes) priced ??= yield* solver.priced(limit);
  const means = new Means(search, witnesses, priced);
  yield* takeSteps(deadline, () => !witnesses.isOpen, [
    () => means.listFewTours(),
    () => means.walk(WALKS.firstAnArc * quotient.graph.head.length),
    () => means.searchEachArc(),
    () => means.searchEachEdge(),
    () => means.recurseOverSubsets(),
    () => means.walk(limits.walk(quotient.graph.n)),
  ]);
  // Those leave no steps for a proof, so there only their tours count.
  if (proof) witnesses.reopen();
  const open = proof ? witnesses.undecided > 0 : witnesses.isOpen;
  if (open && !deadline.passed()) yield* means.branchAndCut(goOn);
  return witnesses;
}

/** Each does nothing where it does not apply. Assignment search needs `priced`. */
class Means {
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

  *branchAndCut(goOn: () => boolean): Resumable {
    const { optimum, witnesses } = this;
    const { solver } = optimum;
    const search = optimum.tree ??= yield* this.#plant();
    const { visits, lp: { model: { pivots } } } = search.tree;
    yield* search.decide(witnesses, solver.deadline, (workLimit) => this.walk(workLimit), goOn);
    solver.count("lpNodes", search.tree.visits - visits);
    solver.count("lpPivots", search.tree.lp.model.pivots - pivots);
  }

  *#plant(): Resumable<TreeSearch> {
    const { optimum: { solver, target, proof }, witnesses: { quotient, tours } } = this;
    const { startRelaxation } = yield* load<typeof import("../lp/root_lp.ts")>("../lp/root_lp.ts");
    const { TreeSearch } = yield* load<typeof import("../search/tree_search.ts")>(
      "../search/tree_search.ts",
    );
    const relaxation = startRelaxation(quotient, solver.assignment, tours.slice(0, 1));
    return new TreeSearch(relaxation, target.best.bound, solver.limits.treeBytes, proof);
  }
}
