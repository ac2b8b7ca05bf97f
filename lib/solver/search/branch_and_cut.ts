/**
 * Branch and cut (Padberg and Rinaldi, 1991) on the subtour LP, as a tree whose nodes the caller
 * visits in any order.
 *
 * A visit solves the node's LP, drops the arcs that its reduced costs rule out and draws the
 * consequences. Every pruning and every drop rests on `exactBound`; the solver's own values only
 * steer. What to do with a node that survives is the caller's job: see `branch_to_optimum.ts`,
 * `decide_in_bulk.ts`, `count/list_tours.ts` and `reduction/shallow_branching.ts`.
 */
import type { Highs } from "highs";
import type { Deadline } from "../../model/deadline.ts";
import { filterArcs } from "../../model/graph.ts";
import type { Resumable } from "../../model/resumable.ts";
import { type Tour, tourCost } from "../../model/tour.ts";
import type { ExactBound } from "../lp/exact_bound.ts";
import { type Cutting, type LpResult, type LpSeed, SubtourLp } from "../lp/subtour_lp.ts";
import {
  NODE_CUTTING,
  NODE_SEARCH_SHARE,
  ROOT_CUTTING,
  STRONG_BRANCHING_PIVOTS,
} from "../parameters.ts";
import { boundValue, slackAt } from "../pricing/dual_bound.ts";
import { type PricedGraph, withPrices } from "../pricing/priced_graph.ts";
import { obeys } from "../pricing/row.ts";
import { cycles } from "../structures/cycles.ts";
import { Domain } from "../structures/domain.ts";
import { Marks } from "../structures/marks.ts";
import {
  arcCandidate,
  arcCandidates,
  type BranchingCandidate,
  classCandidates,
  type Decision,
  setCandidates,
} from "./branching_candidates.ts";
import { StrongBranching } from "./strong_branching.ts";
import { twinClasses } from "./twin_classes.ts";

export interface TreeNode {
  parent?: TreeNode;
  /** What sets the node apart from its parent, and then the arcs dropped at it. */
  decisions: Decision[];
  /** No tour of the node costs less. */
  bound: number;
}

/** A node's living arcs as a graph of their own. `arcs` gives each one's index in the tree's. */
export interface NodeGraph {
  priced: PricedGraph;
  arcs: number[];
}

export class BranchAndCut {
  readonly domain: Domain;
  readonly lp: SubtourLp;
  readonly root: TreeNode;
  visits = 0;
  /** Hears of each bound just before it drops arcs. */
  onBound?: (bound: ExactBound) => void;
  /** The nodes in force, from the root down, each with the domain's state before it. */
  readonly #path: { node: TreeNode; trailSize: number }[] = [];
  readonly #branching = new StrongBranching();
  #classOf?: Int32Array;
  #result!: LpResult;
  #limit = Infinity;

  /** Dispose of it after use. */
  constructor(highs: Highs, priced: PricedGraph, seed: LpSeed, readonly deadline: Deadline) {
    this.domain = new Domain(priced.graph);
    this.lp = new SubtourLp(highs, this.domain, priced.reduced, seed, deadline);
    this.root = { decisions: [], bound: priced.base / priced.scale };
  }

  dispose(): void {
    this.lp.dispose();
  }

  /** The node last visited. */
  get node(): TreeNode {
    return this.#path.at(-1)!.node;
  }

  /** The LP of the last visit. It holds until the LP is used again. */
  get result(): LpResult {
    return this.#result;
  }

  /**
   * Solves a node. False if it has no tour of cost at most `limit`, which must be finite. The first
   * visit adds only subtour cuts once the LP's work has reached `cutUntil`.
   */
  *visit(node: TreeNode, limit: number, cutUntil?: number): Resumable<boolean> {
    this.#limit = limit;
    if (!this.#moveTo(node)) return false;
    const first = this.visits++ === 0 ? { ...ROOT_CUTTING, until: cutUntil } : NODE_CUTTING;
    for (let cutting: Cutting | undefined = first;; cutting = undefined) {
      const { bound, solution } = this.#result = yield* this.lp.solve(limit, cutting);
      node.bound = Math.max(node.bound, bound.base / bound.scale);
      if (!this.fixByReducedCost(bound)) return false;
      if (!solution || solution.support.every((arc) => this.domain.alive[arc])) return true;
    }
  }

  /** Drops from the present node the arcs that `bound` rules out. False if no tour is left. */
  fixByReducedCost(bound: ExactBound): boolean {
    const { domain } = this;
    const { first, end, arcs } = domain.out;
    const slack = slackAt(bound, this.#limit);
    const { decisions } = this.node;
    this.onBound?.(bound);
    for (let city = 0; city < domain.n && slack >= 0; city++) {
      for (let at = end[city] - 1; at >= first[city]; at--) {
        if (bound.reduced[arcs[at]] <= slack) continue;
        decisions.push(arcs[at]);
        domain.remove(arcs[at]);
      }
    }
    return slack >= 0 && domain.propagate();
  }

  #moveTo(target: TreeNode): boolean {
    const line: TreeNode[] = [];
    const path = this.#path;
    for (let node: TreeNode | undefined = target; node; node = node.parent) line.push(node);
    line.reverse();
    // The target is always entered afresh, since its caller may have added decisions.
    let shared = 0;
    while (shared < line.length - 1 && path[shared]?.node === line[shared]) shared++;
    while (path.length > shared) {
      const { node, trailSize } = path.pop()!;
      this.#leave(node.decisions, trailSize);
    }
    return line.slice(shared).every((node) => {
      path.push({ node, trailSize: this.domain.trailSize });
      return this.#enter(node.decisions);
    });
  }

  #enter(decisions: Decision[]): boolean {
    for (const decision of decisions) {
      if (typeof decision === "number") this.domain.decide(decision);
      else this.lp.model.setActive(decision, true);
    }
    return this.domain.propagate();
  }

  #leave(decisions: Decision[], trailSize: number): void {
    this.domain.undo(trailSize);
    for (const row of decisions) if (typeof row !== "number") this.lp.model.setActive(row, false);
  }

  /** A test of whether a tour obeys the rows that branching has put in force. */
  rowTest(): (tour: Tour) => boolean {
    const rows = this.lp.model.activeRows.filter((row) => !row.cut);
    const marks = new Marks(this.domain.n);
    return ({ successor }) => rows.every((row) => obeys(row, successor, marks));
  }

  /** What an assignment search may spend at a node: a share of what the LP spends on one. */
  get searchWorkLimit(): number {
    return NODE_SEARCH_SHARE * this.lp.work / this.visits;
  }

  /** The LP's solution, if it is a tour. */
  lpTour(): Tour | undefined {
    const { solution } = this.#result;
    const { n, tail, head, graph } = this.domain;
    if (solution?.support.length !== n || solution.artificial) return undefined;
    const successor = new Int32Array(n).fill(-1);
    for (const arc of solution.support) successor[tail[arc]] = head[arc];
    if (new Set(successor).add(-1).size <= n || cycles(successor).length > 1) return undefined;
    return { successor, cost: tourCost(graph, successor) };
  }

  /** The present node, priced for an `AssignmentSearch`. */
  nodeGraph(): NodeGraph {
    const { bound } = this.#result;
    const { graph, alive } = this.domain;
    const arcs: number[] = [];
    const living = filterArcs(
      graph,
      (_tail, _head, _cost, arc) => !!alive[arc] && !!arcs.push(arc),
    );
    const reduced = Float64Array.from(arcs, (arc) => bound.reduced[arc]);
    return { priced: withPrices(living, reduced, bound), arcs };
  }

  /** A child of the present node. */
  child(decisions: Decision[]): TreeNode {
    return { parent: this.node, decisions, bound: this.node.bound };
  }

  /** Branches at the present node, which must have a free city: the lower side, then the upper. */
  *branch(arcsOnly = false): Resumable<TreeNode[]> {
    const { domain } = this;
    const { solution } = this.#result;
    let candidates: BranchingCandidate[] = [];
    if (solution && !arcsOnly) {
      candidates = classCandidates(domain, solution, this.#classOf ??= twinClasses(domain.graph));
      if (candidates.length > 0) {
        candidates.push(
          ...setCandidates(domain, this.lp.flowOf(solution), this.lp.pool.subtourCuts),
        );
      }
    }
    if (solution && candidates.length === 0) candidates = arcCandidates(solution);
    if (candidates.length === 0) candidates = [arcCandidate(this.#anyFreeArc(), 0.5)];
    if (candidates.length === 1) return candidates[0].sides().map((side) => this.child(side));
    const restore = this.lp.model.keepBasis();
    const gains = (candidate: BranchingCandidate) =>
      candidate.sides().map((side) => this.#tryOut(side, restore));
    const chosen = yield* this.#branching.choose(candidates, gains);
    return chosen.sides().map((side) => this.child(side));
  }

  #anyFreeArc(): number {
    const { forced, tail, out, free } = this.domain;
    const used = this.#result.solution?.support.find((arc) => forced[tail[arc]] < 0);
    return used ?? out.arcs[out.first[free[0]]];
  }

  #tryOut(side: Decision[], restore: () => void): number {
    const { trailSize } = this.domain;
    const { value } = this.#result;
    const room = Math.max(this.#limit - value, 0) + 0.5;
    if (this.deadline.passed()) return 0;
    const reached = this.#enter(side)
      ? this.lp.model.run(this.deadline, STRONG_BRANCHING_PIVOTS)
      : Infinity;
    this.#leave(side, trailSize);
    restore();
    return Math.min(Math.max(reached - value, 0), room) || 0;
  }
}

/** The least cost of a tour at the node. */
export function nodeBound(node: TreeNode): number {
  return boundValue({ base: node.bound, scale: 1 });
}

/** Removes and returns the node of least bound. */
export function popBestBound<Node extends { bound: number }>(open: Node[]): Node | undefined {
  let least = open.length - 1;
  for (let k = least - 1; k >= 0; k--) if (open[k].bound < open[least].bound) least = k;
  return open.splice(least, 1)[0];
}
