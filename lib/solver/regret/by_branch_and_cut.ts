/**
 * Regrets by branch and cut. The root's reduced costs bound every column from below. Each question
 * that stays open is then a child of the root, searched depth first for a tour below its upper bound.
 *
 * Questions are taken in the order of the optimal tour, so that each is about an arc close to the
 * last one. It starts from that one's cuts and basis, which about halves the pivots.
 */
import type { Deadline } from "../../model/deadline.ts";
import type { Resumable } from "../../model/resumable.ts";
import { toOrder } from "../../model/tour.ts";
import type { WarmStart } from "../lp/lp_model.ts";
import { CUT_AGE, REGRET } from "../parameters.ts";
import type { BranchAndCut } from "../search/branch_and_cut.ts";
import type { Decision, TreeNode } from "../search/tree_node.ts";
import type { Exchanges } from "./exchanges.ts";
import type { RegretBounds } from "./regret_bounds.ts";

export class TreeRegrets {
  /** The LP as the last question's first node left it. */
  #warm?: WarmStart;

  /** The tree must be new, and on the bounds' quotient. */
  constructor(
    readonly tree: BranchAndCut,
    readonly bounds: RegretBounds,
    readonly deadline: Deadline,
  ) {}

  /** Settles every question, until the deadline. */
  *settle(exchanges: Exchanges): Resumable {
    const { tree, bounds, deadline } = this;
    const start = tree.root(bounds.optimal.cost);
    yield* tree.visit(start, bounds.ceiling, deadline);
    this.#raiseByReducedCost();
    if (deadline.passed()) return;
    const root = tree.remainder(start);
    for (const question of this.#agenda()) {
      if (deadline.passed()) return;
      if (bounds.isOpen(question) && question < bounds.quotient.columns) {
        exchanges.improve(question);
      }
      const from = { ...root.from, warm: this.#warm ?? root.from.warm };
      const decisions = [this.#decisionFor(question)];
      yield* this.#answer({ ...root, from, decisions, bound: bounds.lower[question] }, question);
    }
  }

  /** The root must be the node last visited. */
  #raiseByReducedCost(): void {
    const { bounds, tree: { lp, result } } = this;
    const { least, scale, reduced, columns } = result.bound;
    const { lower, upper } = lp.bounds;
    columns.column.forEach((column, at) => {
      // The scale is a power of 2, so the division is exact.
      if (lower[column] === 0) bounds.raise(column, least + Math.floor(reduced[at] / scale));
    });
    upper.forEach((most, column) => most === 0 && bounds.raise(column, Infinity));
  }

  /** The open questions: those of least bound, and then the rest, each along the optimal tour. */
  #agenda(): number[] {
    const { bounds } = this;
    const { nodes, columns, tail, head, symmetry } = bounds.quotient;
    const place = new Int32Array(nodes);
    toOrder(bounds.optimal.successor).forEach((city, at) => place[symmetry.kindOf[city]] = at);
    const columnOf = (question: number) => bounds.lostEdges[question - columns]?.column ?? question;
    const alongTour = (one: number, other: number): number => {
      const [a, b] = [columnOf(one), columnOf(other)];
      return place[tail[a]] - place[tail[b]] || place[head[a]] - place[head[b]];
    };
    const least = bounds.open().sort((a, b) => bounds.lower[a] - bounds.lower[b]);
    const rest = least.splice(REGRET.leastFirst * nodes);
    return least.sort(alongTour).concat(rest.sort(alongTour));
  }

  #decisionFor(question: number): Decision {
    const { quotient, lostEdges } = this.bounds;
    if (question < quotient.columns) {
      return { column: question, lower: 1, upper: quotient.capacity(question) };
    }
    const { column, most } = lostEdges[question - quotient.columns];
    return { column, lower: 0, upper: most };
  }

  *#answer(first: TreeNode, question: number): Resumable {
    const { tree, bounds, deadline } = this;
    const limit = () => bounds.limit(question);
    const open = [first];
    while (open.length > 0 && !deadline.passed()) {
      const node = open.pop()!;
      if (node.bound > limit()) continue;
      const hasTours = yield* tree.visit(node, limit(), deadline);
      if (node === first) {
        tree.lp.dropIdleCuts(CUT_AGE.branching);
        this.#warm = tree.lp.model.save();
      }
      if (!hasTours) continue;
      const tour = tree.tour();
      if (tour) bounds.offer(tour);
      if (node.bound > limit()) continue;
      const children = deadline.passed() ? [node] : yield* tree.branch(node, limit(), deadline);
      open.push(...children.sort((a, b) => b.estimate - a.estimate));
    }
    bounds.raise(question, open.reduce((least, { bound }) => Math.min(least, bound), Infinity));
  }
}
