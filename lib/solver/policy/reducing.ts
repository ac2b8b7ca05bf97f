/** How far one reduction goes: each stronger means is tried only while many arcs are left. */
import { filterArcs, type Graph, type SparseGraph } from "../../model/graph.ts";
import type { Instance } from "../../model/record.ts";
import type { Resumable } from "../../model/resumable.ts";
import { fewEnoughArcs, TOO_FEW_FOR_LP } from "../parameters.ts";
import { boundValue, type DualBound, slackAt } from "../pricing/dual_bound.ts";
import type { PricedGraph } from "../pricing/priced_graph.ts";
import type { Proof } from "../pricing/proof.ts";
import { fixByReducedCost } from "../pricing/reduced_cost_fixing.ts";
import { crossLimits } from "../reduction/limit_crossing.ts";
import { NOT_FAT, type Witnesses } from "../search/witnesses.ts";
import { Domain } from "../structures/domain.ts";
import type { Incumbent } from "../structures/incumbent.ts";
import { decideArcs } from "./decide_arcs.ts";
import { OptimumSearch } from "./optimum_search.ts";
import type { SolveOptions } from "./options.ts";
import { limitFor } from "./read_bounds.ts";
import { keepToProof } from "./recorded_search.ts";
import type { Solver } from "./solver.ts";

export class Reducing {
  readonly search: OptimumSearch;
  /** The bound that it has come to, and whether the deadline cut that short. */
  method: "assignment" | "subtour";
  boundStopped: boolean;
  /** Whether the tour may be bettered, as it may if it was left to `auto`. */
  readonly free: boolean;
  /** Whether it has looked for a better tour. */
  searched = false;
  readonly #auto: boolean;
  #last?: { limit: number; duals: DualBound; priced: PricedGraph };

  constructor(
    readonly record: Instance,
    readonly solver: Solver,
    readonly best: Incumbent,
    readonly options: SolveOptions,
    readonly proof?: Proof,
  ) {
    const given = best.tour?.cost ?? best.ceiling;
    this.method = record.lower!.method;
    this.boundStopped = !solver.assignment.successor;
    this.#auto = !record.settings?.lower && options.tau === undefined;
    this.free = !record.settings?.upper && !!best.tour && (this.#auto || this.method === "subtour");
    const limit = () => limitFor(record, this.free ? best.tour!.cost : given);
    this.search = new OptimumSearch(solver, { best, limit }, proof);
  }

  get limit(): number {
    return this.search.target.limit();
  }

  /** For progress. */
  get arcsLeft(): number | undefined {
    return this.search.lp?.arcsLeft(this.limit) ?? this.#last?.priced.reduced.length;
  }

  /** The arcs that are left, or nothing if there was no time to drop any. */
  *run(): Resumable<Graph | undefined> {
    if (this.method === "assignment") {
      const open = this.#auto && !this.boundStopped;
      if (!open || (yield* this.#assignmentServes())) return yield* this.#cross();
      if (this.#mayRecurse) return yield* this.#recurse();
      this.method = "subtour";
    }
    this.searched = true;
    const lp = yield* this.search.startLp();
    this.boundStopped = this.solver.deadline.expired;
    if (lp && this.options.reducer !== "reduced-cost") return yield* this.#crossOnLp();
    const { solver } = this;
    if (this.free) {
      yield* solver.improve(this.best, solver.limits.improve(solver.graph.n, Infinity));
    }
    return yield* this.#cross();
  }

  /** Whether the assignment bound leaves few arcs, if need be after a short search. */
  *#assignmentServes(): Resumable<boolean> {
    const { solver, best } = this;
    const few = fewEnoughArcs(solver.graph.n, this.record.input.arcs);
    if (yield* this.#leavesAtMost(few)) return true;
    this.searched = true;
    if (this.free) yield* solver.deepen(best, solver.firstTryWorkLimit);
    const hard = this.free && !best.proved;
    // Where the tour meets the bound, what is left is ties, which no bound removes.
    return boundValue(solver.assignment) >= (best.tour?.cost ?? best.ceiling) ||
      (yield* this.#leavesAtMost(hard ? few : Math.max(few, TOO_FEW_FOR_LP)));
  }

  *#leavesAtMost(most: number): Resumable<boolean> {
    // Shortest paths seldom remove more than nine tenths of what reduced costs leave.
    if (yield* this.solver.leavesMore(this.limit, 10 * most)) return false;
    return (yield* this.#priced()).reduced.length <= most;
  }

  /** The active arcs, found again only if the limit or the bound has moved. */
  *#priced(): Resumable<PricedGraph> {
    const { limit, solver } = this;
    const { duals } = solver;
    if (this.#last?.limit !== limit || this.#last.duals !== duals) {
      this.#last = { limit, duals, priced: yield* solver.priced(limit, this.options.reducer) };
    }
    return this.#last.priced;
  }

  /** Crosses once, on the solver's bound. */
  *#cross(): Resumable<Graph | undefined> {
    const { solver, limit } = this;
    const { duals, deadline } = solver;
    if (duals.base === Infinity) return undefined;
    const late = deadline.remaining() === 0 &&
      (yield* solver.leavesMore(limit, solver.limits.lateArcs));
    if (late && deadline.passed()) return undefined;
    const { graph, successor } = yield* this.#priced();
    this.proof?.cross(duals, this.options.reducer === "reduced-cost" ? undefined : successor);
    return graph;
  }

  /** A checker would have to run the whole recursion, which takes far longer than the LP's proof. */
  get #mayRecurse(): boolean {
    return this.solver.isTiny && this.free && !this.proof &&
      this.options.reducer !== "reduced-cost";
  }

  /** Keeps just the arcs of optimal tours. */
  *#recurse(): Resumable<Graph | undefined> {
    const { graph, deadline } = this.solver;
    const { tours } = this.search;
    const subsets = yield* this.search.subsets();
    const done = subsets &&
      (yield* subsets.witnesses(this.limit, deadline, (tour) => tours.push(tour)));
    if (!done) return yield* this.#cross();
    return filterArcs(graph, (tail, head) => tours.some((tour) => tour[tail] === head));
  }

  /**
   * Cuts and branches for a while, and if that proves the optimum, decides arcs with the work that
   * is left. Then it crosses the rest, and applies the degree rules.
   */
  *#crossOnLp(): Resumable<Graph> {
    const { search, solver, proof } = this;
    const most = solver.limits.reduction(solver.graph.n);
    yield* search.branchAndCut((work) => work < most);
    const witnesses = yield* this.decide(() => search.lp!.root.work < most);
    const active = witnesses?.arcsIn(solver.graph, NOT_FAT) ?? search.lp!.activeArcs(this.limit);
    search.lp!.endProof();
    if (active.cost.length > solver.limits.lateArcs) return active;
    const domain = new Domain(yield* this.crossAgain(active, search.lp!.root.duals));
    const open = domain.propagate();
    proof?.degreeRule();
    return filterArcs(domain.graph, (_tail, _head, _cost, arc) => open && domain.alive[arc] === 1);
  }

  /** Decides arcs for as long as `hasWork` says, if the limit is that of a proved optimum. */
  *decide(hasWork: () => boolean): Resumable<Witnesses | undefined> {
    const { search, best, proof, record } = this;
    const atOptimum = best.proved && best.tour && this.limit === limitFor(record, best.tour.cost);
    if (!atOptimum || !hasWork() || this.solver.deadline.passed()) return undefined;
    const witnesses = yield* decideArcs(search, hasWork);
    if (witnesses && proof) keepToProof(search, witnesses);
    return witnesses;
  }

  /**
   * A node holds what the limit of its day allowed, which may since have fallen. Shortest paths pay
   * only once the optimum is proved, when they drop tied arcs that fit into no assignment.
   */
  *crossAgain(arcs: Graph, duals: DualBound): Resumable<SparseGraph> {
    const { best, limit, solver: { deadline } } = this;
    const priced = yield* fixByReducedCost(arcs, duals, limit);
    // Unlike the assignment's, an LP's duals do not keep the length of every path in range.
    const exact = arcs.n * slackAt(duals, limit) <= Number.MAX_SAFE_INTEGER / 2;
    const successor = best.proved && exact && !deadline.passed() ? best.tour?.successor : undefined;
    this.proof?.cross(duals, successor);
    return (successor ? yield* crossLimits({ ...priced, successor }, limit, deadline) : priced)
      .graph;
  }
}
