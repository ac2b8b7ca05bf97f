import type { Step } from "../model/certificate.ts";
import { filterArcs, type SparseGraph } from "../model/graph.ts";
import type { Tree } from "../search/tree.ts";
import { Crossing, type Target } from "./crossing.ts";
import type { Proof } from "./proof.ts";
import { branchShallowly } from "./shallow_branching.ts";

export function crossOnLp(
  tree: Tree,
  target: Target,
  steps: Step[],
  proof?: Proof,
): { graph: SparseGraph; bound: number } {
  const { n, graph } = tree.domain, crossing = new Crossing(tree, target, steps, proof);
  const budget = Math.min(1e4 * n * n, 3e9);
  const { stands, bound } = branchShallowly(crossing, 2 * n, budget);
  return { graph: filterArcs(graph, (_tail, _head, _cost, arc) => stands[arc] === 1), bound };
}
