/**
 * The bound of Held and Karp (1970): the assignment LP plus, for every proper subset of cities, the
 * demand that a tour leave it. Combs and parity cuts tighten it further on request.
 *
 * Cutting planes on a persistent model. It starts from a few cheap arcs a city, adds violated cuts
 * until there are none, prices the other living arcs in, and drops what stays idle. The solver only
 * suggests duals: each bound returned is made by `exactBound`, over all living arcs.
 */
import type { Highs } from "highs";
import type { Deadline } from "../../model/deadline.ts";
import type { Resumable } from "../../model/resumable.ts";
import { COLUMN_AGE, LP_FIRST_ARCS, ROW_AGE } from "../parameters.ts";
import { type DualBound, type Multipliers, slackAt, unscaled } from "../pricing/dual_bound.ts";
import type { Row } from "../pricing/row.ts";
import type { ArcLists, Domain } from "../structures/domain.ts";
import { CutPool } from "./cuts/cut_pool.ts";
import { Flow } from "./cuts/flow.ts";
import { type ExactBound, exactBound } from "./exact_bound.ts";
import { LpModel, type LpSolution } from "./lp_model.ts";

/** What one LP hands to the next on the same cities. */
export interface LpSeed {
  /** The assignment bound of this graph, or of one that holds it. */
  assignment: DualBound;
  cuts: Row[];
}

export interface LpResult {
  bound: ExactBound;
  /** The solver's value, uncertified; NaN with no solution. */
  value: number;
  /** Absent if the solver failed, time ran out, or the bound passed the limit. */
  solution?: LpSolution;
}

/**
 * How long to add combs and parity cuts: until the last `window` rounds have closed less than the
 * share `gain` of the gap to the limit, or the work reaches `until`.
 */
export interface Cutting {
  window: number;
  gain: number;
  until?: number;
}

export class SubtourLp {
  readonly model: LpModel;
  readonly #reduced: Float64Array;
  readonly pool = new CutPool();
  #trimmedAt = 0;
  #work = 0;

  /** `guide` ranks the domain's arcs, the most promising lowest. Dispose of it after use. */
  constructor(
    highs: Highs,
    readonly domain: Domain,
    guide: Float64Array,
    seed: LpSeed,
    readonly deadline: Deadline,
  ) {
    this.#reduced = new Float64Array(domain.head.length);
    const { tail, head, graph: { cost } } = domain;
    const { tailDual, headDual } = seed.assignment;
    const price = (arc: number) => cost[arc] - tailDual[tail[arc]] - headDual[head[arc]];
    const core = new Set<number>();
    for (let city = 0; city < domain.n; city++) {
      for (const lists of [domain.out, domain.into]) {
        for (const arc of cheapest(lists, city, LP_FIRST_ARCS, (arc) => guide[arc])) core.add(arc);
      }
      const assigned = (arc: number) =>
        head[arc] === seed.assignment.successor?.[city] ? 0 : Infinity;
      for (const arc of cheapest(domain.out, city, 1, assigned)) core.add(arc);
    }
    const prices = Float64Array.from(core, price).sort();
    const typical = Math.max(1, prices[Math.floor(0.75 * prices.length)] ?? 1);
    const unit = 2 ** Math.max(0, Math.floor(Math.log2(typical)) - 6);
    this.model = new LpModel(highs, domain, seed.assignment, unit);
    this.model.penalty = 64 * typical;
    this.model.addArcs([...core]);
    this.model.addRows(this.pool.admit(seed.cuts));
  }

  dispose(): void {
    this.model.dispose();
  }

  /** Effort so far, in arcs scanned. */
  get work(): number {
    return this.model.work + this.#work;
  }

  /** The cuts now in the model. */
  get cuts(): Row[] {
    return this.model.activeRows.filter((row) => row.cut);
  }

  /**
   * Optimises over the domain as it stands, stopping early once the value is above `limit`, which
   * must be finite.
   */
  *solve(limit: number, cutting?: Cutting): Resumable<LpResult> {
    const { model, pool, deadline } = this;
    const values: number[] = [];
    const pays = (value: number): boolean => {
      if (!cutting || this.work >= (cutting.until ?? Infinity)) return false;
      const before = values[values.push(value) - 1 - cutting.window] ?? -Infinity;
      return value - before > cutting.gain * (limit - value + 0.1);
    };
    let best: ExactBound | undefined;
    let last: LpSolution | undefined;
    for (let failures = 0, trimmedValue = -Infinity; failures < 2 && !deadline.passed();) {
      const value = yield* model.optimize(deadline);
      if (Number.isNaN(value)) {
        failures++;
        continue;
      }
      const solution = last = model.solution();
      const over = value > limit + 1e-5;
      // Trimming only after a rise keeps the rounds from cycling.
      const trimmed = model.solves >= this.#trimmedAt + 10 && value > trimmedValue + 1e-6;
      if (trimmed) {
        pool.retire(model.trim(ROW_AGE, COLUMN_AGE));
        this.#trimmedAt = model.solves;
        trimmedValue = value;
      }
      const open = !over && !solution.artificial;
      const flow = this.flowOf(solution);
      if (open && this.#addCuts(yield* pool.violatedSubtourCuts(flow, deadline), 1000)) continue;
      const bound = this.#price(solution);
      yield;
      if (slackAt(bound, limit) < 0) return { bound, value };
      if (!best || bound.base / bound.scale > best.base / best.scale) best = bound;
      if (this.#addArcs(solution, bound)) continue;
      if (solution.artificial && !over && this.#raisePenalty(limit)) continue;
      if (open && pays(value) && this.#addCuts(yield* pool.violatedOthers(flow), 10_000)) continue;
      // A change to the model hides its basis until it has run again.
      if (!trimmed) return { bound, value, solution };
    }
    const known = [{ headDual: model.offset.headDual, rows: [] }, last, best && unscaled(best)];
    const worth = known.map((duals) => duals ? this.#price(duals) : undefined)
      .map((bound) => bound ? bound.base / bound.scale : -Infinity);
    return { bound: this.#price(known[worth.indexOf(Math.max(...worth))]!), value: NaN };
  }

  /** The bound from the model as it stands, with no new cuts. */
  *probe(): Resumable<ExactBound | undefined> {
    if (Number.isNaN(yield* this.model.optimize(this.deadline))) return undefined;
    const solution = this.model.solution();
    const bound = this.#price(solution);
    return this.#addArcs(solution, bound) ? yield* this.probe() : bound;
  }

  #price(duals: Multipliers): ExactBound {
    const { aliveCount, n } = this.domain;
    const cities = duals.rows.reduce(
      (sum, { row }) => sum + row.blocks.reduce((all, { tails }) => all + tails.length, 0),
      0,
    );
    this.#work += aliveCount * (3 + cities / n / 2);
    return exactBound(this.domain, duals, this.#reduced);
  }

  #raisePenalty(limit: number): boolean {
    const { model } = this;
    if (model.penalty > 1000 * (limit - model.offset.base + 1)) return false;
    model.penalty *= 8;
    return true;
  }

  /** Adds the most negative arcs out of each city. */
  #addArcs(solution: LpSolution, bound: ExactBound): boolean {
    const { domain, model } = this;
    const arcs: number[] = [];
    const { reduced, scale } = bound;
    for (let city = 0; city < domain.n; city++) {
      const below = solution.tailDual[city] * scale - bound.tailDual[city] - 2;
      if (below <= 0) continue;
      const price = (arc: number) =>
        reduced[arc] < below && !model.has(arc) ? reduced[arc] : Infinity;
      arcs.push(...cheapest(domain.out, city, 3, price));
    }
    model.addArcs(arcs);
    return arcs.length > 0;
  }

  /** The solution as the separators take it. */
  flowOf({ support, flow }: LpSolution): Flow {
    const { n, tail, head } = this.domain;
    return new Flow(n, support.map((arc) => tail[arc]), support.map((arc) => head[arc]), flow);
  }

  #addCuts(cuts: Row[], work: number): boolean {
    this.#work += work * this.domain.n;
    this.model.addRows(cuts);
    return cuts.length > 0;
  }
}

/**
 * Up to `count` of a city's living arcs with the least finite price. Ties start at a varied place.
 */
function cheapest(
  lists: ArcLists,
  city: number,
  count: number,
  price: (arc: number) => number,
): number[] {
  const arcs: number[] = [];
  const prices: number[] = [];
  const degree = lists.degree(city);
  for (let k = 0; k < degree; k++) {
    const arc = lists.arcs[lists.first[city] + (k + city) % degree];
    const value = price(arc);
    if (value >= (prices[count - 1] ?? Infinity)) continue;
    let at = Math.min(arcs.length, count - 1);
    for (; at > 0 && prices[at - 1] > value; at--) {
      arcs[at] = arcs[at - 1], prices[at] = prices[at - 1];
    }
    arcs[at] = arc;
    prices[at] = value;
  }
  return arcs;
}
