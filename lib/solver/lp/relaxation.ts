/**
 * The subtour LP of a quotient within some bounds, tightened by cutting planes.
 *
 * The model starts from a few cheap columns a node. Each round adds violated cuts, prices the other
 * columns in, and drops what has stayed idle. The simplex method only suggests duals: each bound
 * returned is an `ExactBound` over all the columns that the bounds allow.
 *
 * New cuts are sought for a running mean of the rounds' flows. A cut for the last flow alone is
 * mostly evaded by another flow of nearly the same cost, and one for the mean cuts off many at once.
 */
import type { Deadline } from "../../model/deadline.ts";
import type { Resumable } from "../../model/resumable.ts";
import {
  CUT_AGE,
  CUT_POOL,
  ENTERING_A_NODE,
  IDLE_COLUMNS,
  MEAN_FLOW,
  PRICING_FIRST,
  type TailingOff,
} from "../parameters.ts";
import type { ColumnList, Quotient } from "../structures/quotient.ts";
import { select } from "../structures/select.ts";
import type { CutPool } from "./cuts/cut_pool.ts";
import type { Flow } from "./cuts/flow.ts";
import { Cut, subtourCuts } from "./cuts/inequality.ts";
import { separateSubtours } from "./cuts/separation.ts";
import { type ColumnBounds, ExactBound, type LpDuals } from "./exact_bound.ts";
import { LpModel } from "./lp_model.ts";
import { BASIC, type Scaling } from "./simplex_run.ts";

export interface LpResult {
  bound: ExactBound;
  /** What the bound was made from. */
  duals: LpDuals;
  /** Absent if the bound is above the limit, time ran out, or the simplex method failed. */
  flow?: Flow;
}

/** How long to cut. */
export interface Cutting {
  /** Told the value after each round. False ends the search for parity cuts. */
  keepCutting(value: number): boolean;
  /** Whether to find every violated subtour cut, and not only the easy ones. */
  exact?: boolean;
  /** Whether each round's bound narrows the columns' bounds. */
  fixing?: boolean;
}

/** Keeps cutting until the gains tail off, beside the gap or beside `enough` if that is less. */
export function tailingOff(
  limit: () => number,
  { window, gain }: TailingOff,
  enough = Infinity,
): Cutting["keepCutting"] {
  const values: number[] = [];
  return (value) => {
    const before = values[values.push(value) - 1 - window] ?? -Infinity;
    return value - before > gain * (Math.min(limit() - value, enough) + 0.1);
  };
}

export class Relaxation {
  readonly bounds: ColumnBounds;
  readonly model: LpModel;
  /** Holds each column that the bounds allow. */
  alive: ColumnList;
  #work = 0;

  constructor(readonly quotient: Quotient, scaling: Scaling, readonly pool: CutPool) {
    const all = new Int32Array(quotient.columns).map((_, column) => column);
    const upper = all.map((column) => quotient.capacity(column));
    this.bounds = { lower: new Int32Array(all.length), upper };
    this.model = new LpModel(quotient, this.bounds, scaling);
    this.alive = quotient.list(all);
  }

  /** Effort so far, in entries read, without the pool's. */
  get work(): number {
    return this.#work + this.model.work;
  }

  /** Counts work that other threads, or earlier runs, have done on the same search. */
  addWork(work: number): void {
    this.#work += work;
  }

  /** The cuts in the model. */
  get cuts(): Cut[] {
    return this.model.rows.map(({ row }) => row).filter((row) => row instanceof Cut);
  }

  /** Optimises, and stops early once the bound is above `limit`, which must be finite. */
  *solve(limit: number, cutting: Cutting, deadline: Deadline): Resumable<LpResult> {
    const { model } = this;
    let mean: Flow | undefined;
    for (let cutoff = limit, highest = -Infinity;;) {
      yield;
      const outcome = yield* model.solve(cutoff, deadline);
      const flow = outcome === "optimal" && !deadline.passed() ? model.flow() : undefined;
      // Dropping only after a rise keeps the rounds from cycling.
      const risen = flow !== undefined && model.value > highest + 1e-7 * model.scaling.unit;
      if (risen) highest = model.value;
      const subtours = flow &&
        (cutting.exact
          ? yield* separateSubtours(flow, deadline)
          : subtourCuts(this.quotient, flow.subtours()));
      this.#work += (cutting.exact ? 400 : 100) * this.quotient.nodes;
      if (subtours && this.#addCuts(subtours, risen)) continue;
      const duals = model.duals();
      const bound = this.price(duals);
      // Without fixing, the caller rounds the duals again, which may lose a bound that barely passes.
      const { lattice } = model;
      const passed = bound.least > limit &&
        (cutting.fixing || bound.value - lattice.floor(limit) > 0.005 * lattice.step);
      if (passed || outcome === "unfinished" || deadline.passed()) return { bound, duals };
      if (cutting.fixing) this.narrow(bound, limit);
      const missing = this.#missingColumns(bound);
      if (risen) this.#dropColumns(bound);
      const lacking = model.value - bound.value > PRICING_FIRST * (limit - model.value);
      const cuts = flow && !(lacking && missing.length) && cutting.keepCutting(model.value)
        ? this.#separate(flow, mean = mean ? flow.mixedWith(mean, MEAN_FLOW.past) : flow, bound)
        : [];
      model.addColumns(missing);
      if (this.#addCuts(cuts, risen) || missing.length > 0) continue;
      if (flow || cutoff > limit) return { bound, duals, flow };
      // The simplex method passed the limit by less than it can tell.
      cutoff = limit + lattice.step + model.scaling.unit;
    }
  }

  price(duals: LpDuals): ExactBound {
    const bound = new ExactBound(this.quotient, this.model.lattice, this.alive, this.bounds, duals);
    this.#work += bound.work;
    return bound;
  }

  /** Reduced-cost fixing. */
  narrow(bound: ExactBound, limit: number): void {
    bound.narrow(this.bounds, limit);
    this.forgetDead();
  }

  /** Narrows the bounds to what the degree equations allow. False if one cannot be met. */
  propagate(): boolean {
    const { quotient, bounds: { lower, upper }, alive: { column, tail, head } } = this;
    const { headRow, degreeRows } = quotient;
    // By equation: how far the lower bounds are below its right side, and the upper ones above.
    const room = new Int32Array(degreeRows).map((_, row) => quotient.degree[row]);
    const spare = room.map((degree) => -degree);
    const shift = (sums: Int32Array, at: number, amount: number): void => {
      sums[tail[at]] += amount;
      sums[headRow + head[at]] += amount;
    };
    for (let at = 0; at < column.length; at++) {
      shift(room, at, -lower[column[at]]);
      shift(spare, at, upper[column[at]]);
    }
    for (let changed = true; changed;) {
      if (room.some((own, row) => own < 0 || spare[row] < 0)) return false;
      changed = false;
      for (let at = 0; at < column.length; at++) {
        const range = upper[column[at]] - lower[column[at]];
        const fall = range - Math.max(0, Math.min(room[tail[at]], room[headRow + head[at]]));
        const rise = range - Math.max(0, Math.min(spare[tail[at]], spare[headRow + head[at]]));
        if (fall > 0) upper[column[at]] -= fall, shift(spare, at, -fall);
        else if (rise > 0) lower[column[at]] += rise, shift(room, at, -rise);
        changed ||= fall > 0 || rise > 0;
      }
    }
    this.forgetDead();
    return true;
  }

  /** Takes the columns whose upper bound has become 0 out of `alive`. */
  forgetDead(): void {
    const { upper } = this.bounds;
    const { column } = this.alive;
    const kept = new Int32Array(column.length);
    let count = 0;
    for (let at = 0; at < column.length; at++) {
      if (upper[column[at]] > 0) kept[count++] = column[at];
    }
    if (count < column.length) this.alive = this.quotient.list(kept.subarray(0, count));
  }

  /** The most negative few out of each node, of the columns that the core lacks. */
  #missingColumns({ columns: { first, column }, reduced, scale }: ExactBound): number[] {
    const { core, scaling, lattice } = this.model;
    const below = -Math.max(2, 1e-7 * scale * Math.min(scaling.unit, 100 * lattice.step));
    const { lower, upper } = this.bounds;
    const missing: number[] = [];
    for (let node = 0, next = 0; node < this.quotient.nodes; node++) {
      const own: number[] = [];
      for (let at = first[node]; at < first[node + 1]; at++) {
        if (reduced[at] >= below && lower[column[at]] === 0) continue;
        while (next < core.length && core[next] < column[at]) next++;
        if (core[next] !== column[at] && upper[column[at]] > 0) own.push(at);
      }
      if (own.length > ENTERING_A_NODE) {
        own.sort((a, b) => reduced[a] - reduced[b]).length = ENTERING_A_NODE;
      }
      for (const at of own) missing.push(column[at]);
    }
    return missing;
  }

  /** Keeps in the core, of the columns at 0, only the cheapest. */
  #dropColumns(bound: ExactBound): void {
    const { model, bounds: { lower, upper } } = this;
    const { core, status } = model;
    const rows = this.quotient.degreeRows + model.rows.length;
    const most = Math.round(IDLE_COLUMNS.aRow * rows) + IDLE_COLUMNS.extra;
    if (core.length <= IDLE_COLUMNS.over * most) return;
    const reduced = coreReduced(core, bound);
    const idle = reduced.filter((_, at) => status[core[at]] > 0 && upper[core[at]] > 0);
    if (idle.length <= IDLE_COLUMNS.over * most) return;
    const dearest = Math.max(0, select(idle, idle.length, most));
    model.core = core.filter((column, at) =>
      reduced[at] <= dearest || status[column] <= 0 || lower[column] > 0
    );
  }

  #separate(flow: Flow, mean: Flow, bound: ExactBound): Cut[] {
    const { pool, cuts: inModel, model: { core } } = this;
    const known = pool.violated(flow, inModel, mean !== flow);
    if (known.length >= CUT_POOL.enough) return known;
    const spare = this.quotient.headRow === 0 ? new Int32Array() : byReducedCost(core, bound);
    const violatedFor = (point: Flow): Cut[] => {
      const found = pool.separate(point, inModel, spare);
      const violations = flow.violations(found);
      return found.filter((_, k) => violations[k] > MEAN_FLOW.violation);
    };
    const cuts = [...known, ...violatedFor(mean)];
    return cuts.length >= (pool.thorough ? MEAN_FLOW.fewest : 1) || mean === flow
      ? cuts
      : [...cuts, ...violatedFor(flow)];
  }

  /** Adds those that the model lacks, and says whether there were any. */
  #addCuts(cuts: Cut[], dropIdle: boolean): boolean {
    const { model, pool } = this;
    const inModel = new Set(this.cuts.map(({ key }) => key));
    const fresh = cuts.filter(({ key }) => inModel.size < inModel.add(key).size);
    if (fresh.length === 0) return false;
    for (const { row, status } of model.rows) {
      if (status !== BASIC && row instanceof Cut) pool.keep(row);
    }
    if (dropIdle) this.dropIdleCuts(CUT_AGE.cutting);
    model.addRows(fresh);
    return true;
  }

  /** Drops the cuts that have been slack for `age` solves in a row. */
  dropIdleCuts(age: number): void {
    this.model.rows = this.model.rows.filter(({ row, idle }) =>
      idle < age || !(row instanceof Cut)
    );
  }
}

/** The reduced cost of each core column; Infinity for one that the bound did not price. */
function coreReduced(core: Int32Array, { columns: { column }, reduced }: ExactBound): Float64Array {
  const own = new Float64Array(core.length);
  for (let k = 0, at = 0; k < core.length; k++) {
    while (at < column.length && column[at] < core[k]) at++;
    own[k] = column[at] === core[k] ? reduced[at] : Infinity;
  }
  return own;
}

/** The core's columns, roughly from the cheapest up. */
function byReducedCost(core: Int32Array, bound: ExactBound): Int32Array {
  const keys = coreReduced(core, bound);
  for (let at = 0; at < keys.length; at++) {
    keys[at] = Math.round(1e3 * Math.log1p(Math.min(Math.max(keys[at], 0), 1e30))) * 2 ** 32 +
      core[at];
  }
  return new Int32Array(keys.sort());
}
