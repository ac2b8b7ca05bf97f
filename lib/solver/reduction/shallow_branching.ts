/**
 * Limit-crossing in every branch: an arc that the bound rules out in each leaf of a tree is fat.
 *
 * The leaf of least bound has the most slack, and so keeps the most arcs. It is split first, and
 * the search goes on only while that pays. A leaf whose LP is a tour is not split.
 */
import type { Step } from "../../model/certificate.ts";
import type { Resumable } from "../../model/resumable.ts";
import { BRANCHING_STALL } from "../parameters.ts";
import { boundValue } from "../pricing/dual_bound.ts";
import { nodeBound, popBestBound, type TreeNode } from "../search/branch_and_cut.ts";
import type { Crossing } from "./crossing.ts";

interface Leaf {
  node: TreeNode;
  bound: number;
  /** The active arcs, and the least cost of a tour of the leaf through each. */
  arcs: Int32Array;
  reach: Float64Array;
  steps: Step[];
}

/** The arcs that are active in some leaf, and the least bound of a leaf. */
export interface Survivors {
  active: Uint8Array;
  bound: number;
}

/**
 * Branches until at most `enough` arcs are active, it has stalled, or the LP's work reaches
 * `until`.
 */
export function* branchShallowly(
  crossing: Crossing,
  enough: number,
  until: number,
): Resumable<Survivors> {
  const { tree } = crossing;
  const { tail, head } = tree.domain;
  const open: Leaf[] = [];
  const closed: Leaf[] = [];
  function* grow(node: TreeNode, steps: Step[]): Resumable {
    if (!(yield* crossing.visit(node, steps))) return;
    (tree.lpTour() || tree.domain.freeCount === 0 ? closed : open).push(leafAt(crossing, steps));
  }
  const survivors = () => unite([...open, ...closed], head.length, crossing.limit);
  yield* grow(tree.root, crossing.steps);
  const counts: number[] = [];
  while (tree.lp.work < until && !tree.deadline.passed()) {
    const { active, bound } = survivors();
    const count = active.reduce((sum, flag) => sum + flag, 0);
    crossing.target.report(count, bound);
    const stalled = counts.push(count) > BRANCHING_STALL.after &&
      count > BRANCHING_STALL.kept * counts[counts.length >> 1];
    // Once the bound meets the limit, what is left is mostly ties.
    const leaf = count > enough && bound < crossing.limit && !stalled && popBestBound(open);
    if (!leaf) break;
    if (leaf.node !== tree.node && !(yield* crossing.visit(leaf.node, leaf.steps))) continue;
    if (tree.domain.freeCount === 0) {
      closed.push(leaf);
      continue;
    }
    const [lower, upper] = yield* tree.branch(true);
    const arc = lower.decisions[0] as number;
    const sides: Record<"with" | "without", Step[]> = { with: [], without: [] };
    leaf.steps.push({ rule: "branch", arc: [tail[arc], head[arc]], ...sides });
    yield* grow(lower, sides.without);
    yield* grow(upper, sides.with);
  }
  return survivors();
}

function leafAt({ tree }: Crossing, steps: Step[]): Leaf {
  const { node, domain: { alive } } = tree;
  const { base, scale, reduced } = tree.result.bound;
  const arcs = Int32Array.from(alive.keys()).filter((arc) => alive[arc]);
  const reach = Float64Array.from(arcs, (arc) => boundValue({ base: base + reduced[arc], scale }));
  return { node, bound: node.bound, arcs, reach, steps };
}

/** The limit may have fallen since a leaf was made. */
function unite(leaves: Leaf[], size: number, limit: number): Survivors {
  const active = new Uint8Array(size);
  let bound = limit + 1;
  for (const { node, arcs, reach } of leaves) {
    bound = Math.min(bound, nodeBound(node));
    for (let k = 0; k < arcs.length; k++) if (reach[k] <= limit) active[arcs[k]] = 1;
  }
  return { active, bound };
}
