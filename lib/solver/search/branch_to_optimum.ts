import { AssignmentSearch } from "./assignment_search.ts";
import { searchDown } from "./deepen.ts";
import type { Incumbent } from "../structures/incumbent.ts";
import { nodeBound, takeLeast, type Tree, type TreeNode } from "./tree.ts";

/** Branch and cut: it plunges down the upper sides, then goes on from the node of least bound. */
export function branchToOptimum(tree: Tree, best: Incumbent, anyTour = false): void {
  const open: TreeNode[] = [];
  let node: TreeNode | undefined = tree.root;
  while (node && !best.proved && !(anyTour && best.tour) && !tree.deadline.passed()) {
    if (nodeBound(node) <= best.limit && !settles(tree, node, best)) {
      open.push(...tree.branch());
      node = open.pop();
    } else node = takeLeast(open);
  }
  if (node) open.push(node);
  best.raise(open.reduce((least, other) => Math.min(least, nodeBound(other)), Infinity));
}

/** Whether the node holds no better tour, once those that are easy to find have been taken. */
function settles(tree: Tree, node: TreeNode, best: Incumbent): boolean {
  if (!tree.visit(node, best.limit)) return true;
  const tour = tree.lpTour();
  if (tour && best.offer(tour) && nodeBound(node) > best.limit) return true;
  const search = new AssignmentSearch(tree.nodeGraph().priced, best.limit, tree.deadline);
  return searchDown(search, best, { budget: tree.searchBudget });
}
