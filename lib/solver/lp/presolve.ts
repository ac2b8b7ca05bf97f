/**
 * Writes an LP for the simplex method with nothing in it that is settled, and reads the answer back.
 *
 * A fixed column moves to the right side, and a forced path leaves no equation behind, so each node
 * is contracted to what is still open there. Costs are less an offset for each equation, and over a
 * power of two, so the simplex method sees moderate numbers whatever the input's units. Each is
 * perturbed against ties, by so little that all of them add up to a hundredth of the least
 * difference between two tours.
 */
import { MAX_TOTAL } from "../../model/costs.ts";
import { ints } from "../../model/scratch.ts";
import type { CostLattice } from "../pricing/cost_lattice.ts";
import { wholePart } from "../pricing/dual_bound.ts";
import type { Quotient } from "../structures/quotient.ts";
import type { SparseLines } from "../structures/sparse_lines.ts";
import { CoreRows } from "./core_rows.ts";
import { Flow } from "./cuts/flow.ts";
import { Cut, type Inequality, nodeKey } from "./cuts/inequality.ts";
import { type ColumnBounds, dualSize, type LpDuals } from "./exact_bound.ts";
import { AT_LOWER, BASIC, DualSimplex } from "./dual_simplex.ts";
import { ExactSum } from "./exact_sum.ts";

export interface LpRow {
  row: Inequality;
  /** Of its slack, as `DualSimplex` has them. */
  status: number;
  weight: number;
  /** Solves in a row for which it was slack. */
  idle: number;
  /** Whether it binds nothing, and is only there to be tried out. */
  free: boolean;
}

/** What the simplex method sees as 0, and as 1: by degree equation, and in the graph's costs. */
export interface Scaling {
  offset: Float64Array;
  unit: number;
}

/** `LpModel` describes each part. */
interface Lp {
  readonly quotient: Quotient;
  readonly bounds: ColumnBounds;
  readonly scaling: Scaling;
  readonly lattice: CostLattice;
  readonly rows: LpRow[];
  readonly status: Int8Array;
  readonly weight: Float32Array;
  readonly preference?: Int8Array;
  core: Int32Array;
}

/** A smaller flow is taken for none. */
const EPSILON = 1e-6;

const LEFT_OUT = -1;

export class Presolve {
  simplex = new DualSimplex(0, 0);
  readonly #rows = new CoreRows();
  /** The variable of each core column, and the row of each equation. */
  #variableOf = new Int32Array();
  #rowOf = new Int32Array();
  /** The row of the first inequality. */
  #firstRow = 0;
  #constant = 0;
  #pivots = 0;
  #work = 0;

  constructor(readonly lp: Lp) {}

  get pivots(): number {
    return this.#pivots + this.simplex.pivots;
  }

  get work(): number {
    return this.#work + this.simplex.work;
  }

  inCosts(objective: number): number {
    return this.#constant + this.lp.scaling.unit * objective;
  }

  /** An objective above this is above the limit, perturbed or not. */
  cutoff(limit: number): number {
    const { lattice, scaling } = this.lp;
    const room = lattice.floor(limit) - this.#constant;
    return (room + 0.02 * lattice.step + 2 ** -51 * Math.abs(room)) / scaling.unit + 1e-6;
  }

  /** A core column's variable, or a row's slack. */
  variableOf(what: number | LpRow): number {
    const { core, rows } = this.lp;
    if (typeof what === "number") return this.#variableOf[core.indexOf(what)];
    return this.simplex.columns + this.#firstRow + rows.indexOf(what);
  }

  load(): DualSimplex {
    const { quotient, rows, status, weight } = this.lp;
    const built = this.#rows;
    this.#dropDeadColumns();
    this.#makeRoom(quotient.degreeRows + rows.length, this.lp.core.length);
    built.begin(quotient, this.lp.core);
    this.#contract();
    this.#loadColumns();
    const { matrix } = this.simplex;
    matrix.truncate(0);
    for (let equation = 0; equation < quotient.degreeRows; equation++) {
      if (this.#rowOf[equation] === LEFT_OUT) continue;
      this.#rowOf[equation] = matrix.lines;
      const slack = quotient.columns + equation;
      this.#loadSlack(status[slack], weight[slack], 0, 0);
      this.#loadRow(built.equations, equation, quotient.degree[equation]);
    }
    this.#firstRow = matrix.lines;
    for (const { row, status, weight, free } of rows) {
      const most = Math.abs(row.rhs) + row.largest * quotient.graph.n + 1;
      this.#loadSlack(status, weight, free ? -most : 0, most);
      this.#loadRow(built.lines, built.lines.lines, built.add(row));
    }
    this.#work += 20 * built.lines.entries;
    // Flipping bounds saves pivots on the subtour LP. Among parity cuts on arcs it costs more.
    const rounded = rows.some(({ row }) => row instanceof Cut && !row.isSubtourCut);
    this.simplex.start(quotient.headRow === 0 || !rounded);
    return this.simplex;
  }

  #dropDeadColumns(): void {
    const { core, status, bounds: { upper } } = this.lp;
    const kept = ints(core.length);
    let count = 0;
    for (let at = 0; at < core.length; at++) {
      if (upper[core[at]] > 0 || status[core[at]] === BASIC) kept[count++] = core[at];
    }
    if (count < core.length) this.lp.core = kept.slice(0, count);
  }

  #makeRoom(rows: number, columns: number): void {
    const old = this.simplex;
    if (old.rowCapacity >= rows && old.columnCapacity >= columns) return;
    const { columnCapacity } = this.simplex = new DualSimplex(
      2 * rows,
      2 * columns + 200,
    );
    this.#pivots += old.pivots;
    this.#work += old.work;
    this.#variableOf = new Int32Array(columnCapacity);
    this.#rowOf = new Int32Array(this.lp.quotient.degreeRows);
  }

  /**
   * Leaves out the fixed columns that are not basic. An equation that is met, and whose only
   * variable is fixed and basic, goes with that variable, and what is left is still a basis.
   */
  #contract(): void {
    const { core, quotient, status, bounds: { lower, upper } } = this.lp;
    const variableOf = this.#variableOf;
    const waiting: number[] = [];
    for (let at = 0; at < core.length; at++) {
      variableOf[at] = lower[core[at]] < upper[core[at]] || status[core[at]] === BASIC
        ? 0
        : LEFT_OUT;
    }
    this.#rowOf.fill(0);
    for (let equation = 0; equation < quotient.degreeRows; equation++) {
      for (let next: number | undefined = equation; next !== undefined; next = waiting.pop()) {
        const at = this.#dropEquation(next);
        if (at < 0) continue;
        variableOf[at] = LEFT_OUT;
        status[core[at]] = AT_LOWER;
        waiting.push(quotient.tail[core[at]], quotient.headRow + quotient.head[core[at]]);
      }
    }
  }

  /** Drops the equation if it is settled. Returns the place of the column that goes with it, or -1. */
  #dropEquation(equation: number): number {
    const { core, quotient, status, bounds: { lower, upper } } = this.lp;
    const { start, index, value } = this.#rows.equations;
    const slack = quotient.columns + equation;
    let left = quotient.degree[equation];
    let basic = status[slack] === BASIC ? 1 : 0;
    let only = -1;
    for (let at = start[equation]; at < start[equation + 1]; at++) {
      const column = core[index[at]];
      if (lower[column] < upper[column]) return -1;
      left -= value[at] * lower[column];
      if (this.#variableOf[index[at]] !== LEFT_OUT) basic++, only = index[at];
    }
    if (left !== 0 || basic > 1) return -1;
    this.#rowOf[equation] = LEFT_OUT;
    status[slack] = BASIC;
    return only;
  }

  #loadColumns(): void {
    const { core, quotient, status, weight, preference, bounds, scaling: { offset, unit } } =
      this.lp;
    const { tail, head, cost, headRow, degree } = quotient;
    const { simplex } = this;
    const nudge = Math.min(1e-5, 0.01 * this.lp.lattice.step / quotient.graph.n / unit);
    // An offset may end in a half.
    const doubled = new ExactSum();
    let count = 0;
    doubled.add(quotient.constant, 2);
    for (let row = 0; row < offset.length; row++) doubled.add(2 * offset[row], degree[row]);
    for (let at = 0; at < core.length; at++) {
      const column = core[at];
      const price = cost[column] - offset[tail[column]] - offset[headRow + head[column]];
      if (this.#variableOf[at] === LEFT_OUT) {
        doubled.add(2 * price, bounds.lower[column]);
        continue;
      }
      const lean = nodeKey(column) / 2 ** 32 - 0.5 + (preference ? 2 * preference[column] : 0);
      simplex.cost[count] = price / unit;
      simplex.perturbation[count] = nudge * lean;
      simplex.lower[count] = bounds.lower[column];
      simplex.upper[count] = bounds.upper[column];
      simplex.status[count] = status[column];
      simplex.weight[count] = weight[column];
      this.#variableOf[at] = count++;
    }
    this.#constant = Number(doubled.total) / 2;
    simplex.columns = count;
  }

  /** Sets up the slack of the next row, which goes from `least` to `most`. */
  #loadSlack(status: number, weight: number, least: number, most: number): void {
    const { simplex } = this;
    const slack = simplex.columns + simplex.matrix.lines;
    simplex.cost[slack] = simplex.perturbation[slack] = 0;
    simplex.lower[slack] = least;
    simplex.upper[slack] = most;
    simplex.status[slack] = status;
    simplex.weight[slack] = weight;
  }

  /** Appends a row that is given as a line on the core. */
  #loadRow({ start, index, value }: SparseLines, line: number, rhs: number): void {
    const { simplex, lp: { core, bounds: { lower } } } = this;
    const { matrix } = simplex;
    const variableOf = this.#variableOf;
    matrix.reserve(start[line + 1] - start[line]);
    for (let at = start[line], end = start[line + 1]; at < end; at++) {
      const variable = variableOf[index[at]];
      if (variable === LEFT_OUT) rhs -= value[at] * lower[core[index[at]]];
      else matrix.push(variable, value[at]);
    }
    simplex.rhs[matrix.lines] = rhs;
    matrix.endLine();
  }

  /** Writes the simplex method's basis into the LP. */
  readBasis(): void {
    const { lp, simplex: { status, weight, columns } } = this;
    const { core, quotient } = lp;
    for (let at = 0; at < core.length + quotient.degreeRows; at++) {
      const equation = at - core.length;
      const index = equation < 0 ? this.#variableOf[at] : this.#rowOf[equation];
      if (index === LEFT_OUT) continue;
      const own = equation < 0 ? core[at] : quotient.columns + equation;
      const variable = equation < 0 ? index : columns + index;
      lp.status[own] = status[variable];
      lp.weight[own] = weight[variable];
    }
    lp.rows.forEach((row, k) => {
      row.status = status[columns + this.#firstRow + k];
      row.weight = weight[columns + this.#firstRow + k];
      row.idle = row.status === BASIC ? row.idle + 1 : 0;
    });
  }

  flow(): Flow {
    const { core, quotient, bounds: { lower } } = this.lp;
    const { values } = this.simplex;
    const used: number[] = [];
    const amounts: number[] = [];
    for (let at = 0; at < core.length; at++) {
      const variable = this.#variableOf[at];
      const amount = variable === LEFT_OUT ? lower[core[at]] : values[variable];
      if (amount > EPSILON) used.push(core[at]), amounts.push(amount);
    }
    return new Flow(quotient, quotient.list(new Int32Array(used)), new Float64Array(amounts));
  }

  /** For the costs as they were before they were perturbed. */
  duals(): LpDuals {
    const { simplex, lp: { scaling: { offset, unit } } } = this;
    const { centre, ray } = simplex;
    const duals = this.#restate(offset, centre, simplex.duals, unit);
    if (!duals.whole || dualSize(duals.whole) < MAX_TOTAL || !ray) return duals;
    // Going along the ray until the limit is passed would leave the numeric range.
    const none = new Float64Array(simplex.rowCapacity + offset.length);
    return { ...this.#restate(none.subarray(0, offset.length), none, ray, 1), ray: true };
  }

  /**
   * The LP's duals, if those of the simplex method's rows are `centre + rest`. The two parts are
   * summed apart, so that the large one, which is exact, does not round the small one off.
   */
  #restate(offset: Float64Array, centre: Float64Array, rest: Float64Array, unit: number): LpDuals {
    const whole: LpDuals = { degree: offset.slice(), rows: [] };
    const duals: LpDuals = { degree: new Float64Array(offset.length), rows: [] };
    this.lp.rows.forEach(({ row }, k) => {
      const exact = -centre[this.#firstRow + k] * unit;
      const found = -rest[this.#firstRow + k] * unit;
      if (!(exact + found > 1e-11 * unit)) return;
      const large = wholePart(exact + found);
      const small = exact - large + found;
      const { equations, amounts } = this.#rows.shiftsOf(row);
      for (let at = 0; at < equations.length; at++) {
        whole.degree[equations[at]] += large * amounts[at];
        duals.degree[equations[at]] += small * amounts[at];
      }
      if (large > 0) whole.rows.push({ row, dual: large });
      duals.rows.push({ row, dual: small });
    });
    for (let equation = 0; equation < offset.length; equation++) {
      const row = this.#rowOf[equation];
      const exact = whole.degree[equation] + (row === LEFT_OUT ? 0 : centre[row] * unit);
      const found = duals.degree[equation] + (row === LEFT_OUT ? 0 : rest[row] * unit);
      duals.degree[equation] = exact - (whole.degree[equation] = wholePart(exact + found)) + found;
    }
    return dualSize(whole) > 0 ? { ...duals, whole } : duals;
  }
}
