import type { Deadline } from "../../model/deadline.ts";
import { filterArcs } from "../../model/graph.ts";
import type { Resumable } from "../../model/resumable.ts";
import type { Tour } from "../../model/tour.ts";
import { type AtomInequality, Cut } from "../lp/cuts/inequality.ts";
import { Lifting } from "../lp/lift.ts";
import { NODE_SEARCH_SHARE } from "../parameters.ts";
import { boundValue } from "../pricing/dual_bound.ts";
import { fixByReducedCost, graphBound } from "../pricing/reduced_cost_fixing.ts";
import { obeys } from "../pricing/row.ts";
import { Domain } from "../structures/domain.ts";
import { Marks } from "../structures/marks.ts";
import { AssignmentSearch } from "./assignment_search.ts";
import type { BranchAndCut } from "./branch_and_cut.ts";

/** Assignment search within a tree's node, from the bound of its LP. The columns must be arcs. */
export class NodeSearch {
  readonly #lifting: Lifting;

  constructor(readonly tree: BranchAndCut) {
    this.#lifting = new Lifting(tree.lp.quotient.symmetry);
  }

  /** What a search may spend at a node: a share of what the LP spends on one. */
  get workLimit(): number {
    return NODE_SEARCH_SHARE * this.tree.work / this.tree.visits;
  }

  /** A search for the tours of the node just visited, or nothing if it has none. */
  *start(limit: number, deadline: Deadline): Resumable<AssignmentSearch | undefined> {
    const { lp: { quotient, bounds: { lower, upper }, model }, result } = this.tree;
    const { graph } = quotient;
    const domain = new Domain(graph);
    for (let arc = 0; arc < quotient.columns; arc++) {
      if (upper[arc] === 0) domain.remove(arc);
      if (lower[arc] > 0) domain.removeRivals(arc);
    }
    if (!domain.propagate()) return undefined;
    const arcs = filterArcs(domain.graph, (_tail, _head, _cost, arc) => domain.alive[arc] === 1);
    const duals = yield* graphBound(arcs, this.#lifting.multipliers(quotient, result), limit);
    if (boundValue(duals) > limit) return undefined;
    const rows = model.rows.filter(({ row }) => !(row instanceof Cut))
      .map(({ row }) => this.#lifting.row(row as AtomInequality));
    const marks = new Marks(graph.n);
    const accept = ({ successor }: Tour) => rows.every((row) => obeys(row, successor, marks));
    return new AssignmentSearch(
      yield* fixByReducedCost(arcs, duals, limit),
      limit,
      deadline,
      accept,
    );
  }
}
