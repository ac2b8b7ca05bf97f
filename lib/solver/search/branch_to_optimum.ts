import type { Resumable } from "../../model/resumable.ts";
import type { Incumbent } from "../structures/incumbent.ts";
import { AssignmentSearch } from "./assignment_search.ts";
import { type BranchAndCut, nodeBound, popBestBound, type TreeNode } from "./branch_and_cut.ts";
import { searchDown } from "./deepen.ts";

/** Branch and cut: it plunges down the upper sides, then goes on from the node of least bound. */
export function* branchToOptimum(tree: BranchAndCut, best: Incumbent, anyTour = false): Resumable {
  const open: TreeNode[] = [];
  let node: TreeNode | undefined = tree.root;
  while (node && !best.proved && !(anyTour && best.tour) && !tree.deadline.passed()) {
    if (nodeBound(node) <= best.limit && !(yield* fathoms(tree, node, best))) {
      open.push(...yield* tree.branch());
      best.raise(leastBound(open));
      node = open.pop();
    } else node = popBestBound(open);
  }
  if (node) open.push(node);
  best.raise(leastBound(open));
}

function leastBound(nodes: TreeNode[]): number {
  return nodes.reduce((least, node) => Math.min(least, nodeBound(node)), Infinity);
}

/** Whether the node holds no better tour, once those that are easy to find have been taken. */
function* fathoms(tree: BranchAndCut, node: TreeNode, best: Incumbent): Resumable<boolean> {
  if (!(yield* tree.visit(node, best.limit))) return true;
  const tour = tree.lpTour();
  if (tour && best.offer(tour) && nodeBound(node) > best.limit) return true;
  const search = new AssignmentSearch(tree.nodeGraph().priced, best.limit, tree.deadline);
  return yield* searchDown(search, best, { workLimit: tree.searchWorkLimit });
}
