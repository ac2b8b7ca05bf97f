/**
 * Regrets by branch and cut. The root's reduced costs bound every column from below. Each question
 * that stays open is then a child of the root, searched depth first from the root's basis for a
 * tour below its upper bound. All share one pool of cuts.
 */
import type { Deadline } from "../../model/deadline.ts";
import type { Resumable } from "../../model/resumable.ts";
import type { BranchAndCut } from "../search/branch_and_cut.ts";
import type { Decision, TreeNode } from "../search/tree_node.ts";
import type { Exchanges } from "./exchanges.ts";
import type { RegretBounds } from "./regret_bounds.ts";

/** Settles every question, the least regrets first. The tree must be on the bounds' quotient. */
export function* settleByBranchAndCut(
  tree: BranchAndCut,
  bounds: RegretBounds,
  exchanges: Exchanges,
  deadline: Deadline,
): Resumable {
  const start = tree.root(bounds.optimal.cost);
  yield* tree.visit(start, bounds.ceiling, deadline);
  raiseByReducedCost(tree, bounds);
  const root = tree.remainder(start);
  for (const question of bounds.open().sort((a, b) => bounds.lower[a] - bounds.lower[b])) {
    if (deadline.passed()) return;
    if (bounds.isOpen(question) && question < bounds.quotient.columns) exchanges.improve(question);
    const node = { ...root, decisions: [decisionFor(bounds, question)] };
    yield* answer(tree, { ...node, bound: bounds.lower[question] }, bounds, question, deadline);
  }
}

/** The root must be the node last visited. */
function raiseByReducedCost({ lp, result }: BranchAndCut, bounds: RegretBounds): void {
  const { least, scale, reduced, columns } = result.bound;
  const { lower, upper } = lp.bounds;
  columns.column.forEach((column, at) => {
    // The scale is a power of 2, so the division is exact.
    if (lower[column] === 0) bounds.raise(column, least + Math.floor(reduced[at] / scale));
  });
  upper.forEach((most, column) => most === 0 && bounds.raise(column, Infinity));
}

function decisionFor({ quotient, lostEdges }: RegretBounds, question: number): Decision {
  if (question < quotient.columns) {
    return { column: question, lower: 1, upper: quotient.capacity(question) };
  }
  const { column, most } = lostEdges[question - quotient.columns];
  return { column, lower: 0, upper: most };
}

function* answer(
  tree: BranchAndCut,
  first: TreeNode,
  bounds: RegretBounds,
  question: number,
  deadline: Deadline,
): Resumable {
  const limit = () => bounds.limit(question);
  const open = [first];
  while (open.length > 0 && !deadline.passed()) {
    const node = open.pop()!;
    if (node.bound > limit() || !(yield* tree.visit(node, limit(), deadline))) continue;
    const tour = tree.tour();
    if (tour) bounds.offer(tour);
    if (node.bound > limit()) continue;
    const children = deadline.passed() ? [node] : yield* tree.branch(node, limit(), deadline);
    open.push(...children.sort((a, b) => b.estimate - a.estimate));
  }
  bounds.raise(question, open.reduce((least, { bound }) => Math.min(least, bound), Infinity));
}
