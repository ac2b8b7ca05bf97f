/**
 * The LP of a node: the degree equations, some rows, the core columns, and a basis.
 *
 * The simplex method gets it afresh for each solve, which costs about as much as ten pivots. So
 * rows and columns come and go freely, and any earlier LP can be taken up again.
 */
import type { Deadline } from "../../model/deadline.ts";
import type { Resumable } from "../../model/resumable.ts";
import { pivotsPerPause } from "../parameters.ts";
import { CostLattice } from "../pricing/cost_lattice.ts";
import type { Quotient } from "../structures/quotient.ts";
import type { Flow } from "./cuts/flow.ts";
import type { Inequality } from "./cuts/inequality.ts";
import type { ColumnBounds, LpDuals } from "./exact_bound.ts";
import { type LpRow, Presolve, type Scaling } from "./presolve.ts";
import { AT_LOWER, BASIC, type SimplexOutcome } from "./dual_simplex.ts";

/** An LP and its basis, to go on from. `status` and `weight` cover core, equations and rows. */
export interface WarmStart {
  core: Int32Array;
  rows: Inequality[];
  status: Int8Array;
  weight: Float32Array;
}

/** The simplex method's tolerances stay far below a step of the lattice if its unit is at most so many. */
const STEPS_A_UNIT = 1024;

/** What the LP's value gains within some pivots if a column, or a free row's slack, is kept within other bounds. */
export type Trial = (what: number | LpRow, from: number, to: number, pivots: number) => number;

export class LpModel {
  /** The columns in the LP, in rising order. Those left out are at 0. */
  core: Int32Array = new Int32Array();
  rows: LpRow[] = [];
  /** As `DualSimplex` has them: by column, and after the columns by degree equation. */
  readonly status: Int8Array;
  readonly weight: Float32Array;
  /** The value of the last solve. Nothing rests on it. */
  value = -Infinity;
  /** By column: of solutions that tie, one with a low sum of these is preferred. */
  preference?: Int8Array;
  readonly lattice: CostLattice;
  readonly scaling: Scaling;
  readonly #presolve: Presolve = new Presolve(this);

  constructor(
    readonly quotient: Quotient,
    readonly bounds: ColumnBounds,
    { offset, unit }: Scaling,
  ) {
    const { columns, degreeRows } = quotient;
    const { step } = this.lattice = new CostLattice(quotient.graph);
    const most = STEPS_A_UNIT * 2 ** Math.floor(Math.log2(step));
    this.scaling = { offset, unit: Math.min(unit, most) };
    this.status = new Int8Array(columns + degreeRows).fill(AT_LOWER, 0, columns);
    this.weight = new Float32Array(columns + degreeRows).fill(1);
  }

  get pivots(): number {
    return this.#presolve.pivots;
  }

  /** Effort so far, in entries read. */
  get work(): number {
    return this.#presolve.work;
  }

  addRows(rows: Inequality[], free = false): LpRow[] {
    const added = rows.map((row) => ({ row, status: BASIC, weight: 1, idle: 0, free }));
    this.rows = this.rows.concat(added);
    return added;
  }

  /** None of them may be in the core. */
  addColumns(columns: number[]): void {
    if (columns.length === 0) return;
    const core = new Int32Array(this.core.length + columns.length);
    core.set(this.core);
    core.set(columns, this.core.length);
    for (const column of columns) this.status[column] = AT_LOWER;
    this.core = core.sort();
  }

  save(): WarmStart {
    const { core, rows, quotient: { columns, degreeRows } } = this;
    const end = core.length + degreeRows;
    const status = new Int8Array(end + rows.length);
    const weight = new Float32Array(status.length);
    for (let at = 0; at < status.length; at++) {
      const own = at < core.length ? core[at] : columns + at - core.length;
      status[at] = at < end ? this.status[own] : rows[at - end].status;
      weight[at] = at < end ? this.weight[own] : rows[at - end].weight;
    }
    return { core, rows: rows.map(({ row }) => row), status, weight };
  }

  restore({ core, rows, status, weight }: WarmStart): void {
    const { columns, degreeRows } = this.quotient;
    const end = core.length + degreeRows;
    for (let at = 0; at < end; at++) {
      const own = at < core.length ? core[at] : columns + at - core.length;
      this.status[own] = status[at];
      this.weight[own] = weight[at];
    }
    this.core = core;
    this.rows = rows.map((row, k) => (
      { row, status: status[end + k], weight: weight[end + k], idle: 0, free: false }
    ));
  }

  /**
   * Solves from the last basis, and stops early once the value is above `limit`. If it reaches the
   * optimum, `tryOut` may then make trials on what is fractional there.
   */
  *solve(
    limit: number,
    deadline: Deadline,
    tryOut?: (trial: Trial) => Resumable,
  ): Resumable<SimplexOutcome> {
    const presolve = this.#presolve;
    const simplex = presolve.load();
    const slice = pivotsPerPause(simplex.matrix.lines + simplex.columns);
    let outcome: SimplexOutcome = "unfinished";
    // Far more pivots than rows mean that the method is going round in circles.
    for (let left = 2000 + 20 * simplex.matrix.lines; left > 0; left -= slice) {
      outcome = simplex.run(presolve.cutoff(limit), slice);
      if (outcome !== "unfinished" || deadline.passed()) break;
      yield;
    }
    this.value = presolve.inCosts(simplex.objective);
    if (tryOut && outcome === "optimal") {
      const trial = simplex.trials(presolve.cutoff(limit));
      yield* tryOut((what, ...rest) =>
        this.scaling.unit * trial(presolve.variableOf(what), ...rest)
      );
    }
    simplex.finish();
    presolve.readBasis();
    return outcome;
  }

  /** The solution of the last solve. Like `duals`, it must be read before the LP is changed. */
  flow(): Flow {
    return this.#presolve.flow();
  }

  duals(): LpDuals {
    return this.#presolve.duals();
  }
}
