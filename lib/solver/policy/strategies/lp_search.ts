/**
 * The policy on the LP: cut and fix arcs at the root, and then branch.
 *
 * Tour improvement takes turns with both. Each turn gets a share of the work that the LP has had,
 * so an easy instance spends little on it, and a hard one gets ever larger populations.
 * Nodes are taken best bound first, so near its end the tree gains little from a better tour.
 */
import type { Deadline } from "../../../model/deadline.ts";
import { filterArcs, type Graph } from "../../../model/graph.ts";
import type { Resumable } from "../../../model/resumable.ts";
import { type Relaxation, tailingOff } from "../../lp/relaxation.ts";
import type { RootLp } from "../../lp/root_lp.ts";
import {
  CUTS_FIRST,
  IMPROVE_TURNS,
  ROOT_TURN,
  rootCutting,
  SECONDS_AN_ARC,
  TREE_MOST_ARCS,
  type WorkLimits,
} from "../../parameters.ts";
import { boundValue, type DualBound } from "../../pricing/dual_bound.ts";
import { countKept, fixByReducedCost } from "../../pricing/reduced_cost_fixing.ts";
import type { Target, TreeControl, TreeSearch } from "../../search/tree_search.ts";
import type { Incumbent } from "../../structures/incumbent.ts";
import { flowByCity, type Guide } from "./improver.ts";

/**
 * The stage's search that runs this one. It is passed to each call and never kept, since this one
 * may outlive its stage.
 */
export interface SearchHost {
  readonly solver: {
    readonly graph: Graph;
    readonly deadline: Deadline;
    readonly limits: WorkLimits;
    count(name: string, amount: number): void;
    improve(best: Incumbent, workLimit: number, guide: Guide): Resumable;
  };
  readonly target: Target;
  recordFixing(duals: DualBound): void;
  newTree(relaxation: Relaxation, bound: number): TreeSearch;
  onTree(tree: TreeSearch, work: (control: TreeControl) => Resumable): Resumable;
}

export class LpSearch {
  tree?: TreeSearch;
  /** The LP's work when the tour was last improved, and the turns since one found a better tour. */
  turns = { improvedAt: 0, fruitless: 0 };
  readonly #firstBound: number;
  #counted = { lpPivots: 0, lpNodes: 0 };

  /** Takes the root for its own. */
  constructor(readonly root: RootLp) {
    this.#counted.lpPivots = root.pivots;
    this.#firstBound = this.bound;
  }

  /** No tour within the limit costs less. */
  get bound(): number {
    return this.tree?.queue.bound ?? boundValue(this.root.duals);
  }

  /** About as many as `activeArcs` has, and quickly found, for progress. */
  arcsLeft(limit: number): number {
    const { graph, relaxation: { quotient } } = this.root;
    const share = this.tree ? this.tree.queue.activeColumns(limit).length / quotient.columns : 1;
    return Math.max(graph.n, Math.round(share * graph.cost.length));
  }

  /** Holds every tour that costs at most `limit`. */
  activeArcs(limit: number): Graph {
    const { root, tree } = this;
    if (!tree) return root.graph;
    const { graph, columnOf, columns } = root.relaxation.quotient;
    const active = new Uint8Array(columns);
    for (const column of tree.activeColumns(limit)) active[column] = 1;
    return filterArcs(graph, (_tail, _head, _cost, arc) => active[columnOf[arc]] === 1);
  }

  /** Goes on until the optimum is proved, or for as long as `goOn` says. */
  *proveOptimum(host: SearchHost, goOn: (work: number) => boolean): Resumable {
    const { root } = this;
    const { target, solver: { deadline } } = host;
    const going = () => !target.best.proved && goOn(root.work) && !deadline.passed();
    if (!this.tree) yield* this.#cutRoot(host, goOn);
    while (!this.tree && going()) {
      if (root.graph.cost.length <= TREE_MOST_ARCS) yield* this.startTree(host);
      else {
        yield* this.#improve(host, IMPROVE_TURNS.growth * this.turns.improvedAt);
        yield* this.#fixArcs(host, 1);
      }
    }
    const improve = () => this.#improve(host, this.#workAtStake(target.best));
    function* goOnImproving(): Resumable<boolean> {
      if (!goOn(root.work)) return false;
      yield* improve();
      return true;
    }
    const { tree } = this;
    if (tree) {
      yield* host.onTree(
        tree,
        (control) => tree.proveOptimum(target, { ...control, goOn: goOnImproving }),
      );
    }
    this.count(host);
  }

  /** Starts the tree on the arcs that are left, unless it has started. */
  *startTree(host: SearchHost): Resumable<TreeSearch> {
    if (this.tree) return this.tree;
    const { root } = this;
    yield* this.#fixArcs(host, 1);
    host.recordFixing(root.duals);
    host.solver.deadline.holdBack(SECONDS_AN_ARC * root.graph.cost.length);
    yield* root.takeAllArcs();
    return this.tree = host.newTree(root.relaxation, boundValue(root.duals));
  }

  /** Adds the work since the last call to the stage's counters. */
  count({ solver }: SearchHost): void {
    const { root, tree } = this;
    const now = {
      lpPivots: root.pivots + (tree?.helped.pivots ?? 0),
      lpNodes: tree?.counts.visits ?? 0,
    };
    solver.count("lpPivots", now.lpPivots - this.#counted.lpPivots);
    solver.count("lpNodes", now.lpNodes - this.#counted.lpNodes);
    this.#counted = now;
  }

  /** Rounds of cuts, in turns with tour improvement and fixing, until their gains tail off. */
  *#cutRoot(host: SearchHost, goOn: (work: number) => boolean): Resumable {
    const { root } = this;
    const { target: { best, limit }, solver: { graph: { n }, deadline } } = host;
    const gains = tailingOff(limit, rootCutting(n));
    if (n <= CUTS_FIRST.cities && !best.proved) {
      let rounds = 0;
      const keepCutting = () => rounds++ < CUTS_FIRST.rounds && goOn(root.work);
      yield* root.solve(limit(), { keepCutting }, deadline);
    }
    for (let gaining = true, most = ROOT_TURN.rounds;; most += ROOT_TURN.rounds) {
      best.raise(boundValue(root.duals));
      const tour = root.tour();
      if (tour) best.offer(tour);
      const before = best.limit;
      yield* this.#improve(host, this.#workAtStake(best, gaining));
      // Beside a smaller gap, the same gains may be worth more rounds.
      gaining ||= best.limit < before;
      if (!gaining || best.proved || deadline.passed()) break;
      yield* this.#fixArcs(host, ROOT_TURN.kept);
      let rounds = 0;
      const keepCutting = (value: number) =>
        rounds++ < most &&
        (gaining &&= value <= best.limit + 1e-6 && goOn(root.work) && gains(value));
      yield* root.solve(limit(), { keepCutting }, deadline);
      gaining &&= rounds > most;
    }
    yield* this.#fixArcs(host, 1);
  }

  /** The LP's work so far, but less if the search seems near its end, when a better tour saves little. */
  #workAtStake({ limit }: Incumbent, gaining = false): number {
    const { root, tree } = this;
    if (tree) return Math.min(root.work, IMPROVE_TURNS.ahead * tree.workLeft(limit));
    const gapLeft = (limit + 1 - this.bound) / (limit + 1 - this.#firstBound);
    const least = IMPROVE_TURNS.gapLeft * (gaining ? 1 : IMPROVE_TURNS.stalled);
    return this.turns.improvedAt > 0 && gapLeft < least ? 0 : root.work;
  }

  *#improve({ solver, target: { best } }: SearchHost, work: number): Resumable {
    const { duals, graph: arcs } = this.root;
    if (work < IMPROVE_TURNS.growth * this.turns.improvedAt) return;
    const latest = this.tree?.tree.result?.flow ?? this.root.flow;
    const flow = latest && flowByCity(latest);
    this.turns.improvedAt = work;
    const { tour } = best;
    const earned = work * IMPROVE_TURNS.fading ** this.turns.fruitless;
    yield* solver.improve(best, solver.limits.improve(solver.graph.n, earned), {
      arcs,
      duals,
      flow,
    });
    this.turns.fruitless = best.tour === tour ? this.turns.fruitless + 1 : 0;
  }

  /** Drops the arcs that the root's bound rules out, if that leaves at most a `share` of them. */
  *#fixArcs(host: SearchHost, share: number): Resumable {
    const { root } = this;
    const { deadline, limits } = host.solver;
    const limit = host.target.limit();
    const { graph, duals } = root;
    const most = Math.min(
      share * graph.cost.length - 1,
      deadline.passed() ? limits.lateArcs : Infinity,
    );
    if (boundValue(duals) > limit || (yield* countKept(graph, duals, limit, most)) > most) return;
    root.restrict((yield* fixByReducedCost(graph, duals, limit)).graph);
    host.recordFixing(duals);
  }
}
