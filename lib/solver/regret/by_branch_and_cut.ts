/**
 * Regrets by branch and cut. The root's reduced costs bound every column from below. Each question
 * that stays open is then a child of the root, searched depth first for a tour below its upper bound.
 *
 * Questions are taken in the order of the optimal tour, so that each is about an arc close to the
 * last one. It starts from that one's cuts and basis, which about halves the pivots. Helpers take
 * runs of questions, and give back their bounds and the tours that they met.
 */
import type { Deadline } from "../../model/deadline.ts";
import type { Helpers } from "../../model/helpers.ts";
import type { Resumable } from "../../model/resumable.ts";
import { toOrder } from "../../model/tour.ts";
import { CutPool } from "../lp/cuts/cut_pool.ts";
import { CUT_AGE, REGRET, REGRET_TREE } from "../parameters.ts";
import type { BranchAndCut } from "../search/branch_and_cut.ts";
import {
  type PackedLp,
  type PackedNodes,
  type PackedTour,
  packLp,
  packNodes,
  packTour,
  unpackLp,
  unpackNodes,
  unpackTour,
} from "../search/packed_tree.ts";
import type { Basis, Decision, TreeNode } from "../search/tree_node.ts";
import { Crew } from "../structures/crew.ts";
import type { Quotient } from "../structures/quotient.ts";
import { Exchanges } from "./exchanges.ts";
import { RegretBounds } from "./regret_bounds.ts";

export interface RegretProblem {
  kind: "regret";
  lp: PackedLp;
  root: PackedNodes;
  optimal: PackedTour;
  ceiling: number;
  edges: boolean;
}

/** Questions with their bounds. An upper bound is null while no tour fits the question. */
export type Questions = [question: number, lower: number, upper: number | null][];

export interface RegretReply {
  questions: Questions;
  tours: PackedTour[];
  visits: number;
  pivots: number;
}

/** The pool of cuts for the regrets of a quotient. */
export function regretPool({ nodes }: Pick<Quotient, "nodes">): CutPool {
  return new CutPool(REGRET.pooledCuts * nodes, false);
}

export class TreeRegrets {
  /** What helpers have done. */
  readonly helped = { visits: 0, pivots: 0 };
  #root!: TreeNode;
  /** The LP as the last question's first node left it. */
  #basis?: Basis;

  /** The tree must be new, and on the bounds' quotient. */
  constructor(
    readonly tree: BranchAndCut,
    readonly bounds: RegretBounds,
    readonly exchanges: Exchanges,
  ) {}

  /** A helper's side, which `help` then serves. */
  static forHelper({ lp, root, optimal, ceiling, edges }: RegretProblem): TreeRegrets {
    const pool = regretPool({ nodes: new Set(lp.symmetry.kindOf).size });
    const tree = unpackLp(lp, { ...REGRET_TREE, first: REGRET_TREE.node }, pool);
    const { quotient } = tree.lp;
    const bounds = new RegretBounds(quotient, unpackTour(optimal), ceiling, edges);
    const regrets = new TreeRegrets(tree, bounds, new Exchanges(quotient.graph, bounds));
    [regrets.#root] = unpackNodes(root, quotient.columns);
    return regrets;
  }

  /** Settles every question, until the deadline. Helpers are hired after `hireAfter` work. */
  *settle(deadline: Deadline, helpers: Helpers | undefined, hireAfter: number): Resumable {
    const { tree, bounds } = this;
    const start = tree.root(bounds.optimal.cost);
    yield* tree.visit(start, bounds.ceiling, deadline);
    this.#raiseByReducedCost();
    if (deadline.passed()) return;
    this.#root = tree.remainder(start);
    // The next question is the last.
    const agenda = this.#agenda().reverse();
    let crew: Crew<RegretReply> | undefined;
    const take = (most: number): number[] => {
      // Near the end the runs get shorter, so that all threads finish together.
      const share = Math.ceil(agenda.length / (4 * (crew?.size ?? 0) + 1));
      return agenda.splice(-Math.min(most, share)).reverse();
    };
    try {
      while ((agenda.length > 0 || crew?.isBusy) && !deadline.passed()) {
        if (helpers && tree.work >= hireAfter) crew ??= this.#hire(helpers, take, agenda);
        const questions = take(REGRET.questionsATask);
        crew?.dispatch();
        if (questions.length > 0) yield* this.#answerAll(questions, deadline);
        else yield crew!.wait();
      }
    } finally {
      crew?.dismiss();
    }
  }

  /** Answers an owner's questions. */
  *help(task: { questions: Questions }, deadline: Deadline): Resumable<RegretReply> {
    const { tree, bounds } = this;
    const { visits, lp: { model: { pivots } } } = tree;
    const questions = task.questions.map(([question]) => question);
    const tours: PackedTour[] = [];
    this.#narrow(task.questions);
    bounds.onUseful = (tour) => tours.push(packTour(tour));
    yield* this.#answerAll(questions, deadline);
    const effort = { visits: tree.visits - visits, pivots: tree.lp.model.pivots - pivots };
    return { questions: this.#withBounds(questions), tours, ...effort };
  }

  #hire(helpers: Helpers, take: (most: number) => number[], agenda: number[]): Crew<RegretReply> {
    const { bounds, helped } = this;
    const problem: RegretProblem = {
      kind: "regret",
      lp: packLp(this.tree),
      root: packNodes([this.#root]),
      optimal: packTour(bounds.optimal),
      ceiling: bounds.ceiling,
      edges: bounds.lostEdges.length > 0,
    };
    const giveBack = (questions: number[]) =>
      agenda.push(...questions.filter((question) => bounds.isOpen(question)).reverse());
    return new Crew(helpers, problem, ({ seconds }) => {
      const questions = take(Math.ceil(REGRET.questionsATask + REGRET.questionsASecond * seconds));
      if (questions.length === 0) return undefined;
      // This thread has met the most tours, and so has the best ones to exchange arcs in.
      for (const question of questions) this.#exchange(question);
      return {
        task: { questions: this.#withBounds(questions) },
        onReply: (reply) => {
          for (const tour of reply.tours) bounds.offer(unpackTour(tour));
          this.#narrow(reply.questions);
          helped.visits += reply.visits, helped.pivots += reply.pivots;
          giveBack(questions);
        },
        onLost: () => giveBack(questions),
      };
    });
  }

  #withBounds(questions: number[]): Questions {
    const { lower, upper } = this.bounds;
    return questions.map((at) => [at, lower[at], upper[at] < Infinity ? upper[at] : null]);
  }

  #narrow(questions: Questions): void {
    for (const [question, lower, upper] of questions) {
      this.bounds.narrow(question, lower, upper ?? Infinity);
    }
  }

  #exchange(question: number): void {
    const { bounds } = this;
    if (bounds.isOpen(question) && question < bounds.quotient.columns) {
      this.exchanges.improve(question);
    }
  }

  *#answerAll(questions: number[], deadline: Deadline): Resumable {
    const root = this.#root;
    for (const question of questions) {
      // A question that is cut short starts again, so a stop is free only between two.
      deadline.resumable = true;
      const isStopped = deadline.passed();
      deadline.resumable = false;
      if (isStopped) return;
      this.#exchange(question);
      const from = { ...root.from, basis: this.#basis ?? root.from.basis };
      const decisions = [this.#decisionFor(question)];
      const first = { ...root, from, decisions, bound: this.bounds.lower[question] };
      yield* this.#answer(first, question, deadline);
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

  *#answer(first: TreeNode, question: number, deadline: Deadline): Resumable {
    const { tree, bounds } = this;
    const limit = () => bounds.limit(question);
    const open = [first];
    while (open.length > 0 && !deadline.passed()) {
      const node = open.pop()!;
      if (node.bound > limit()) continue;
      const hasTours = yield* tree.visit(node, limit(), deadline);
      if (node === first) {
        tree.lp.dropIdleCuts(CUT_AGE.branching);
        this.#basis = tree.saveBasis();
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
