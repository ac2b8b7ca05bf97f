/** Counts tours without listing them: shrinks the graph, prices it, and builds the diagram. */
import type { SparseGraph } from "../../../model/graph.ts";
import type { Resumable } from "../../../model/resumable.ts";
import { type Tour, tourCost } from "../../../model/tour.ts";
import { alignTwins } from "../../count/align_twins.ts";
import type { Census } from "../../count/census.ts";
import { contractPaths } from "../../count/contract_paths.ts";
import { DiagramCensus } from "../../count/diagram_census.ts";
import { FrontierSearch } from "../../count/frontier_search.ts";
import { nodePrices } from "../../count/node_prices.ts";
import { looksWide, orderNodes } from "../../count/order_nodes.ts";
import { planTurns } from "../../count/plan_turns.ts";
import { boundValue, slackAt, unscaled } from "../../pricing/dual_bound.ts";
import type { PricedGraph } from "../../pricing/priced_graph.ts";
import { fixByReducedCost, graphBound } from "../../pricing/reduced_cost_fixing.ts";
import { Quotient } from "../../structures/quotient.ts";
import { Solver } from "./solver.ts";
import { Workspace } from "./workspace.ts";

/** What the caller is told on the way. */
interface DiagramWatcher {
  /** The graph looks too wide. A pause follows, before the LP and the search for an order. */
  onWide(): void;
  onStart(search: FrontierSearch): void;
}

/**
 * The tours of `arcs` that cost at most `margin` more than the optimal tour `best`. Nothing comes
 * back if the diagram would be too large. The caller stops it at the deadline.
 */
export function* countByDiagram(
  outer: Solver,
  arcs: SparseGraph,
  best: Tour,
  margin: number,
  watcher: DiagramWatcher,
): Resumable<Census | undefined> {
  const contracted = contractPaths(arcs, best.successor);
  if (contracted.paths.length < 2) return undefined;
  const graph = yield* alignTwins(contracted.graph);
  const optimum = tourCost(graph, contracted.successor);
  const setup = { ...outer.setup, mirrored: undefined, workspace: new Workspace() };
  const solver = yield* Solver.start(graph, setup);
  const quotient = new Quotient(graph, { ...yield* solver.symmetry(), mirrored: false });
  if (yield* looksWide(quotient)) {
    watcher.onWide();
    yield;
  }
  if (setup.mayUseLp && boundValue(solver.assignment) < optimum) yield* solver.subtour();
  const limit = optimum + margin;
  const priced = yield* priceTwinsAlike(solver, limit);
  const prices = nodePrices(quotient, priced);
  const slack = slackAt(priced, limit);
  const order = yield* orderNodes(quotient, prices.cuts, slack);
  if (!order) return undefined;
  const { bytes, work } = solver.limits.diagram;
  const limits = { limit, margin, slack, bytes, work };
  const search = new FrontierSearch(yield* planTurns(quotient, prices, order), limits);
  watcher.onStart(search);
  const diagram = yield* search.run();
  const legend = { contracted, quotient, order };
  return diagram && (yield* DiagramCensus.of(diagram, legend, solver.deadline, bytes / 2));
}

/** Every arc, with the solver's duals. The LP's treat twins alike, but an assignment's need not. */
function* priceTwinsAlike(solver: Solver, limit: number): Resumable<PricedGraph> {
  const { graph } = solver;
  const { kindOf, members } = yield* solver.symmetry();
  const alike = unscaled(solver.duals, (city) => members[kindOf[city]][0]);
  return yield* fixByReducedCost(graph, yield* graphBound(graph, alike, limit), Infinity);
}
