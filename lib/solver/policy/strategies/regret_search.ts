/** Settles the regrets once the optimum is known: each method takes what the one before it leaves. */
import { filterArcs, type Graph } from "../../../model/graph.ts";
import { OptionError } from "../../../model/option_name.ts";
import type { Resumable } from "../../../model/resumable.ts";
import type { Tour } from "../../../model/tour.ts";
import { startRelaxation } from "../../lp/root_lp.ts";
import { REGRET, REGRET_TREE } from "../../parameters.ts";
import type { PricedGraph } from "../../pricing/priced_graph.ts";
import { fixByReducedCost } from "../../pricing/reduced_cost_fixing.ts";
import { AssignmentRegrets } from "../../regret/by_assignment.ts";
import { regretPool, TreeRegrets } from "../../regret/by_branch_and_cut.ts";
import { Exchanges } from "../../regret/exchanges.ts";
import { RegretBounds } from "../../regret/regret_bounds.ts";
import { BranchAndCut } from "../../search/branch_and_cut.ts";
import { tryInTurn } from "../../structures/deadlines.ts";
import { Quotient } from "../../structures/quotient.ts";
import type { Solver } from "./solver.ts";

export interface RegretOptions {
  /** Tours that cost more do not count. */
  ceiling: number;
  /** Whether the question is about a closed tour, whose edges count if costs are symmetric. */
  closed: boolean;
}

export class RegretSearch {
  readonly #exchanges: Exchanges;

  /** Throws an Error for the user if there are too many arcs to list. */
  static *start(
    solver: Solver,
    optimal: Tour,
    { ceiling, closed }: RegretOptions,
  ): Resumable<RegretSearch> {
    if (yield* solver.leavesMore(ceiling, REGRET.mostArcs)) {
      throw new OptionError((name) =>
        `over ${REGRET.mostArcs} arcs are too many to find the regrets of; ` +
        `keep to fewer with ${name("upTo")}`
      );
    }
    const { graph } = yield* solver.priced(ceiling, "reduced-cost");
    solver.deadline.holdBack(REGRET.secondsAnArc * graph.head.length);
    const symmetry = yield* solver.lpSymmetry();
    const edges = closed && symmetry.mirrored && !symmetry.charge;
    const bounds = new RegretBounds(new Quotient(graph, symmetry), optimal, ceiling, edges);
    return new RegretSearch(solver, bounds);
  }

  private constructor(readonly solver: Solver, readonly bounds: RegretBounds) {
    this.#exchanges = new Exchanges(solver.graph, bounds);
  }

  get arcsLeft(): number {
    const { bounds } = this;
    return bounds.quotient.columnOf.reduce((sum, column) => sum + +bounds.isOpen(column), 0);
  }

  *settle(): Resumable {
    const { bounds, solver: { deadline } } = this;
    if (deadline.passed()) return;
    const solver = yield* this.solver.on(bounds.quotient.graph);
    const priced = yield* fixByReducedCost(solver.graph, solver.assignment, Infinity);
    priced.reduced.forEach((reduced, arc) => {
      bounds.raise(bounds.quotient.columnOf[arc], priced.base + reduced);
    });
    yield* tryInTurn(deadline, () => bounds.open().length === 0, [
      () => this.#exchanges.boundAll(deadline),
      () => this.#searchAssignments(solver, priced),
      () => this.#branchAndCut(solver),
    ]);
  }

  *#searchAssignments(solver: Solver, priced: PricedGraph): Resumable {
    const { searchWorkLimit, deadline } = solver;
    const search = new AssignmentRegrets(priced, this.bounds, searchWorkLimit, deadline);
    yield* search.boundAll();
    yield* search.settle();
    solver.count("nodes", search.nodes);
  }

  *#branchAndCut(solver: Solver): Resumable {
    const { bounds, solver: { deadline, limits, setup: { helpers } } } = this;
    const { quotient, optimal } = bounds;
    const lp = startRelaxation(
      quotient,
      solver.assignment,
      [optimal.successor],
      regretPool(quotient),
    );
    const regrets = new TreeRegrets(new BranchAndCut(lp, REGRET_TREE), bounds, this.#exchanges);
    yield* regrets.settle(deadline, helpers, limits.hireAfter);
    solver.count("lpNodes", regrets.tree.visits + regrets.helped.visits);
    solver.count("lpPivots", lp.model.pivots + regrets.helped.pivots);
  }

  /** The arcs of optimal tours, once every question is settled. */
  optimalArcs(): Graph {
    const { upper, optimal, quotient: { graph, columnOf } } = this.bounds;
    return filterArcs(graph, (_tail, _head, _cost, arc) => upper[columnOf[arc]] === optimal.cost);
  }
}
