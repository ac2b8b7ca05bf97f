/**
 * The one tree that proves the optimum and decides the arcs.
 *
 * Its nodes are pruned and their columns fixed at the limit for optimal tours, so ties survive, and
 * the limit falls with each better tour. At every moment, each optimal tour lies in an open node or
 * has only columns that witnesses use.
 *
 * Once no node can hold a better tour, one covering row asks the rest for a tour that would be a new
 * witness. Each such tour tightens the row. A node pruned under an older row stays pruned, since
 * the undecided columns only get fewer. When no node is left, those are fat.
 */
import type { Deadline } from "../../model/deadline.ts";
import type { Resumable } from "../../model/resumable.ts";
import { ColumnSum } from "../lp/cuts/inequality.ts";
import type { Relaxation } from "../lp/relaxation.ts";
import { VISITS_TO_GUESS, WALKS } from "../parameters.ts";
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
  readonly #workBefore: number;

  /**
   * No tour of the relaxation costs less than `bound`. The open nodes take up to `bytes`, unless a
   * `proof` is to be made, which needs them all.
   */
  constructor(lp: Relaxation, bound: number, bytes: number, proof?: Proof) {
    this.tree = new BranchAndCut(lp);
    this.#workBefore = this.tree.work;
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

  /** A guess at the work that is left on the tours within the limit: 0 until there is one to make. */
  workLeft(limit: number): number {
    const { depth, visits } = this.tree;
    if (visits < VISITS_TO_GUESS) return 0;
    const beyond = this.tree.lp.model.lattice.ceil(limit + 1);
    const size = ({ bound }: TreeNode) => bound > limit ? 0 : 2 ** depth.levels(beyond - bound);
    const nodes = this.queue.nodes.reduce((sum, node) => sum + size(node), 0);
    return nodes * (this.tree.work - this.#workBefore) / visits;
  }

  /** The columns that a tour within the limit may still use, beside those of the witnesses. */
  activeColumns(limit: number): Int32Array {
    const unproved = this.tree.prover?.unproved ?? [];
    return Int32Array.from([...this.queue.activeColumns(limit), ...unproved]).sort();
  }

  /**
   * Decides the columns, or if the deadline or `goOn` stops it, those that no open node holds. The witnesses must be
   * on the tree's quotient. `spread` looks for more witnesses near the latest. A tree that is
   * recorded does not ask which columns are full.
   */
  *decide(
    witnesses: Witnesses,
    deadline: Deadline,
    spread: (workLimit: number) => Resumable,
    goOn: () => boolean,
  ): Resumable {
    const { tree, queue } = this;
    const { prover } = tree;
    const { limit } = witnesses;
    const covering = this.startCoveringRow();
    const isOpen = () => prover ? witnesses.undecided > 0 : witnesses.isOpen;
    const confine = (node: TreeNode) =>
      !prover || prover.confine(node, (at) => covering.coefficient[at] < 0, witnesses.undecided);
    queue.reopen();
    witnesses.keepOnly(this.activeColumns(limit));
    for (let spreadAt = tree.work; isOpen(); spreadAt = tree.work) {
      covering.rhs = witnesses.writeCoveringRow(covering.coefficient, prover && []);
      if (!(yield* this.findWitness(witnesses, deadline, confine, goOn))) break;
      yield* spread(WALKS.treeShare * (tree.work - spreadAt));
    }
    if (queue.last() || prover) witnesses.keepOnly(this.activeColumns(limit));
    else witnesses.close();
  }

  /** Adds the covering row, which holds at every node from now on, for the caller to write. */
  startCoveringRow(): ColumnSum {
    const { tree } = this;
    const covering = tree.coveringRow = new ColumnSum(tree.lp.quotient.columns);
    tree.lp.model.preference = covering.coefficient;
    return covering;
  }

  /**
   * Goes depth first to the next new witness. False if it is stopped, or once no node is left.
   * `confine` may close a node before its visit.
   */
  *findWitness(
    witnesses: Witnesses,
    deadline: Deadline,
    confine: (node: TreeNode) => boolean = () => true,
    goOn: () => boolean = () => true,
  ): Resumable<boolean> {
    const { tree, queue } = this;
    const { limit } = witnesses;
    for (let node; (node = queue.last()) && goOn() && !deadline.passed();) {
      if (node.bound > limit || !confine(node) || !(yield* tree.visit(node, limit, deadline))) {
        queue.replace(node, []);
        continue;
      }
      const tour = tree.tour();
      const found = tour !== undefined && tour.cost <= limit && witnesses.add(tour.successor);
      if (found || deadline.passed()) queue.replace(node, [tree.remainder(node)]);
      else queue.replace(node, yield* tree.branch(node, limit, deadline));
      if (found) return true;
    }
    return false;
  }

  /** Adds the steps of a recorded tree to its proof, and goes on without one. */
  endProof(): void {
    const { prover } = this.tree;
    for (const step of prover?.steps() ?? []) prover!.proof.steps.push(step);
    this.tree.prover = undefined;
  }
}
