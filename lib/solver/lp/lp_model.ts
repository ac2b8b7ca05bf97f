/**
 * The LP of a node: the degree equations, some rows, the core columns, and a basis.
 *
 * The simplex method gets it afresh for each solve, which costs about as much as thirty pivots. So
 * rows and columns come and go freely, and any earlier LP can be taken up again.
 */
import type { Deadline } from "../../model/deadline.ts";
import type { Resumable } from "../../model/resumable.ts";
import { ints } from "../../model/scratch.ts";
import { pivotsPerPause } from "../parameters.ts";
import { CostLattice } from "../pricing/cost_lattice.ts";
import type { Quotient } from "../structures/quotient.ts";
import type { Flow } from "./cuts/flow.ts";
import { Cut, type Inequality } from "./cuts/inequality.ts";
import type { ColumnBounds, LpDuals } from "./exact_bound.ts";
import { dualsOf, flowOf } from "./read_solution.ts";
import {
  AT_LOWER,
  BASIC,
  type Scaling,
  type SimplexOutcome,
  SimplexRun,
  type Solution,
  type WarmStart,
} from "./simplex_run.ts";

export interface LpRow {
  row: Inequality;
  /** Of its slack, as in a `WarmStart`. */
  status: number;
  weight: number;
  /** Solves in a row for which it was slack. */
  idle: number;
  /** Whether it binds nothing, and is only there to be tried out. Such rows come last. */
  free: boolean;
}

/** The simplex method's tolerances stay far below a step of the lattice if its unit is at most so many. */
const STEPS_A_UNIT = 1024;

/** What the LP's value gains within some pivots if a column, or a free row's slack, is kept within other bounds. */
export type Trial = (what: number | LpRow, from: number, to: number, pivots: number) => number;

export class LpModel {
  /** The columns in the LP, in rising order. Those left out are at 0. */
  core: Int32Array = new Int32Array();
  rows: LpRow[] = [];
  /** As in a `WarmStart`: by column, and after the columns by degree equation. */
  readonly status: Int8Array;
  readonly weight: Float32Array;
  /** The value of the last solve. Nothing rests on it. */
  value = -Infinity;
  /** By column: of solutions that tie, one with a low sum of these is preferred. */
  preference?: Int8Array;
  readonly lattice: CostLattice;
  readonly scaling: Scaling;
  /** Of all solves so far. Work is in entries read. */
  pivots = 0;
  work = 0;
  #solution!: Solution;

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

  #setBasis({ core, status, weight }: WarmStart): void {
    const { columns, degreeRows } = this.quotient;
    for (let at = 0, end = core.length + degreeRows; at < end; at++) {
      const own = at < core.length ? core[at] : columns + at - core.length;
      this.status[own] = status[at];
      this.weight[own] = weight[at];
    }
  }

  restore(warm: WarmStart): void {
    const { core, rows, status, weight } = warm;
    const end = status.length - rows.length;
    this.#setBasis(warm);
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
    this.#dropDeadColumns();
    const { core, rows, quotient } = this;
    const free = rows.reduce((count, { free }) => count + +free, 0);
    const run = new SimplexRun(this, this.save(), free, this.mayFlip());
    const lines = quotient.degreeRows + rows.length;
    const slice = pivotsPerPause(lines + core.length);
    let outcome: SimplexOutcome = "unfinished";
    // Far more pivots than rows mean that the method is going round in circles.
    for (let left = 2000 + 20 * lines; left > 0; left -= slice) {
      outcome = run.run(limit, slice);
      if (outcome !== "unfinished" || deadline.passed()) break;
      yield;
    }
    if (tryOut && outcome === "optimal") {
      const trial = run.trials(limit);
      const itemOf = (what: number | LpRow) =>
        typeof what === "number"
          ? core.indexOf(what)
          : core.length + quotient.degreeRows + rows.indexOf(what);
      yield* tryOut((what, ...rest) => trial(itemOf(what), ...rest));
    }
    this.#take(run.finish());
    return outcome;
  }

  /** Flipping bounds saves pivots on the subtour LP. Among parity cuts on arcs it costs more. */
  mayFlip(): boolean {
    return this.quotient.headRow === 0 ||
      !this.rows.some(({ row }) => row instanceof Cut && !row.isSubtourCut);
  }

  #dropDeadColumns(): void {
    const { core, status, bounds: { upper } } = this;
    const kept = ints(core.length);
    let count = 0;
    for (let at = 0; at < core.length; at++) {
      if (upper[core[at]] > 0 || status[core[at]] === BASIC) kept[count++] = core[at];
    }
    if (count < core.length) this.core = kept.slice(0, count);
  }

  #take(solution: Solution): void {
    const { status, weight } = this.#solution = solution;
    const end = status.length - this.rows.length;
    this.#setBasis(solution);
    this.rows.forEach((row, k) => {
      row.status = status[end + k];
      row.weight = weight[end + k];
      row.idle = row.status === BASIC ? row.idle + 1 : 0;
    });
    this.value = solution.value;
    this.pivots += solution.pivots;
    this.work += solution.work;
  }

  /** The solution of the last solve, and its duals. */
  flow(): Flow {
    return flowOf(this.quotient, this.#solution);
  }

  duals(): LpDuals {
    return dualsOf(this.scaling, this.#solution);
  }
}
