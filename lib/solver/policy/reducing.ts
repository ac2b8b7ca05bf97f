/** How far one reduction goes: each stronger means is tried only while many arcs are active. */
import type { Step } from "../../model/certificate.ts";
import type { SparseGraph } from "../../model/graph.ts";
import type { Instance } from "../../model/record.ts";
import { awaited, type Resumable } from "../../model/resumable.ts";
import type { Tour } from "../../model/tour.ts";
import {
  EFFORT_BEFORE_SLOW_LP,
  fewEnoughArcs,
  SLOW_LP_FROM,
  TOO_FEW_FOR_LP,
  TOO_MANY_WHEN_LATE,
} from "../parameters.ts";
import { boundValue, type DualBound } from "../pricing/dual_bound.ts";
import type { PricedGraph } from "../pricing/priced_graph.ts";
import type { Proof } from "../reduction/proof.ts";
import type { Incumbent } from "../structures/incumbent.ts";
import type { SolveOptions } from "./options.ts";
import { limitFor } from "./read_bounds.ts";
import type { Solver } from "./solver.ts";

export class Reducing {
  /** What proves the arcs that `run` dropped. Complete only with a `proof`. */
  readonly steps: Step[] = [];
  /** Whether the bound is the LP's, and whether the deadline cut that bound short. */
  strong: boolean;
  boundStopped = false;
  /** How the tour was bettered or proved, if it was. */
  tightened?: "search" | "improve";
  /** For progress: the arcs left so far, and a bound that `best` has not been told of. */
  arcsLeft?: number;
  bound?: number;
  /** Whether the upper bound was left to `auto`. */
  readonly #free: boolean;
  readonly #auto: boolean;
  readonly #given: number;
  #last?: { limit: number; duals: DualBound; priced: PricedGraph };

  constructor(
    readonly record: Instance,
    readonly solver: Solver,
    readonly best: Incumbent,
    readonly options: SolveOptions,
    readonly proof?: Proof,
  ) {
    this.strong = record.lower!.method === "subtour";
    this.#auto = !record.settings?.lower && options.tau === undefined;
    this.#free = !record.settings?.upper && !!best.tour && (this.#auto || this.strong);
    this.#given = best.tour?.cost ?? best.ceiling;
  }

  get limit(): number {
    return limitFor(this.record, this.#free ? this.best.tour!.cost : this.#given);
  }

  offer(tour: Tour): void {
    if (this.#free && this.best.offer(tour)) this.tightened = "search";
  }

  report(arcsLeft: number, bound: number): void {
    this.arcsLeft = arcsLeft;
    this.bound = bound;
  }

  /** The active arcs, or nothing if there was no time to drop any. */
  *run(): Resumable<SparseGraph | undefined> {
    const { solver, best } = this;
    const { n } = solver.graph;
    const { arcs } = this.record.input;
    const much = fewEnoughArcs(n, arcs);
    this.boundStopped = !solver.assignment.successor;
    if (this.#auto && !this.strong && !this.boundStopped) {
      let kept = yield* this.#tryAssignment(much);
      if (!kept && this.#free) {
        yield* solver.deepen(best, solver.searchWorkLimit / 2);
        this.#credit("search");
      }
      const hard = this.#free && !best.proved;
      kept ??= yield* this.#tryAssignment(hard ? much : Math.max(much, TOO_FEW_FOR_LP));
      if (kept) return this.#noted(kept).graph;
      // Where the tour meets the assignment bound, what is left is ties, which no bound removes.
      this.strong = boundValue(solver.assignment) < (best.tour?.cost ?? best.ceiling);
    }
    if (!this.strong) return (yield* this.#filter())?.graph;
    if (n > SLOW_LP_FROM) yield* this.#improve(EFFORT_BEFORE_SLOW_LP);
    best.raise(boundValue(yield* solver.subtour()));
    this.boundStopped = solver.deadline.expired;
    yield* this.#improve(1);
    const priced = yield* this.#filter();
    if (!priced || this.options.reducer === "reduced-cost" || solver.deadline.passed()) {
      return priced?.graph;
    }
    return yield* this.#crossOnLp(priced);
  }

  *#improve(effort: number): Resumable {
    if (!this.#free) return;
    yield* this.solver.improve(this.best, effort);
    this.#credit("improve");
  }

  #credit(method: "search" | "improve"): void {
    if (this.best.tour!.cost < this.#given || this.best.proved) this.tightened = method;
  }

  /** The reduction on the assignment bound, if it leaves at most `most` arcs. */
  *#tryAssignment(most: number): Resumable<PricedGraph | undefined> {
    // Shortest paths seldom remove more than nine tenths of what reduced costs leave.
    if (yield* this.solver.leavesMore(this.limit, 10 * most)) return undefined;
    const priced = yield* this.#priced();
    return priced.reduced.length <= most ? priced : undefined;
  }

  *#filter(): Resumable<PricedGraph | undefined> {
    const { solver, limit } = this;
    const { duals, deadline } = solver;
    if (duals.base === Infinity) return undefined;
    const late = deadline.remaining() === 0 &&
      (yield* solver.leavesMore(limit, TOO_MANY_WHEN_LATE));
    return late && deadline.passed() ? undefined : this.#noted(yield* this.#priced());
  }

  /** The active arcs, found again only if the limit or the bound has moved. */
  *#priced(): Resumable<PricedGraph> {
    const { limit, solver } = this;
    const { duals } = solver;
    if (this.#last?.limit !== limit || this.#last.duals !== duals) {
      this.#last = { limit, duals, priced: yield* solver.priced(limit, this.options.reducer) };
      this.arcsLeft = this.#last.priced.reduced.length;
    }
    return this.#last.priced;
  }

  #noted(priced: PricedGraph): PricedGraph {
    const step = this.proof?.step(this.solver.duals);
    if (step) this.steps.push(step);
    if (step && priced.successor && this.options.reducer !== "reduced-cost") {
      step.assignment = [...priced.successor];
    }
    return priced;
  }

  *#crossOnLp(priced: PricedGraph): Resumable<SparseGraph> {
    const { solver, best } = this;
    const { crossOnLp } = yield* awaited(import("../reduction/cross_on_lp.ts"));
    const tree = yield* solver.tree(priced);
    try {
      const { graph, bound } = yield* crossOnLp(tree, this, this.steps, this.proof);
      best.raise(bound);
      if (this.#free && best.proved) this.tightened ??= "search";
      return graph;
    } finally {
      solver.release(tree);
    }
  }
}
