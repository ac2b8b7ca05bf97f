/** How far one reduction goes: each stronger means is tried only while many arcs still stand. */
import type { Step } from "../../model/certificate.ts";
import type { SparseGraph } from "../../model/graph.ts";
import type { Instance } from "../../model/record.ts";
import type { Tour } from "../../model/tour.ts";
import { boundValue, type Duals } from "../pricing/duals.ts";
import type { PricedGraph } from "../pricing/priced_graph.ts";
import type { Proof } from "../reduction/proof.ts";
import type { Incumbent } from "../structures/incumbent.ts";
import type { SolveOptions } from "./options.ts";
import type { Solver } from "./solver.ts";
import { limitFor } from "./standing.ts";

/** With no more arcs than this, an easy instance is solved sooner than the LP is started. */
const TOO_FEW_FOR_LP = 1000;

/** Above this many cities the LP may take all the time, and a fair tour should not wait for it. */
const SLOW_LP_FROM = 500;

/** Once the time is up, a graph that would keep more arcs than this is left as it is. */
const TOO_MANY_WHEN_LATE = 2_000_000;

export class Reducing {
  /** What proves the arcs that `run` dropped. Complete only with a `proof`. */
  readonly steps: Step[] = [];
  /** Whether the bound is the LP's, and whether the deadline cut that bound short. */
  strong: boolean;
  boundStopped = false;
  /** How the tour was bettered or proved, if it was. */
  tightened?: "search" | "improve";
  /** Whether the upper bound was left to `auto`. */
  readonly #free: boolean;
  readonly #auto: boolean;
  readonly #given: number;
  #last?: { limit: number; duals: Duals; priced: PricedGraph };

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

  /** The arcs that stand, or nothing if there was no time to drop any. */
  async run(): Promise<SparseGraph | undefined> {
    const { solver, best } = this, { n } = solver.graph;
    const { arcs } = this.record.input, much = Math.max(Math.min(10 * n, arcs / 2), arcs / 100);
    this.boundStopped = !solver.assignment.successor;
    if (this.#auto && !this.strong && !this.boundStopped) {
      let kept = this.#tryAssignment(much);
      if (!kept && this.#free) {
        solver.deepen(best, solver.patience / 2);
        this.#credit("search");
      }
      const hard = this.#free && !best.proved;
      kept ??= this.#tryAssignment(hard ? much : Math.max(much, TOO_FEW_FOR_LP));
      if (kept) return this.#noted(kept).graph;
      // Where the tour meets the assignment bound, what stands is ties, which no bound removes.
      this.strong = boundValue(solver.assignment) < (best.tour?.cost ?? best.ceiling);
    }
    if (!this.strong) return this.#filter()?.graph;
    if (n > SLOW_LP_FROM) await this.#improve(0.2);
    best.raise(boundValue(await solver.subtour()));
    this.boundStopped = solver.deadline.struck;
    await this.#improve(1);
    const priced = this.#filter();
    if (!priced || this.options.reducer === "reduced-cost" || solver.deadline.passed()) {
      return priced?.graph;
    }
    return await this.#crossOnLp(priced);
  }

  async #improve(effort: number): Promise<void> {
    if (!this.#free) return;
    await this.solver.improve(this.best, effort);
    this.#credit("improve");
  }

  #credit(method: "search" | "improve"): void {
    if (this.best.tour!.cost < this.#given || this.best.proved) this.tightened = method;
  }

  /** The reduction on the assignment bound, if it leaves at most `most` arcs. */
  #tryAssignment(most: number): PricedGraph | undefined {
    // Shortest paths seldom remove more than nine tenths of what reduced costs leave.
    if (this.solver.leavesMore(this.limit, 10 * most)) return undefined;
    const priced = this.#priced();
    return priced.reduced.length <= most ? priced : undefined;
  }

  #filter(): PricedGraph | undefined {
    const { solver, limit } = this, { duals, deadline } = solver;
    if (duals.base === Infinity) return undefined;
    const late = deadline.remaining() === 0 && solver.leavesMore(limit, TOO_MANY_WHEN_LATE);
    return late && deadline.passed() ? undefined : this.#noted(this.#priced());
  }

  /** The arcs that stand, found again only if the limit or the bound has moved. */
  #priced(): PricedGraph {
    const { limit, solver } = this, { duals } = solver;
    if (this.#last?.limit !== limit || this.#last.duals !== duals) {
      this.#last = { limit, duals, priced: solver.priced(limit, this.options.reducer) };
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

  async #crossOnLp(priced: PricedGraph): Promise<SparseGraph> {
    const { solver, best } = this, { crossOnLp } = await import("../reduction/cross_on_lp.ts");
    const tree = await solver.tree(priced);
    try {
      const { graph, bound } = crossOnLp(tree, this, this.steps, this.proof);
      best.raise(bound);
      if (this.#free && best.proved) this.tightened ??= "search";
      return graph;
    } finally {
      solver.release(tree);
    }
  }
}
