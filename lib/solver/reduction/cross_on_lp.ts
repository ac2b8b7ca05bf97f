/**
 * Limit-crossing on the subtour LP: further cuts, probing, the connectivity rule and shallow
 * branching, in that order, each followed by the degree rules. All stop once few arcs are active.
 */
import type { Step } from "../../model/certificate.ts";
import { filterArcs, type SparseGraph } from "../../model/graph.ts";
import type { Resumable } from "../../model/resumable.ts";
import {
  ENOUGH_ARCS_A_CITY,
  PROBING_SHARE,
  reductionWorkLimit,
  ROOT_CUTS_SHARE,
} from "../parameters.ts";
import type { BranchAndCut } from "../search/branch_and_cut.ts";
import { Crossing, type Target } from "./crossing.ts";
import { dropByExits } from "./drop_by_exits.ts";
import { probe } from "./probing.ts";
import type { Proof } from "./proof.ts";
import { branchShallowly } from "./shallow_branching.ts";

/** The active arcs, and a bound on every tour within the limit. Adds to `steps`. */
export function* crossOnLp(
  tree: BranchAndCut,
  target: Target,
  steps: Step[],
  proof?: Proof,
): Resumable<{ graph: SparseGraph; bound: number }> {
  const { domain, lp, root } = tree;
  const { n, graph } = domain;
  const workLimit = reductionWorkLimit(n);
  const enough = ENOUGH_ARCS_A_CITY * n;
  const crossing = new Crossing(tree, target, steps, proof);
  const open = (yield* crossing.visit(root, steps, ROOT_CUTS_SHARE * workLimit)) &&
    (yield* probe(crossing, enough, lp.work + PROBING_SHARE * workLimit));
  if (!open) return { graph: filterArcs(graph, () => false), bound: target.limit + 1 };
  const sets = lp.pool.subtourCuts.map((cut) => cut.blocks[0].tails);
  root.decisions = root.decisions.concat(dropByExits(domain, sets, steps));
  const { active, bound } = yield* branchShallowly(crossing, enough, workLimit);
  return { graph: filterArcs(graph, (_tail, _head, _cost, arc) => active[arc] === 1), bound };
}
