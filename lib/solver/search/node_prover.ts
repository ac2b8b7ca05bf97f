/**
 * Records branch and cut for a certificate.
 *
 * A checker knows cities and arcs, and nothing of twins, edges or the LP. So each node's duals are
 * lifted and priced as it will price them, and the node keeps only what that proves: a column goes
 * when all its arcs do. Each branching is a split on how many of a tour's arcs lie in some blocks.
 */
import type { Step } from "../../model/certificate.ts";
import { type Arc, filterArcs } from "../../model/graph.ts";
import type { Resumable } from "../../model/resumable.ts";
import type { AtomInequality } from "../lp/cuts/inequality.ts";
import { Lifting, type SplitSide } from "../lp/lift.ts";
import type { LpResult, Relaxation } from "../lp/relaxation.ts";
import { boundValue } from "../pricing/dual_bound.ts";
import type { Proof } from "../pricing/proof.ts";
import { fixByReducedCost, graphBound } from "../pricing/reduced_cost_fixing.ts";
import { aliveColumns, type Decision, type Transcript, type TreeNode } from "./tree_node.ts";

export class NodeProver {
  readonly root: Transcript = { steps: [], path: [] };
  /** The columns of leaves that the search could close but their duals could not. */
  readonly unproved = new Set<number>();
  readonly #lifting: Lifting;

  constructor(readonly lp: Relaxation, readonly proof: Proof) {
    this.#lifting = new Lifting(lp.quotient.symmetry);
  }

  /** Fixes the columns that the node's LP rules out, and returns the bound that it proves. */
  *recordFixing({ steps, path }: Transcript, result: LpResult, limit: number): Resumable<number> {
    const { lp } = this;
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
    const sides = children.map((child) => {
      const side = this.#side(child.decisions[0], child === children[0]);
      return child.transcript = { steps: [], path: [...transcript.path, side] };
    });
    transcript.sides = sides.sort((a, b) => a.path.at(-1)!.row.sign - b.path.at(-1)!.row.sign);
  }

  /**
   * Confines a node to the tours that use one of the `wanted` columns, by a split whose other side
   * needs no steps. `version` tells one covering row from the next. False if the node has none of them.
   */
  confine(node: TreeNode, wanted: (column: number) => boolean, version: number): boolean {
    const { path } = node.transcript!;
    if (path.some((side) => side.covering === version)) return true;
    const blocks = this.#lifting.blocksOf(
      this.lp.quotient,
      aliveColumns(node.from.alive).filter(wanted),
    );
    if (blocks.length === 0) return false;
    const sides: SplitSide[] = [
      { row: { blocks, sign: -1, rhs: 0, cut: false } },
      { row: { blocks, sign: 1, rhs: 1, cut: false }, covering: version },
    ];
    node.transcript!.sides = sides.map((side) => ({ steps: [], path: [...path, side] }));
    node.transcript = node.transcript!.sides[1];
    return true;
  }

  /** Confines the root to the tours that lack one of these edges, which the LP's covering row stands for. */
  lacking(edges: Arc[]): void {
    const blocks = edges.map((ends) => ({
      tails: Int32Array.from(ends),
      heads: Int32Array.from(ends),
    }));
    this.root.path.push({
      row: { blocks, sign: -1, rhs: edges.length - 1, cut: false },
      covering: 0,
    });
  }

  #side(decision: Decision, first: boolean): SplitSide {
    if ("row" in decision) return { row: this.#lifting.row(decision.row as AtomInequality) };
    const { column, lower, upper } = decision;
    const blocks = this.#lifting.blocksOf(this.lp.quotient, [column]);
    return {
      column,
      row: { blocks, sign: first ? -1 : 1, rhs: first ? upper : lower, cut: false },
    };
  }

  /** The steps of the whole tree so far. */
  steps(): Step[] {
    const steps: Step[] = [];
    const waiting: (Transcript | Step)[] = [this.root];
    for (let next; (next = waiting.pop());) {
      if ("rule" in next) {
        steps.push(next);
        continue;
      }
      steps.push(...next.steps);
      if (!next.sides) continue;
      const [atMost, above] = next.sides;
      const { row } = atMost.path.at(-1)!;
      const blocks = row.blocks.map((
        { tails, heads },
      ): [number[], number[]] => [[...tails], [...heads]]);
      steps.push({ rule: "split", blocks, most: row.rhs });
      waiting.push({ rule: "join" }, above, { rule: "else" }, atMost);
    }
    return steps;
  }
}
