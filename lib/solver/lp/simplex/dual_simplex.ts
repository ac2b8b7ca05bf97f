/**
 * The dual simplex method for `min cx, Ax + s = b`, with finite bounds on every x and s, and
 * Forrest and Goldfarb's dual steepest edge.
 *
 * Branch and cut solves thousands of small LPs, each a few pivots from a known basis. So this one
 * takes any guess at a basis, stops at a cutoff, and tries a bound out and takes it back for the
 * price of a few copies. Bounds make every basis dual feasible, so there is no first phase. It
 * only suggests duals: no result rests on its arithmetic.
 *
 * Where costs differ greatly in size, large duals would drown the small costs in rounding errors.
 * So large duals are rounded to integers and taken off the costs, which is exact, and the method
 * goes on with what is left. This is the dual half of iterative refinement (Gleixner, Steffy and
 * Wolter).
 */
import { BasisFactor, MOST_UPDATES, TINY } from "./basis_factor.ts";
import { ExactSum } from "./exact_sum.ts";
import { RatioTest } from "./ratio_test.ts";
import { TableauRow } from "./tableau_row.ts";
import { SparseLines } from "../../structures/sparse_lines.ts";

/** Where a variable stands. The numbers are the directions in which it can move. */
export const AT_LOWER = 1;
export const BASIC = 0;
export const AT_UPPER = -1;

const PRIMAL_TOLERANCE = 1e-7;
/** A reduced cost of the wrong sign is shifted to 0 up to this size, and beyond it flips. */
const MOST_SHIFT = 1e-7;
/** The ratio test's tolerance: so much, or this share of how far the duals have moved. */
const DUAL_TOLERANCE = { least: 1e-9, share: 1e-14 };
/** The rounding errors of larger duals come near the tolerances. */
const LARGE_DUAL = 2 ** 20;
const LEAST_WEIGHT = 1e-4;

/** `cutoff` also stands for an LP with no solution. */
export type SimplexOutcome = "optimal" | "cutoff" | "unfinished";

export class DualSimplex {
  /** The caller fills in these, and then calls `start`. Variable `columns + i` is row i's slack. */
  readonly matrix = new SparseLines();
  columns = 0;
  readonly rhs: Float64Array;
  /** Refinement changes it. */
  readonly cost: Float64Array;
  /** Added to the costs against ties. */
  readonly perturbation: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly status: Int8Array;
  /** For a basic variable, the squared length of its row of the inverse, or a guess at it. */
  readonly weight: Float64Array;

  /** By row: the integer duals that have been taken off the costs. */
  readonly centre: Float64Array;
  pivots = 0;
  /** What `centre` has taken off the objective, and what is left of it. */
  #taken = 0;
  #objective = 0;
  /** The costs as perturbed and shifted. */
  readonly #cost: Float64Array;
  /** How far the duals have moved since they were last computed anew. */
  #moved = 0;
  #work = 0;
  readonly #byColumns = new SparseLines();
  readonly #basisColumns = new SparseLines();
  readonly #factor: BasisFactor;
  readonly #ratioTest: RatioTest;
  readonly #reduced: Float64Array;
  /** By slot of the factor. A retired slot has the variable -1, and no bounds. */
  readonly #basic: Int32Array;
  readonly #value: Float64Array;
  readonly #least: Float64Array;
  readonly #most: Float64Array;
  /** The pivot's row of the inverse, its row and its column of the tableau, and a spare vector. */
  readonly #rho: Float64Array;
  readonly #row: TableauRow;
  readonly #column: Float64Array;
  readonly #spare: Float64Array;
  /** The variable of each of `#basisColumns`. */
  readonly #chosen: Int32Array;
  /** How far the duals must go along `#rho` to pass the cutoff, if the LP has no solution. */
  #ray = 0;
  /** The work that updates have added to the solves since the last factorisation. */
  #drag = 0;

  /** For LPs of up to so many rows and columns. */
  constructor(readonly rowCapacity: number, readonly columnCapacity: number) {
    const variables = rowCapacity + columnCapacity;
    const slots = 2 * rowCapacity + MOST_UPDATES;
    this.rhs = new Float64Array(rowCapacity);
    this.centre = new Float64Array(rowCapacity);
    this.cost = new Float64Array(variables);
    this.perturbation = new Float64Array(variables);
    this.#cost = new Float64Array(variables);
    this.lower = new Float64Array(variables);
    this.upper = new Float64Array(variables);
    this.status = new Int8Array(variables);
    this.weight = new Float64Array(variables);
    this.#factor = new BasisFactor(2 * rowCapacity);
    this.#ratioTest = new RatioTest(variables);
    this.#reduced = new Float64Array(variables);
    this.#row = new TableauRow(variables);
    this.#chosen = new Int32Array(2 * rowCapacity);
    this.#basic = new Int32Array(slots);
    this.#value = new Float64Array(slots);
    this.#least = new Float64Array(slots);
    this.#most = new Float64Array(slots);
    this.#rho = new Float64Array(slots);
    this.#column = new Float64Array(slots);
    this.#spare = new Float64Array(slots);
  }

  /** Effort so far, in entries read. */
  get work(): number {
    return this.#work + this.#factor.work;
  }

  /** No solution costs less. */
  get objective(): number {
    return this.#taken + this.#objective;
  }

  get #variables(): number {
    return this.columns + this.matrix.lines;
  }

  /** Takes the LP as it has been filled in. `status` need not be a basis. `flipping` is `RatioTest`'s. */
  start(flipping = true): void {
    this.#ratioTest.flipping = flipping;
    const byColumns = this.#byColumns;
    const rows = this.matrix.lines;
    byColumns.transpose(this.matrix, this.columns);
    byColumns.reserve(rows);
    for (let row = 0; row < rows; row++) {
      byColumns.push(row, 1);
      byColumns.endLine();
    }
    this.#row.load(byColumns, rows);
    this.#work += 8 * byColumns.entries;
    this.centre.fill(this.#taken = this.#moved = 0);
    this.#perturb();
    this.refresh();
  }

  #perturb(): void {
    const { cost, perturbation } = this;
    for (let variable = 0, count = this.#variables; variable < count; variable++) {
      this.#cost[variable] = cost[variable] + perturbation[variable];
    }
  }

  /** The duals of the basis, after refinement if they are large or have moved far. */
  #refinedDuals(): Float64Array {
    const { cost, centre, rhs, matrix: { lines, start, index, value } } = this;
    const { slotOfRow } = this.#factor;
    const dual = this.#duals(this.#cost);
    let size = this.#moved;
    for (let row = 0; row < lines; row++) size = Math.max(size, Math.abs(dual[slotOfRow[row]]));
    if (!(size > LARGE_DUAL && size < Infinity)) return dual;
    const doubled = new ExactSum();
    for (let row = 0; row < lines; row++) {
      const step = Math.round(dual[slotOfRow[row]]);
      for (let at = start[row]; at < start[row + 1]; at++) cost[index[at]] -= step * value[at];
      cost[this.columns + row] -= step;
      // A right side may end in a half.
      doubled.add(centre[row] += step, Math.round(2 * rhs[row]));
    }
    this.#taken = Number(doubled.total) / 2;
    this.#work += 2 * this.#byColumns.entries;
    this.#perturb();
    return this.#duals(this.#cost);
  }

  /** Factorises the basis, and computes all that follows from it anew. */
  refresh(): void {
    while (!this.#factorise()) this.#repairBasis();
    const { status, lower, upper } = this;
    const cost = this.#cost;
    const reduced = this.#reduced;
    const dual = this.#refinedDuals();
    const rest = this.#value.fill(0);
    const { slotOfRow } = this.#factor;
    const { start, index, value } = this.#byColumns;
    const movable = this.#row;
    let objective = movable.count = 0;
    for (let row = 0; row < this.matrix.lines; row++) {
      rest[slotOfRow[row]] = this.rhs[row];
      objective += this.rhs[row] * dual[slotOfRow[row]];
    }
    for (let variable = 0, count = this.#variables; variable < count; variable++) {
      reduced[variable] = 0;
      if (status[variable] === BASIC) continue;
      let price = cost[variable];
      for (let at = start[variable], end = start[variable + 1]; at < end; at++) {
        price -= value[at] * dual[slotOfRow[index[at]]];
      }
      if (price * status[variable] < -MOST_SHIFT) status[variable] *= -1;
      else if (price * status[variable] < 0) cost[variable] -= price, price = 0;
      reduced[variable] = price;
      if (lower[variable] < upper[variable]) movable.variable[movable.count++] = variable;
      const bound = status[variable] === AT_LOWER ? lower[variable] : upper[variable];
      if (bound !== 0) this.#addColumn(rest, variable, -bound);
      objective += price * bound;
    }
    this.#factor.solve(rest);
    this.#objective = objective;
    this.#ray = this.#drag = this.#moved = 0;
    this.#work += 2 * this.#byColumns.entries;
  }

  #factorise(): boolean {
    const { status } = this;
    const columns = this.#basisColumns;
    const { start, index, value, entries } = this.#byColumns;
    const chosen = this.#chosen;
    const rows = this.matrix.lines;
    columns.truncate(0);
    columns.reserve(entries);
    for (let variable = 0, count = this.#variables; variable < count; variable++) {
      if (status[variable] !== BASIC) continue;
      if (columns.lines === 2 * rows) {
        status[variable] = AT_LOWER;
        continue;
      }
      chosen[columns.lines] = variable;
      for (let at = start[variable]; at < start[variable + 1]; at++) {
        columns.push(index[at], value[at]);
      }
      columns.endLine();
    }
    if (!this.#factor.factorise(columns, rows)) return false;
    for (let slot = 0; slot < rows; slot++) {
      this.#seat(slot, chosen[this.#factor.lu.pivotColumn[slot]]);
    }
    return true;
  }

  /** Keeps the basic variables that got a pivot, and gives each row without one its slack. */
  #repairBasis(): void {
    const { status, columns } = this;
    const { rank, pivotRow, pivotColumn } = this.#factor.lu;
    const chosen = this.#chosen;
    for (let k = 0; k < this.#basisColumns.lines; k++) status[chosen[k]] = AT_LOWER;
    status.fill(BASIC, columns, this.#variables);
    for (let k = 0; k < rank; k++) status[columns + pivotRow[k]] = AT_LOWER;
    for (let k = 0; k < rank; k++) status[chosen[pivotColumn[k]]] = BASIC;
  }

  #seat(slot: number, variable: number): void {
    this.#basic[slot] = variable;
    this.#least[slot] = variable < 0 ? -Infinity : this.lower[variable];
    this.#most[slot] = variable < 0 ? Infinity : this.upper[variable];
  }

  #addColumn(vector: Float64Array, variable: number, times: number): void {
    const { start, index, value } = this.#byColumns;
    const { slotOfRow } = this.#factor;
    for (let at = start[variable], end = start[variable + 1]; at < end; at++) {
      vector[slotOfRow[index[at]]] += times * value[at];
    }
  }

  /** By slot of the row. */
  #duals(cost: Float64Array): Float64Array {
    const dual = this.#spare;
    const basic = this.#basic;
    for (let slot = 0; slot < this.#factor.slots; slot++) {
      dual[slot] = basic[slot] < 0 ? 0 : cost[basic[slot]];
    }
    this.#factor.solveTransposed(dual);
    return dual;
  }

  /** Writes the rows' duals for the costs without their perturbation, less `centre`. */
  readDuals(into: Float64Array): void {
    const dual = this.#duals(this.cost);
    const { slotOfRow } = this.#factor;
    for (let row = 0; row < this.matrix.lines; row++) {
      into[row] = dual[slotOfRow[row]] + this.#ray * this.#rho[slotOfRow[row]];
    }
  }

  /** If the LP has no solution, writes duals that give it the value 1 when all costs are 0. */
  readRay(into: Float64Array): boolean {
    if (this.#ray === 0) return false;
    const length = Math.sign(this.#ray) / this.#ratioTest.slope;
    const { slotOfRow } = this.#factor;
    for (let row = 0; row < this.matrix.lines; row++) {
      into[row] = length * this.#rho[slotOfRow[row]];
    }
    return true;
  }

  /** Writes the value of every variable. */
  readValues(into: Float64Array): void {
    const { status, lower, upper } = this;
    const basic = this.#basic;
    for (let variable = 0, count = this.#variables; variable < count; variable++) {
      into[variable] = status[variable] === AT_UPPER ? upper[variable] : lower[variable];
    }
    for (let slot = 0; slot < this.#factor.slots; slot++) {
      if (basic[slot] >= 0) into[basic[slot]] = this.#value[slot];
    }
  }

  /** Pivots until the objective passes `cutoff`, which must be finite, or for `mostPivots`. */
  run(cutoff: number, mostPivots: number): SimplexOutcome {
    const factor = this.#factor;
    for (let left = mostPivots; left > 0; left--) {
      if (factor.updates === MOST_UPDATES || this.#drag > 60 * factor.factorEntries) this.refresh();
      const outcome = this.#iterate(cutoff);
      const rough = outcome !== "unfinished" && this.#moved > LARGE_DUAL && this.#ray === 0;
      if (outcome === "unstable" || rough) this.refresh();
      else if (outcome !== "unfinished") return outcome;
    }
    return "unfinished";
  }

  /**
   * Marks the present basis, and returns a function that tells what the objective gains within
   * some pivots if a basic variable had narrower bounds. Each call leaves all as it was.
   */
  trials(
    cutoff: number,
    mostPivots: number,
  ): (variable: number, from: number, to: number) => number {
    if (this.#factor.updates > 0) this.refresh();
    const rows = this.matrix.lines;
    const kept = [this.status, this.weight, this.#cost, this.#reduced]
      .map((array) => ({ array, copy: array.slice(0, this.#variables) }))
      .concat(
        [this.#value, this.#least, this.#most].map((array) => ({
          array,
          copy: array.slice(0, rows),
        })),
      );
    const basic = this.#basic.slice(0, rows);
    const movable = this.#row.variable.slice(0, this.#row.count);
    const { lower, upper } = this;
    const objective = this.#objective;
    return (variable, from, to) => {
      const slot = basic.indexOf(variable);
      if (slot < 0) return 0;
      const bounds = [lower[variable], upper[variable]];
      lower[variable] = Math.max(from, bounds[0]);
      upper[variable] = Math.min(to, bounds[1]);
      this.#seat(slot, variable);
      let left = Math.min(mostPivots, MOST_UPDATES);
      while (left-- > 0 && this.#iterate(cutoff) === "unfinished");
      const gain = this.#objective - objective;
      [lower[variable], upper[variable]] = bounds;
      for (const { array, copy } of kept) array.set(copy);
      this.#basic.set(basic);
      this.#row.variable.set(movable);
      this.#row.count = movable.length;
      this.#factor.rewind();
      this.#objective = objective;
      this.#ray = this.#drag = this.#moved = 0;
      return gain;
    };
  }

  #iterate(cutoff: number): SimplexOutcome | "unstable" {
    const room = cutoff - this.#taken - this.#objective;
    if (room < 0) return "cutoff";
    const slot = this.#chooseLeaving();
    if (slot < 0) return "optimal";
    const factor = this.#factor;
    const test = this.#ratioTest;
    const sign = this.#value[slot] > this.#most[slot] ? 1 : -1;
    const bound = sign > 0 ? this.#most[slot] : this.#least[slot];
    this.#priceRow(sign);
    const tolerance = Math.max(DUAL_TOLERANCE.least, DUAL_TOLERANCE.share * this.#moved);
    test.choose(sign * (this.#value[slot] - bound), this.lower, this.upper, tolerance);
    const { entering } = test;
    if (entering < 0) {
      const beyond = Math.max(0, room - test.gain) + 1;
      this.#ray = sign * (test.step + 2 * beyond / test.slope);
      this.#objective = Infinity;
      return "cutoff";
    }
    const column = this.#column.fill(0, 0, factor.slots);
    this.#addColumn(column, entering, 1);
    factor.solveEntering(column, this.#rho);
    const pivot = column[slot];
    const place = this.#row.variable.indexOf(entering);
    const drift = Math.abs(pivot - this.#row.entry[place]);
    if (Math.abs(pivot) < TINY || (drift > 1e-7 * Math.abs(pivot) && factor.updates > 0)) {
      return "unstable";
    }
    this.#moveDuals(sign * test.step);
    this.#cost[entering] -= this.#reduced[entering];
    this.#reduced[entering] = 0;
    this.#reduced[this.#basic[slot]] = -sign * test.step;
    this.#objective += test.gain;
    this.#moved += test.step;
    if (test.flips > 0) this.#flip();
    this.#row.replace(place, this.#least[slot] < this.#most[slot] ? this.#basic[slot] : -1);
    this.#exchange(slot, entering, sign);
    return "unfinished";
  }

  /** The slot that is furthest out of bounds for its weight, with its row of the inverse. */
  #chooseLeaving(): number {
    const { weight } = this;
    const { slots } = this.#factor;
    const value = this.#value;
    const least = this.#least;
    const most = this.#most;
    const basic = this.#basic;
    while (true) {
      let chosen = -1;
      let best = 0;
      for (let slot = 0; slot < slots; slot++) {
        const below = least[slot] - value[slot];
        const above = value[slot] - most[slot];
        if (below <= PRIMAL_TOLERANCE && above <= PRIMAL_TOLERANCE) continue;
        const square = below > 0 ? below * below : above * above;
        if (square > best * weight[basic[slot]]) best = square / weight[basic[chosen = slot]];
      }
      if (chosen < 0) return -1;
      const rho = this.#rho.fill(0, 0, slots);
      rho[chosen] = 1;
      this.#factor.solveTransposed(rho, chosen);
      let length = 0;
      for (let slot = this.matrix.lines - 1; slot >= 0; slot--) length += rho[slot] * rho[slot];
      const guess = weight[basic[chosen]];
      weight[basic[chosen]] = length;
      this.#work += 3 * slots;
      if (!(guess < length / 4)) return chosen;
    }
  }

  /** Computes the pivot's row of the tableau, and gives the ratio test its candidates. */
  #priceRow(sign: number): void {
    const row = this.#row;
    this.#work += row.compute(this.#rho, this.#factor.slotOfRow);
    this.#ratioTest.gather(row, sign, this.status, this.#reduced);
  }

  #moveDuals(step: number): void {
    const { variable, entry, count } = this.#row;
    const reduced = this.#reduced;
    for (let k = 0; k < count; k++) reduced[variable[k]] -= step * entry[k];
  }

  #flip(): void {
    const { status, lower, upper } = this;
    const { variable: flipped, flips } = this.#ratioTest;
    const { slots } = this.#factor;
    const change = this.#spare.fill(0, 0, slots);
    for (let k = 0; k < flips; k++) {
      const variable = flipped[k];
      this.#addColumn(change, variable, status[variable] * (upper[variable] - lower[variable]));
      status[variable] *= -1;
    }
    this.#factor.solve(change);
    const value = this.#value;
    for (let slot = 0; slot < slots; slot++) value[slot] -= change[slot];
  }

  /** Moves the primal values and the weights, and changes the basis. */
  #exchange(leaving: number, entering: number, sign: number): void {
    const { status, weight } = this;
    const factor = this.#factor;
    const column = this.#column;
    const value = this.#value;
    const basic = this.#basic;
    const pivot = column[leaving];
    const step = (value[leaving] - (sign > 0 ? this.#most : this.#least)[leaving]) / pivot;
    const length = weight[basic[leaving]] / (pivot * pivot);
    const twice = 2 / pivot;
    const tau = this.#rho;
    for (let slot = factor.slots - 1; slot >= 0; slot--) {
      const entry = column[slot];
      if (Math.abs(entry) < TINY) continue;
      value[slot] -= step * entry;
      const next = weight[basic[slot]] + entry * (entry * length - twice * tau[slot]);
      weight[basic[slot]] = next > LEAST_WEIGHT ? next : LEAST_WEIGHT;
    }
    const slot = factor.update(leaving, pivot);
    value[slot] = (status[entering] === AT_LOWER ? this.lower : this.upper)[entering] + step;
    weight[entering] = Math.max(length, LEAST_WEIGHT);
    status[basic[leaving]] = -sign;
    status[entering] = BASIC;
    this.#seat(leaving, -1);
    this.#seat(slot, entering);
    this.#drag += 2 * factor.updateEntries;
    this.#work += 3 * slot;
    this.pivots++;
  }
}
