/**
 * The LP of a whole graph, with duals that hold for every arc.
 *
 * A large graph is never copied. The relaxation has each city's cheapest arcs, and between solves
 * the whole graph is priced to choose them again. It keeps its cuts and its basis when the arcs
 * change, and so also when a reduction has left fewer.
 */
import type { Deadline } from "../../model/deadline.ts";
import {
  arcCost,
  type Graph,
  GraphBuilder,
  type SparseGraph,
  toSparse,
} from "../../model/graph.ts";
import type { Resumable } from "../../model/resumable.ts";
import { type Successors, type Tour, tourCost } from "../../model/tour.ts";
import { patch } from "../assignment/patch.ts";
import { solveAssignment } from "../assignment/solve_assignment.ts";
import { LP_WIDTH } from "../parameters.ts";
import { boundValue, type DualBound, roughValue } from "../pricing/dual_bound.ts";
import { costSize, fixByReducedCost, graphBound } from "../pricing/reduced_cost_fixing.ts";
import { Quotient } from "../structures/quotient.ts";
import type { Symmetry } from "../structures/symmetry.ts";
import { withShiftedTwins } from "../structures/twin_shifts.ts";
import { CutPool } from "./cuts/cut_pool.ts";
import type { Flow } from "./cuts/flow.ts";
import { Lifting } from "./lift.ts";
import type { Scaling } from "./simplex_run.ts";
import { type Cutting, type LpResult, Relaxation } from "./relaxation.ts";

export class RootLp {
  relaxation!: Relaxation;
  pool = new CutPool();
  /** The strongest bound so far. It holds for `graph`. */
  duals: DualBound;
  #result?: LpResult;
  readonly #lifting: Lifting;
  #width = LP_WIDTH.priced;
  /** The graph when the relaxation's arcs were chosen from it. */
  #source: Graph;
  #costSize = 0;
  #pivots = 0;
  #work = 0;

  /** Finds the Held-Karp bound, or what the deadline allows of it, from a solved assignment. */
  static *subtour(
    graph: Graph,
    known: Symmetry,
    assignment: DualBound,
    deadline: Deadline,
  ): Resumable<RootLp> {
    const symmetry = yield* withShiftedTwins(graph, known);
    const root = new RootLp(graph, symmetry, assignment);
    const tour = yield* patch(graph, assignment.successor!, assignment);
    const first = [assignment.successor!, ...tour ? [tour.successor] : []];
    const seeds = first.flatMap((successor) => Array.from(successor, (head, tail) => [tail, head]));
    const quotient = new Quotient(yield* root.#arcs(assignment, seeds), symmetry);
    root.#costSize = yield* costSize(graph);
    const most = tour?.cost ?? root.#costSize;
    root.relaxation = startRelaxation(quotient, assignment, first, root.pool);
    yield* root.solve(most, { keepCutting: () => false, exact: true }, deadline);
    if (boundValue(root.duals) > most) root.duals = { ...root.duals, base: Infinity };
    return root;
  }

  /** The root of a relaxation that was saved, whose model has the basis that it had then. */
  static *restored(relaxation: Relaxation, limit: number, deadline: Deadline): Resumable<RootLp> {
    const { graph, symmetry } = relaxation.quotient;
    const root = new RootLp(graph, symmetry, yield* solveAssignment(graph, deadline));
    root.#costSize = yield* costSize(graph);
    root.relaxation = relaxation;
    root.pool = relaxation.pool;
    yield* root.solve(limit, { keepCutting: () => false }, deadline);
    return root;
  }

  private constructor(public graph: Graph, readonly symmetry: Symmetry, assignment: DualBound) {
    this.duals = assignment;
    this.#source = graph;
    this.#lifting = new Lifting(symmetry);
  }

  get pivots(): number {
    return this.#pivots + this.relaxation.model.pivots;
  }

  /** Effort so far, in entries read. */
  get work(): number {
    return this.#work + this.relaxation.work + this.pool.work;
  }

  /** Optimises, and stops early once the bound is above `limit`, which must be finite. */
  *solve(limit: number, cutting: Cutting, deadline: Deadline): Resumable {
    if (this.graph !== this.#source) this.#moveTo(yield* this.#arcs(this.duals, this.#coreArcs()));
    while (!deadline.passed()) {
      const { graph } = this;
      const { quotient, model } = this.relaxation;
      const result = this.#result = yield* this.relaxation.solve(limit, cutting, deadline);
      const duals = yield* graphBound(
        graph,
        this.#lifting.multipliers(quotient, result),
        limit,
        this.#costSize,
      );
      const value = roughValue(duals);
      this.#work += 4 * graph.cost.length;
      if (value > roughValue(this.duals)) this.duals = duals;
      const rounding = graph.n * (1e-7 * model.scaling.unit + 1 / duals.scale);
      const reached = value - result.bound.value > -1e-3 - rounding - 2 ** -51 * Math.abs(value);
      if (this.#hasAllArcs || reached || value > limit || deadline.passed()) return;
      this.#width = Math.ceil(1.2 * this.#width);
      this.#moveTo(yield* this.#arcs(duals, this.#coreArcs()));
    }
  }

  /** The last solution. */
  get flow(): Flow | undefined {
    return this.#result?.flow;
  }

  /** The LP's solution, if it is a tour of the graph. */
  tour(): Tour | undefined {
    const { flow } = this;
    const tour = flow?.isIntegral &&
      flow.quotient.tour(flow.links.column, flow.amount.map(Math.round));
    return tour && tourCost(this.graph, tour.successor) === tour.cost ? tour : undefined;
  }

  /** Goes on with fewer arcs, which must keep the twins. */
  restrict(graph: SparseGraph): void {
    this.graph = graph;
  }

  /** Gives the relaxation every arc of the graph. */
  *takeAllArcs(): Resumable {
    if (this.#hasAllArcs) return;
    yield;
    this.#moveTo(this.graph = toSparse(this.graph));
  }

  get #hasAllArcs(): boolean {
    return this.relaxation.quotient.graph === this.graph;
  }

  #coreArcs(): number[][] {
    const { quotient: { tail, head }, model } = this.relaxation;
    const { members } = this.symmetry;
    return Array.from(
      model.core,
      (column) => [members[tail[column]][0], members[head[column]].at(-1)!],
    );
  }

  /** The arcs for the relaxation: all, or the cheapest by `guide` and those `wanted`. */
  *#arcs(guide: DualBound, wanted: number[][]): Resumable<SparseGraph> {
    const { graph } = this;
    this.#source = graph;
    if (graph.cost.length <= 4 * this.#width * graph.n) {
      return this.graph = this.#source = toSparse(graph);
    }
    const cheap = (yield* fixByReducedCost(graph, guide, Infinity, this.#width)).graph;
    const heads = Array.from({ length: graph.n }, (_, tail) => [
      ...cheap.head.subarray(cheap.first[tail], cheap.first[tail + 1]),
    ]);
    for (const [tail, head] of wanted) heads[tail].push(head);
    const builder = new GraphBuilder(graph.n, graph.cost, cheap.head.length + wanted.length);
    heads.forEach((own, tail) => {
      for (const head of Int32Array.from(new Set(own)).sort()) {
        const cost = arcCost(graph, tail, head);
        if (cost < Infinity) builder.add(tail, head, cost);
      }
    });
    this.#work += 6 * graph.cost.length;
    return builder.build();
  }

  #moveTo(arcs: SparseGraph): void {
    const old = this.relaxation;
    const { tail, head } = old.quotient;
    const quotient = new Quotient(arcs, this.symmetry);
    const warm = old.model.save();
    const core = warm.core.map((column) => quotient.find(tail[column], head[column]));
    const kept = (_: number, at: number): boolean => at >= core.length || core[at] >= 0;
    this.#pivots += old.model.pivots;
    this.#work += old.work + 30 * arcs.head.length;
    this.relaxation = new Relaxation(quotient, old.model.scaling, this.pool);
    this.relaxation.model.restore({
      core: core.filter(kept),
      rows: warm.rows,
      status: warm.status.filter(kept),
      weight: warm.weight.filter(kept),
    });
  }
}

/**
 * A relaxation whose core has the cheapest columns and those of some `tours`. `assignment` is a
 * solved one, of the quotient's graph or of one that holds it.
 */
export function startRelaxation(
  quotient: Quotient,
  assignment: DualBound,
  tours: Successors[],
  pool = new CutPool(),
): Relaxation {
  const offset = offsetsOf(quotient, assignment);
  const core = cheapestColumns(quotient, offset);
  const relaxation = new Relaxation(
    quotient,
    { offset, unit: unitOf(quotient, offset, core) },
    pool,
  );
  for (const tour of tours) for (const column of quotient.columnsOf(tour)) core.add(column);
  core.delete(-1);
  relaxation.model.addColumns([...core]);
  return relaxation;
}

/** The assignment's duals by degree equation. On edges, the mean of a city's two. */
function offsetsOf(
  { symmetry, degreeRows, headRow }: Quotient,
  { tailDual, headDual }: DualBound,
): Float64Array {
  const offset = new Float64Array(degreeRows);
  symmetry.members.forEach(([city], node) => {
    offset[node] += (tailDual[city] + (symmetry.charge?.[city] ?? 0)) / (headRow === 0 ? 2 : 1);
    offset[headRow + node] += headDual[city] / (headRow === 0 ? 2 : 1);
  });
  return offset;
}

function priceOf(
  { cost, tail, head, headRow }: Quotient,
  offset: Float64Array,
  column: number,
): number {
  return cost[column] - offset[tail[column]] - offset[headRow + head[column]];
}

/** The few cheapest columns of each degree equation. */
function cheapestColumns(quotient: Quotient, offset: Float64Array): Set<number> {
  const { tail, head, headRow, degreeRows, columns } = quotient;
  const width = LP_WIDTH.first;
  const best = new Int32Array(width * degreeRows).fill(-1);
  const prices = new Float64Array(best.length).fill(Infinity);
  const offer = (equation: number, column: number, price: number): void => {
    let at = width * equation + width - 1;
    if (price >= prices[at]) return;
    for (; at > width * equation && prices[at - 1] > price; at--) {
      best[at] = best[at - 1];
      prices[at] = prices[at - 1];
    }
    best[at] = column;
    prices[at] = price;
  };
  for (let column = 0; column < columns; column++) {
    // Ties are broken by a hash, so that tied nodes do not all choose the same neighbours.
    const price = priceOf(quotient, offset, column) + Math.imul(column, 0x9e3779b1) / 2 ** 34;
    offer(tail[column], column, price);
    offer(headRow + head[column], column, price);
  }
  return new Set(best.filter((column) => column >= 0));
}

function unitOf(quotient: Quotient, offset: Float64Array, core: Set<number>): Scaling["unit"] {
  const prices = Float64Array.from(core, (column) => priceOf(quotient, offset, column)).sort();
  const typical = prices[Math.floor(0.75 * prices.length)] ?? 1;
  return 2 ** Math.floor(Math.log2(Math.max(1, typical)));
}
