/**
 * Records branch and cut for a certificate.
 *
 * A checker knows cities and arcs, and nothing of twins, edges or the LP. So each node's duals are
 * lifted and priced as it will price them, and the node keeps only what that proves: a column goes
 * when all its arcs do. Each branching is a split on how many of a tour's arcs lie in some blocks.
 */
import type { SplitStep } from "../../model/certificate.ts";
import { filterArcs } from "../../model/graph.ts";
import type { Resumable } from "../../model/resumable.ts";
import type { AtomInequality } from "../lp/cuts/inequality.ts";
import type { RowCodes } from "../lp/cuts/row_code.ts";
import { Lifting, type SplitSide } from "../lp/lift.ts";
import type { LpResult, Relaxation } from "../lp/relaxation.ts";
import { boundValue } from "../pricing/dual_bound.ts";
import type { Proof } from "../pricing/proof.ts";
import { fixByReducedCost, graphBound } from "../pricing/reduced_cost_fixing.ts";
import type { Block } from "../pricing/row.ts";
import { packRising, unpackRising } from "../structures/integer_text.ts";
import {
  aliveColumns,
  type Decision,
  type ProofSide,
  type Transcript,
  type TreeNode,
} from "./tree_node.ts";

export class NodeProver {
  /** The columns of leaves that the search could close but their duals could not. */
  readonly unproved = new Set<number>();
  readonly #lifting: Lifting;
  readonly #lifted = new WeakMap<ProofSide, SplitSide>();

  /** `root` is where its record starts, which may be below the root of the whole tree. */
  constructor(
    readonly lp: Relaxation,
    readonly codes: RowCodes,
    readonly proof: Proof,
    readonly root: Transcript = { steps: [], path: [] },
  ) {
    this.#lifting = new Lifting(lp.quotient.symmetry);
  }

  /** Fixes the columns that the node's LP rules out, and returns the bound that it proves. */
  *recordFixing(transcript: Transcript, result: LpResult, limit: number): Resumable<number> {
    const { lp } = this;
    const { steps } = transcript;
    const path = transcript.path.map((side) => this.#lift(side));
    const { quotient, bounds: { lower, upper } } = lp;
    const { graph, columnOf, symmetry: { kindOf } } = quotient;
    const arcs = filterArcs(graph, (_tail, _head, _cost, arc) => upper[columnOf[arc]] > 0);
    if (arcs.first.some((start, city) => start === arcs.first[city + 1])) {
      steps.push({ rule: "degree" });
      return Infinity;
    }
    const duals = yield* graphBound(arcs, this.#lifting.multipliers(quotient, result, path), limit);
    const kept = (yield* fixByReducedCost(arcs, duals, limit)).graph;
    const active = new Uint8Array(quotient.columns);
    for (let tail = 0, arc = 0; tail < graph.n; tail++) {
      for (; arc < kept.first[tail + 1]; arc++) {
        active[quotient.find(kindOf[tail], kindOf[kept.head[arc]])] = 1;
      }
    }
    steps.push({ rule: "duals", ...this.proof.duals(duals, path.map(({ row }) => row)) });
    // A column that a branching asks for is left to the LP, which has the split to rule it out with.
    for (const column of lp.alive.column) {
      if (!active[column] && lower[column] === 0) upper[column] = 0;
    }
    lp.forgetDead();
    return lp.model.lattice.ceil(boundValue(duals));
  }

  /** Gives the two children of a node their transcripts. */
  split(transcript: Transcript, children: TreeNode[]): void {
    const sides = children.map((child, at) => {
      const side = { decision: child.decisions[0], first: at === 0 };
      return child.transcript = { steps: [], path: [...transcript.path, side] };
    });
    const rowOf = ({ path }: Transcript) => this.#lift(path.at(-1)!).row;
    sides.sort((a, b) => rowOf(a).sign - rowOf(b).sign);
    const { blocks, rhs } = rowOf(sides[0]);
    transcript.split = { step: splitStep(blocks, rhs), sides };
  }

  /**
   * Confines a node to the tours that use one of the `wanted` columns, by a split whose other side
   * needs no steps. `version` tells one covering row from the next. False if the node has none of them.
   */
  confine(node: TreeNode, wanted: (column: number) => boolean, version: number): boolean {
    const transcript = node.transcript!;
    const { path } = transcript;
    if (path.some((side) => "covering" in side && side.covering === version)) return true;
    const columns = aliveColumns(node.from.alive).filter(wanted);
    if (columns.length === 0) return false;
    const side = { covering: version, columns: packRising(columns) };
    node.transcript = { steps: [], path: [...path, side] };
    const step = splitStep(this.#lift(side).row.blocks, 0);
    transcript.split = { step, sides: [{ steps: [], path }, node.transcript] };
    return true;
  }

  /** The side by cities. That of a branching's row is the one which the LP's duals will name. */
  #lift(side: ProofSide): SplitSide {
    if ("decision" in side && "row" in side.decision) {
      const code = side.decision.row;
      const inModel = this.lp.model.rows.find(({ row }) => (row as AtomInequality).code === code);
      return { row: this.#lifting.row(inModel?.row as AtomInequality ?? this.codes.rowOf(code)) };
    }
    if (!this.#lifted.has(side)) this.#lifted.set(side, this.#liftColumns(side));
    return this.#lifted.get(side)!;
  }

  #liftColumns(side: ProofSide): SplitSide {
    const blocksOf = (columns: Iterable<number>) =>
      this.#lifting.blocksOf(this.lp.quotient, columns);
    if ("covering" in side) {
      const blocks = blocksOf(unpackRising(side.columns));
      return { row: { blocks, sign: 1, rhs: 1, cut: false }, covering: true };
    }
    if ("lacking" in side) {
      const blocks = side.lacking.map((edge) => Int32Array.from(edge))
        .map((ends) => ({ tails: ends, heads: ends }));
      return { row: { blocks, sign: -1, rhs: blocks.length - 1, cut: false }, covering: true };
    }
    const { column, lower, upper } = side.decision as Exclude<Decision, { row: string }>;
    const [sign, rhs] = side.first ? [-1, upper] as const : [1, lower] as const;
    return { column, row: { blocks: blocksOf([column]), sign, rhs, cut: false } };
  }
}

function splitStep(blocks: Block[], most: number): SplitStep {
  return {
    rule: "split",
    blocks: blocks.map(({ tails, heads }) => [[...tails], [...heads]]),
    most,
  };
}
