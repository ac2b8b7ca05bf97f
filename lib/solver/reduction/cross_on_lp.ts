/**
 * Limit-crossing on the subtour LP: further cuts, probing, the connectivity rule and shallow branching, in
 * that order, each followed by the degree rules. All stop once few arcs stand.
 */
import type { Step } from "../../model/certificate.ts";
import { filterArcs, type SparseGraph } from "../../model/graph.ts";
import type { Resumable } from "../../model/resumable.ts";
import type { Tree } from "../search/tree.ts";
import { Crossing, type Target } from "./crossing.ts";
import { dropByExits } from "./exits.ts";
import { probe } from "./probing.ts";
import type { Proof } from "./proof.ts";
import { branchShallowly } from "./shallow_branching.ts";

/** The most LP work for `n` cities: about five seconds at 300, and three times that at most. */
function allowance(n: number): number {
  return Math.min(1e4 * n * n, 3e9);
}

/** The arcs that stand, and a bound on every tour within the limit. Adds to `steps`. */
export function* crossOnLp(
  tree: Tree,
  target: Target,
  steps: Step[],
  proof?: Proof,
): Resumable<{ graph: SparseGraph; bound: number }> {
  const { domain, lp, root } = tree, { n, graph } = domain, budget = allowance(n), enough = 2 * n;
  const crossing = new Crossing(tree, target, steps, proof);
  const open = (yield* crossing.visit(root, steps, 0.8 * budget)) &&
    (yield* probe(crossing, enough, lp.work + budget / 8));
  if (!open) return { graph: filterArcs(graph, () => false), bound: target.limit + 1 };
  const sets = lp.pool.subtourCuts.map((cut) => cut.blocks[0].tails);
  root.decisions = root.decisions.concat(dropByExits(domain, sets, steps));
  const { stands, bound } = yield* branchShallowly(crossing, enough, budget);
  return { graph: filterArcs(graph, (_tail, _head, _cost, arc) => stands[arc] === 1), bound };
}
