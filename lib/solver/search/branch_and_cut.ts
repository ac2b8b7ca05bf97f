/**
 * Branch and cut on a relaxation, as a tree whose nodes the caller visits in any order.
 *
 * A visit solves the node's LP from its parent's basis, with cuts from the one pool, and narrows
 * the columns' bounds by reduced-cost fixing. Every pruning and every fixing rests on an
 * `ExactBound`; the simplex method's own values only steer.
 */
import type { Deadline } from "../../model/deadline.ts";
import type { Resumable } from "../../model/resumable.ts";
import type { Tour } from "../../model/tour.ts";
import { ColumnSum, type Cut } from "../lp/cuts/inequality.ts";
import { COVERING_CODE, isBranchingCode, RowCodes } from "../lp/cuts/row_code.ts";
import { type LpResult, type Relaxation, tailingOff } from "../lp/relaxation.ts";
import { CUT_AGE, FIRST_NODE_CUTTING, NODE_CUTTING, type TreeTuning } from "../parameters.ts";
import { Branching, type Side } from "./branching.ts";
import { Candidates, type TrialGains } from "./branching_candidates.ts";
import type { NodeProver } from "./node_prover.ts";
import { TreeDepth } from "./tree_depth.ts";
import {
  aliveColumns,
  type Basis,
  type Decision,
  type Snapshot,
  type TreeNode,
} from "./tree_node.ts";

/** What a visit teaches about later branchings: a trial's gains, or the gain of a whole level. */
export type Lesson = TrialGains | [levelGain: number];

export class BranchAndCut {
  visits = 0;
  /** The LP of the last visit. */
  result!: LpResult;
  /** A row that holds at every node from now on. */
  coveringRow?: ColumnSum;
  /** Records the search, while there is one. */
  prover?: NodeProver;
  /** Where a node starts that has no basis of its own. Whoever makes the root sets it. */
  rootBasis!: Basis;
  /** Told of each lesson of its own visits. */
  onLesson?: (lesson: Lesson) => void;
  readonly depth = new TreeDepth();
  readonly codes: RowCodes;
  readonly #branching: Branching;

  constructor(readonly lp: Relaxation, readonly tuning: Partial<TreeTuning> = {}) {
    this.codes = new RowCodes(lp.quotient);
    this.#branching = new Branching(
      new Candidates(lp),
      (trial) => this.#teach(trial),
      tuning.trials,
    );
  }

  /** Takes a lesson, which may come from another thread or an earlier run. */
  learn(lesson: Lesson): void {
    if (lesson.length === 1) this.depth.add(lesson[0]);
    else this.#branching.candidates.learn(lesson);
  }

  /** Puts cuts of another thread, or of an earlier run, into the pool. */
  learnCuts(codes: string[]): void {
    for (const code of codes) this.lp.pool.keep(this.codes.rowOf(code) as Cut);
  }

  #teach(lesson: Lesson): void {
    this.learn(lesson);
    this.onLesson?.(lesson);
  }

  /** Effort so far, in entries read. */
  get work(): number {
    return this.lp.work + this.lp.pool.work;
  }

  /** The LP as it stands, as a root. */
  root(bound: number): TreeNode {
    const from = this.#snapshot();
    this.rootBasis = from.basis!;
    return { from, decisions: [], bound, estimate: bound, transcript: this.prover?.root };
  }

  /** What is left of the node just visited, once for each list of further decisions. */
  children({ bound, transcript }: TreeNode, sides: Side[]): TreeNode[] {
    const from = this.#snapshot();
    const { value } = this.result.bound;
    return sides.map(({ decisions, gain }) => ({
      from,
      decisions: decisions.map((one) => "row" in one ? { row: this.codes.codeOf(one.row) } : one),
      bound,
      estimate: value + gain,
      parentValue: decisions.length > 0 ? value : undefined,
      transcript,
    }));
  }

  /** What is left of the node just visited. */
  remainder(node: TreeNode): TreeNode {
    return this.children(node, [{ decisions: [], gain: 0 }])[0];
  }

  /** Solves a node. False if it has no tour of cost at most `limit`, which must be finite. */
  *visit(node: TreeNode, limit: number, deadline: Deadline): Resumable<boolean> {
    if (!this.#enter(node)) return false;
    const { first = FIRST_NODE_CUTTING, node: later = NODE_CUTTING } = this.tuning;
    const { prover, lp, depth } = this;
    const keepCutting = tailingOff(
      () => limit,
      this.visits++ === 0 ? first : later,
      depth.levelGain,
    );
    const result = this.result = yield* lp.solve(limit, { keepCutting, fixing: !prover }, deadline);
    const bound = prover
      ? yield* prover.recordFixing(node.transcript!, result, limit)
      : result.bound.least;
    node.bound = Math.max(node.bound, bound);
    const { parentValue } = node;
    const beyond = lp.model.lattice.ceil(limit + 1);
    if (parentValue !== undefined) {
      this.#teach([Math.max(0, Math.min(result.bound.value, beyond) - parentValue)]);
    }
    if (node.bound <= limit && this.#freeColumn() === undefined) {
      node.bound = this.tour()?.cost ?? Infinity;
      for (const column of lp.alive.column) prover?.unproved.add(column);
    }
    return node.bound <= limit;
  }

  /** False if the decisions contradict the bounds. */
  #enter({ from, decisions }: TreeNode): boolean {
    const { lp, coveringRow } = this;
    const { quotient, bounds: { lower, upper }, model } = lp;
    for (const column of lp.alive.column) lower[column] = upper[column] = 0;
    lp.alive = quotient.list(aliveColumns(from.alive));
    for (const column of lp.alive.column) upper[column] = quotient.capacity(column);
    for (let at = 0; at < from.narrowed.length; at += 3) {
      lower[from.narrowed[at]] = from.narrowed[at + 1];
      upper[from.narrowed[at]] = from.narrowed[at + 2];
    }
    const basis = from.basis ?? this.rootBasis;
    this.loadBasis(basis);
    if (!from.basis) model.addRows(from.branchings.map((code) => this.codes.rowOf(code)));
    if (coveringRow && !basis.rows.includes(COVERING_CODE)) model.addRows([coveringRow]);
    return decisions.every((decision) => this.#impose(decision)) &&
      (!!this.prover || lp.propagate());
  }

  #impose(decision: Decision): boolean {
    const { bounds: { lower, upper }, model } = this.lp;
    if ("row" in decision) return model.addRows([this.codes.rowOf(decision.row)]).length > 0;
    const { column } = decision;
    if (decision.lower > upper[column] || decision.upper < lower[column]) return false;
    lower[column] = Math.max(lower[column], decision.lower);
    upper[column] = Math.min(upper[column], decision.upper);
    return true;
  }

  /** The LP's rows, columns and basis as they stand. */
  saveBasis(): Basis {
    const warm = this.lp.model.save();
    return { ...warm, rows: warm.rows.map((row) => this.codes.codeOf(row)) };
  }

  /** Takes up a saved basis. Until there is a covering row, one that asks for nothing stands in. */
  loadBasis(basis: Basis): void {
    const { model, quotient } = this.lp;
    const rows = basis.rows.map((code) =>
      code === COVERING_CODE
        ? this.coveringRow ?? new ColumnSum(quotient.columns)
        : this.codes.rowOf(code)
    );
    model.restore({ ...basis, rows });
  }

  #snapshot(): Snapshot {
    const { quotient, bounds: { lower, upper } } = this.lp;
    const alive = new Int32Array((quotient.columns + 31) >> 5);
    const narrowed: number[] = [];
    for (const column of this.lp.alive.column) {
      if (upper[column] === 0) continue;
      alive[column >> 5] |= 1 << column;
      if (lower[column] === 0 && upper[column] === quotient.capacity(column)) continue;
      narrowed.push(column, lower[column], upper[column]);
    }
    const basis = this.saveBasis();
    const branchings = basis.rows.filter(isBranchingCode);
    return { alive, narrowed: Int32Array.from(narrowed), branchings, basis };
  }

  /** A column that is not fixed, and one in use if there is such. */
  #freeColumn(): number | undefined {
    const { alive, bounds: { lower, upper } } = this.lp;
    const isFree = (column: number) => lower[column] < upper[column];
    return this.result.flow?.links.column.find(isFree) ?? alive.column.find(isFree);
  }

  /** The LP's solution at the node just visited, if it is a tour. */
  tour(): Tour | undefined {
    const { quotient, alive: { column }, bounds: { lower } } = this.lp;
    const { flow } = this.result;
    if (this.#freeColumn() === undefined) {
      return quotient.tour(
        column,
        column.map((at) => lower[at]),
      );
    }
    return flow?.isIntegral
      ? quotient.tour(flow.links.column, flow.amount.map(Math.round))
      : undefined;
  }

  /** The children of the node just visited. It has none if all its columns are fixed, and at the
   * deadline it is its own. */
  *branch(node: TreeNode, limit: number, deadline: Deadline): Resumable<TreeNode[]> {
    const { flow, bound } = this.result;
    const column = this.#freeColumn();
    if (column === undefined) return [];
    this.lp.dropIdleCuts(CUT_AGE.branching);
    const levels = this.depth.levels(Math.max(limit - bound.value, 0) + this.lp.model.lattice.step);
    const sides = flow && (yield* this.#branching.choose(flow, limit, levels, deadline));
    // A choice made in haste would stay with the tree for all later runs.
    if (deadline.passed()) return [this.remainder(node)];
    const children = this.children(node, sides ?? this.#branching.split(column));
    this.prover?.split(node.transcript!, children);
    return children;
  }
}
