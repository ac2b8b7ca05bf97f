/**
 * The one tree that proves the optimum and decides the arcs.
 *
 * Its nodes are pruned and their columns fixed at the limit for optimal tours, so ties survive, and
 * the limit falls with each better tour. At every moment, each optimal tour lies in an open node or
 * has only columns that witnesses use.
 *
 * Once no node can hold a better tour, one row asks the rest for a tour that would be a new
 * witness. Each such tour tightens the row. A node pruned under an older row stays pruned, since
 * the undecided columns only get fewer. When no node is left, those are fat.
 */
import type { Deadline } from "../../model/deadline.ts";
import type { Resumable } from "../../model/resumable.ts";
import { ColumnSum } from "../lp/cuts/inequality.ts";
import type { Relaxation } from "../lp/relaxation.ts";
import { WALKS } from "../parameters.ts";
import type { Proof } from "../pricing/proof.ts";
import type { Incumbent } from "../structures/incumbent.ts";
import { BranchAndCut } from "./branch_and_cut.ts";
import { NodeProver } from "./node_prover.ts";
import { NodeQueue } from "./node_queue.ts";
import type { TreeNode } from "./tree_node.ts";
import type { Witnesses } from "./witnesses.ts";

/** What a search is after: the best tour, and every tour that costs at most `limit`. */
export interface Target {
  best: Incumbent;
  /** Finite, and at least `best.limit`. It may fall. */
  limit(): number;
}

export class TreeSearch {
  readonly tree: BranchAndCut;
  readonly queue: NodeQueue;

  /**
   * No tour of the relaxation costs less than `bound`. The open nodes take up to `bytes`, unless a
   * `proof` is to be made, which needs them all.
   */
  constructor(lp: Relaxation, bound: number, bytes: number, proof?: Proof) {
    this.tree = new BranchAndCut(lp);
    this.tree.prover = proof && new NodeProver(lp, proof);
    // A node is the only one to hold about a quarter of its cuts.
    const size = ({ from: { alive, warm } }: TreeNode) =>
      4 * alive.length + 9 * warm.status.length + warm.rows.length * (1000 + lp.quotient.nodes / 4);
    this.queue = new NodeQueue(
      this.tree.root(bound),
      (node) => this.tree.prover ? Infinity : bytes / 2 / size(node),
    );
  }

  /** Branches until no node can hold a better tour, or for as long as `goOn` says. */
  *proveOptimum(target: Target, deadline: Deadline, goOn: () => Resumable<boolean>): Resumable {
    const { tree, queue } = this;
    const { best } = target;
    queue.reopen();
    while (queue.next(best, target.limit()) && !deadline.passed() && (yield* goOn())) {
      const node = queue.next(best, target.limit());
      if (!node) break;
      const open = yield* tree.visit(node, target.limit(), deadline);
      const tour = open && tree.tour();
      if (tour) best.offer(tour);
      if (!open) queue.replace(node, []);
      else if (node.bound > best.limit || deadline.passed()) {
        queue.replace(node, [tree.remainder(node)]);
      } else queue.replace(node, yield* tree.branch(node, target.limit(), deadline));
    }
    best.raise(queue.bound);
  }

  /**
   * Decides the columns, or at the deadline those that no open node holds. The witnesses must be
   * on the tree's quotient. `spread` looks for more witnesses near the latest.
   */
  *decide(
    witnesses: Witnesses,
    deadline: Deadline,
    spread: (workLimit: number) => Resumable,
  ): Resumable {
    const { tree, queue } = this;
    const { limit, quotient } = witnesses;
    const demand = tree.demand = new ColumnSum(quotient.columns);
    let spreadAt = tree.work;
    tree.lp.model.preference = demand.coefficient;
    queue.reopen();
    witnesses.keepOnly(queue.held(limit));
    for (let node; witnesses.isOpen && (node = queue.last()) && !deadline.passed();) {
      demand.rhs = witnesses.writeDemand(demand.coefficient);
      if (node.bound > limit || !(yield* tree.visit(node, limit, deadline))) {
        queue.replace(node, []);
        continue;
      }
      const tour = tree.tour();
      const found = tour !== undefined && tour.cost <= limit && witnesses.add(tour.successor);
      if (found || deadline.passed()) queue.replace(node, [tree.remainder(node)]);
      else queue.replace(node, yield* tree.branch(node, limit, deadline));
      if (!found) continue;
      yield* spread(WALKS.treeShare * (tree.work - spreadAt));
      spreadAt = tree.work;
    }
    if (queue.last()) witnesses.keepOnly(queue.held(limit));
    else witnesses.close();
  }
}
