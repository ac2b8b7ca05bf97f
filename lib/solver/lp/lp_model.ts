/**
 * The subtour LP as HiGHS holds it: 2n degree equations, some rows, and a column for some arcs.
 *
 * It is never infeasible. Each city has an artificial loop, and one more artificial column fills
 * the rows that need it, all at a penalty. A node without a tour thus shows as a high bound, which
 * is checked in integers like any other. Costs are the assignment's reduced costs over a power of
 * two, so the solver sees moderate numbers whatever the input's offset and units.
 */
import type { Highs, Model } from "highs";
import type { Deadline } from "../../model/deadline.ts";
import type { Resumable } from "../../model/resumable.ts";
import { SIMPLEX_SLICE } from "../parameters.ts";
import type { DualBound, Multipliers } from "../pricing/dual_bound.ts";
import type { Row } from "../pricing/row.ts";
import type { Domain } from "../structures/domain.ts";
import { Coefficients, type Form, type Line, packMatrix } from "./coefficients.ts";

/** A solution in the graph's costs. */
export interface LpSolution extends Multipliers {
  tailDual: Float64Array;
  /** The arcs in use, and by how much. */
  support: number[];
  flow: number[];
  /** Whether an artificial column is in use. */
  artificial: boolean;
}

interface Entry extends Form {
  active: boolean;
  /** Solves in a row for which it was slack. */
  idle: number;
}

export const EPSILON = 1e-6;

export class LpModel {
  pivots = 0;
  solves = 0;
  /** Effort so far, on the scale of arcs scanned by a search. */
  work = 0;
  readonly #model: Model;
  /** The arc of each column after the artificial ones, with the bounds HiGHS has for it. */
  #columns: { arc: number; upper: number; idle: number }[] = [];
  readonly #columnOf: Int32Array;
  #arcsOut: number[][];
  #entries: Entry[] = [];
  readonly #coefficients: Coefficients;
  #penalty = 0;

  /** `unit` is the cost that the solver sees as 1. */
  constructor(
    readonly highs: Highs,
    readonly domain: Domain,
    readonly offset: DualBound,
    readonly unit: number,
  ) {
    const { n } = domain;
    const once = new Float64Array(2 * n).fill(1);
    this.#columnOf = new Int32Array(domain.head.length).fill(-1);
    this.#arcsOut = Array.from({ length: n }, () => []);
    this.#coefficients = new Coefficients(n, domain.head);
    this.#model = highs.createModel();
    this.#model.options.set({
      output_flag: false,
      presolve: "off",
      solver: "simplex",
      simplex_scale_strategy: 0,
      simplex_dual_edge_weight_strategy: 1,
    });
    const empty = packMatrix("csr", Array.from(once, () => ones([])), 0);
    this.#model.addRows({ lower: once, upper: once, matrix: empty });
    const loops = Array.from({ length: n }, (_, city) => ones([city, n + city]));
    this.#appendColumns([...loops, ones([])], new Float64Array(n + 1));
  }

  dispose(): void {
    this.#model.dispose();
  }

  get activeRows(): Row[] {
    return this.#entries.filter((entry) => entry.active).map((entry) => entry.row);
  }

  get penalty(): number {
    return this.#penalty;
  }

  set penalty(cost: number) {
    const to = this.domain.n;
    const costs = new Float64Array(to + 1).fill(cost / this.unit);
    this.#model.changeColsCost({ kind: "range", from: 0, to }, costs);
    this.#penalty = cost;
  }

  has(arc: number): boolean {
    return this.#columnOf[arc] >= 0;
  }

  addArcs(arcs: number[]): void {
    if (arcs.length === 0) return;
    const { n, tail, head, graph } = this.domain;
    const { tailDual, headDual } = this.offset;
    const start = n + 1 + this.#columns.length;
    const fresh: number[][] = this.#arcsOut.map(() => []);
    for (const arc of arcs) {
      this.#columnOf[arc] = n + this.#columns.push({ arc, upper: Infinity, idle: 0 });
      this.#arcsOut[tail[arc]].push(arc);
      fresh[tail[arc]].push(arc);
    }
    const lines = arcs.map((arc) => ones([tail[arc], n + head[arc]]));
    this.#entries.forEach((entry, at) => {
      for (const [arc, value] of this.#coefficients.of(entry, fresh)) {
        const line = lines[this.#columnOf[arc] - start];
        if (value !== 0) line.indices.push(2 * n + at), line.values.push(value);
      }
    });
    const reduced = (arc: number) => graph.cost[arc] - tailDual[tail[arc]] - headDual[head[arc]];
    this.#appendColumns(lines, Float64Array.from(arcs, (arc) => reduced(arc) / this.unit));
  }

  #appendColumns(lines: Line[], cost: Float64Array): void {
    const lower = new Float64Array(cost.length);
    const upper = lower.map(() => Infinity);
    const rows = 2 * this.domain.n + this.#entries.length;
    this.#model.addCols({ cost, lower, upper, matrix: packMatrix("csc", lines, rows) });
  }

  /** Cuts hold at once; other rows only after `setActive`. */
  addRows(rows: Row[]): void {
    if (rows.length === 0) return;
    const { n } = this.domain;
    const forms = rows.map((row) => this.#coefficients.form(row, this.#arcsOut));
    const lines = forms.map((form) => {
      const { row: { sign }, flipped } = form;
      const line: Line = { indices: [], values: [] };
      if (sign > 0 || flipped.includes(true)) line.indices.push(n), line.values.push(sign);
      for (const [arc, value] of this.#coefficients.of(form, this.#arcsOut)) {
        if (value !== 0) line.indices.push(this.#columnOf[arc]), line.values.push(value);
      }
      return line;
    });
    this.#model.addRows({
      lower: Float64Array.from(rows, () => -Infinity),
      upper: Float64Array.from(forms, ({ row, rhs }) => row.cut ? rhs : Infinity),
      matrix: packMatrix("csr", lines, n + 1 + this.#columns.length),
    });
    for (const form of forms) this.#entries.push({ ...form, active: form.row.cut, idle: 0 });
  }

  setActive(row: Row, active: boolean): void {
    let at = this.#entries.findLastIndex((entry) => entry.row === row);
    if (at < 0) at = this.#entries.length, this.addRows([row]);
    this.#entries[at].active = active;
    const lower = active && row.sign > 0 ? row.rhs : -Infinity;
    const upper = active && row.sign < 0 ? row.rhs : Infinity;
    this.#model.changeRowBounds(2 * this.domain.n + at, lower, upper);
  }

  /** Forces at least this flow through each of some living arcs. Undo it before any arc dies. */
  confine(arcs: number[], least: number): void {
    this.addArcs(arcs.filter((arc) => !this.has(arc)));
    this.#followDomain();
    const indices = Int32Array.from(arcs, (arc) => this.#columnOf[arc]).sort();
    const all = (value: number) => new Float64Array(arcs.length).fill(value);
    this.#model.changeColsBounds({ kind: "set", indices }, all(least), all(Infinity));
  }

  /** Closes the columns of dead arcs, and opens those of arcs that are back. */
  #followDomain(): void {
    const indices: number[] = [];
    const uppers: number[] = [];
    const { alive } = this.domain;
    for (const column of this.#columns) {
      const upper = alive[column.arc] ? Infinity : 0;
      if (upper === column.upper) continue;
      indices.push(this.#columnOf[column.arc]);
      uppers.push(column.upper = upper);
    }
    if (indices.length === 0) return;
    this.#model.changeColsBounds({ kind: "set", indices }, uppers.map(() => 0), uppers);
  }

  /** What one pivot costs, on the scale of `work`. */
  get #pivotWork(): number {
    return 12 * (2 * this.domain.n + this.#entries.length) + this.#columns.length + 300;
  }

  /** As `run`, to the optimum. HiGHS cannot pause, so a long run is made of several. */
  *optimize(deadline: Deadline): Resumable<number> {
    const { work, fewestPivots, growth } = SIMPLEX_SLICE;
    const { iterationLimit } = this.highs.constants.modelStatus;
    for (let pivots = Math.max(work / this.#pivotWork, fewestPivots);; pivots *= growth) {
      const value = this.run(deadline, Math.ceil(pivots));
      yield;
      if (Number.isNaN(value) || this.#model.getModelStatus() !== iterationLimit) return value;
      if (deadline.passed()) return NaN;
    }
  }

  /** Runs the simplex method from the last basis. Returns the value reached, or NaN on failure. */
  run(deadline: Deadline, mostPivots: number): number {
    const model = this.#model;
    const status = this.highs.constants.modelStatus;
    this.#followDomain();
    // The solver's limit applies to its total over all runs.
    model.options.set("time_limit", model.getRunTime() + Math.min(deadline.remaining(), 1e9));
    model.options.set("simplex_iteration_limit", mostPivots);
    model.raw.run();
    const pivots = Math.max(
      0,
      Number(model.raw.getInfoValue("simplex_iteration_count").value ?? 0),
    );
    this.solves++;
    this.pivots += pivots;
    this.work += (pivots + 30) * this.#pivotWork;
    const reached = model.getModelStatus();
    if (reached === status.optimal || reached === status.iterationLimit) {
      return this.offset.base + model.getObjectiveValue() * this.unit;
    }
    if (reached !== status.timeLimit) model.clearSolver();
    return NaN;
  }

  /** Returns a way back to the present basis. Only rows may be added in between. */
  keepBasis(): () => void {
    const { colStatus, rowStatus } = this.#model.getBasis();
    return () => {
      const rows = new Int32Array(2 * this.domain.n + this.#entries.length);
      rows.fill(this.highs.constants.basisStatus.basic).set(rowStatus);
      this.#model.raw.setBasis({ colStatus, rowStatus: rows });
    };
  }

  /** The solution of the last run, which must not have failed. */
  solution(): LpSolution {
    const { colValue, colDual, rowValue, rowDual } = this.#model.getSolution();
    const { n } = this.domain;
    const { unit, offset } = this;
    const support: number[] = [];
    const flow: number[] = [];
    const rows: Multipliers["rows"] = [];
    this.#columns.forEach((column, k) => {
      const at = n + 1 + k;
      if (colValue[at] > EPSILON) support.push(column.arc), flow.push(colValue[at]);
      column.idle = colValue[at] <= EPSILON && Math.abs(colDual[at]) > EPSILON
        ? column.idle + 1
        : 0;
    });
    const tailDual = offset.tailDual.map((dual, city) => dual + rowDual[city] * unit);
    this.#entries.forEach((entry, k) => {
      const { row, flipped, rhs, active } = entry;
      const dual = rowDual[2 * n + k] * unit;
      entry.idle = Math.abs(rowValue[2 * n + k] - rhs) > EPSILON || dual === 0 ? entry.idle + 1 : 0;
      if (!active || dual === 0) return;
      rows.push({ row, dual });
      row.blocks.forEach(({ tails }, at) => {
        if (flipped[at]) tails.forEach((city) => tailDual[city] -= dual);
      });
    });
    return {
      tailDual,
      headDual: offset.headDual.map((dual, city) => dual + rowDual[n + city] * unit),
      artificial: colValue.subarray(0, n + 1).some((value) => value > EPSILON),
      rows,
      support,
      flow,
    };
  }

  /** Deletes rows and columns that have long been idle, and returns the cuts among them. */
  trim(rowAge: number, columnAge: number): Row[] {
    const { n, tail } = this.domain;
    const { colStatus, rowStatus } = this.#model.getBasis();
    const { basic } = this.highs.constants.basisStatus;
    const rows: number[] = [];
    const columns: number[] = [];
    const cuts: Row[] = [];
    this.#entries = this.#entries.filter(({ row, active, idle }, k) => {
      if (rowStatus[2 * n + k] !== basic || (row.cut ? idle < rowAge : active)) return true;
      rows.push(2 * n + k);
      if (row.cut) cuts.push(row);
      return false;
    });
    this.#columns = this.#columns.filter(({ arc, idle }, k) => {
      if (colStatus[n + 1 + k] === basic || idle < columnAge) return true;
      columns.push(n + 1 + k);
      this.#columnOf[arc] = -1;
      return false;
    });
    if (rows.length > 0) this.#model.deleteRows({ kind: "set", indices: rows });
    if (columns.length > 0) this.#model.deleteCols({ kind: "set", indices: columns });
    this.#arcsOut = this.#arcsOut.map(() => []);
    this.#columns.forEach(({ arc }, k) => {
      this.#columnOf[arc] = n + 1 + k;
      this.#arcsOut[tail[arc]].push(arc);
    });
    return cuts;
  }
}

function ones(indices: number[]): Line {
  return { indices, values: indices.map(() => 1) };
}
