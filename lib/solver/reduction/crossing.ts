import type { Step } from "../../model/certificate.ts";
import type { Resumable } from "../../model/resumable.ts";
import type { Tour } from "../../model/tour.ts";
import type { ExactBound } from "../lp/exact_bound.ts";
import { type BranchAndCut, nodeBound, type TreeNode } from "../search/branch_and_cut.ts";
import type { Proof } from "./proof.ts";

/** The limit that a reduction works to. It may fall when a better tour is offered. */
export interface Target {
  readonly limit: number;
  offer(tour: Tour): void;
  /** Hears how many arcs are left so far, and of a bound on every tour within the limit. */
  report(arcsLeft: number, bound: number): void;
}

/** Limit-crossing on a tree's LP, with the steps that prove it if there is a `proof` to make. */
export class Crossing {
  constructor(
    readonly tree: BranchAndCut,
    readonly target: Target,
    readonly steps: Step[],
    readonly proof?: Proof,
  ) {}

  get limit(): number {
    return this.target.limit;
  }

  /** As `BranchAndCut.visit`, and adds to the node's `steps`. */
  *visit(node: TreeNode, steps: Step[], cutUntil?: number): Resumable<boolean> {
    const { tree } = this;
    steps.push({ rule: "degree" });
    tree.onBound = (bound) => this.#note(bound, steps);
    const open = yield* tree.visit(node, this.limit, cutUntil);
    const tour = open && tree.lpTour();
    if (tour) this.target.offer(tour);
    if (open && node === tree.root) this.target.report(tree.domain.aliveCount, nodeBound(node));
    return open;
  }

  /** As `BranchAndCut.fixByReducedCost` at the root. */
  apply(bound: ExactBound): boolean {
    const { tree } = this;
    const before = tree.domain.aliveCount;
    tree.onBound = undefined;
    const open = tree.fixByReducedCost(bound);
    if (!open || tree.domain.aliveCount < before) this.#note(bound, this.steps);
    if (open) this.target.report(tree.domain.aliveCount, nodeBound(tree.root));
    return open;
  }

  #note(bound: ExactBound, steps: Step[]): void {
    if (this.proof) steps.push(this.proof.step(bound), { rule: "degree" });
  }
}
