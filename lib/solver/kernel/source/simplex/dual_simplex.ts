/**
 * The dual simplex method for `min cx, Ax + s = b`, with finite bounds on every x and s.
 *
 * Branch and cut solves thousands of small LPs, each a few pivots from a known basis. So this one
 * takes any guess at a basis and stops at a cutoff. Bounds make every basis dual feasible, so there
 * is no first phase. It only suggests duals: no result rests on its arithmetic.
 *
 * Where costs differ greatly in size, large duals would drown the small costs in rounding errors.
 * So large duals are rounded to integers and taken off the costs, which is exact, and the method
 * goes on with what is left. This is the dual half of iterative refinement (Gleixner, Steffy and
 * Wolter).
 */
import { addressOf, clear, type Floats, floats, type Ints, ints, larger } from "../base/arrays.ts";
import { BasicVariables } from "./basic_variables.ts";
import { BasisFactor, MOST_UPDATES, TINY } from "./basis_factor.ts";
import { type bool, f64, f64x2, i32, i64, v128 } from "../base/builtins.ts";
import { AT_LOWER, BASIC, type Lp } from "./lp.ts";
import { RatioTest } from "./dual_ratio.ts";
import { SparseLines } from "./sparse_lines.ts";
import { TableauRow } from "./tableau_row.ts";

/** A reduced cost of the wrong sign is shifted to 0 up to this size, and beyond it flips. */
const MOST_SHIFT = 1e-7;
/** The ratio test's tolerance: so much, or this share of how far the duals have moved. */
const DUAL_TOLERANCE = 1e-9;
const DUAL_TOLERANCE_SHARE = 1e-14;
/** The rounding errors of larger duals, 2^20, come near the tolerances. */
const LARGE_DUAL = 1048576.0;
/** The basis is factorised again once updates have added this many times its entries to the solves. */
const MOST_DRAG = 100;

/** What `run` and `iterate` return. `CUTOFF` also stands for an LP with no solution. */
const OPTIMAL = 0;
const CUTOFF = 1;
export const UNFINISHED = 2;
const UNSTABLE = 3;

export class DualSimplex {
  pivots: i32 = 0;
  /** By row: the integer duals that have been taken off the LP's costs. */
  readonly centre: Floats;
  /** What `centre` has taken off the objective, and what is left of it. */
  taken: f64 = 0;
  objective: f64 = 0;
  /** The costs as perturbed and shifted. */
  readonly cost: Floats;
  readonly factor: BasisFactor;
  readonly basic: BasicVariables;
  readonly row: TableauRow;
  /** How far the duals must go along the last row of the inverse to pass the cutoff, or 0. */
  private ray: f64 = 0;
  /** How far the duals have moved since they were last computed anew. */
  private moved: f64 = 0;
  /** The work that updates have added to the solves since the last factorisation. */
  private drag: i32 = 0;
  private ownWork: f64 = 0;
  private readonly ratioTest: RatioTest;
  /** With the slacks. */
  private readonly byColumns: SparseLines;
  /** The columns that are tried as a basis, and the variable of each. */
  private readonly basisColumns: SparseLines;
  private readonly chosen: Ints;

  constructor(readonly lp: Lp, flipping: bool) {
    const rows = lp.rows;
    const factor = new BasisFactor(rows), row = new TableauRow(lp, factor);
    const byColumns = new SparseLines(lp.variables);
    byColumns.reserve(lp.matrix.entries + rows);
    byColumns.transpose(lp.matrix, lp.columns);
    for (let slack = 0; slack < rows; slack++) {
      byColumns.push(slack, 1);
      byColumns.endLine();
    }
    this.centre = floats(rows);
    this.cost = floats(lp.variables);
    this.factor = factor;
    this.basic = new BasicVariables(lp);
    this.row = row;
    this.ratioTest = new RatioTest(row, flipping);
    this.byColumns = byColumns;
    this.basisColumns = new SparseLines(2 * rows);
    this.chosen = ints(2 * rows);
    this.ownWork = 8 * byColumns.entries;
    this.perturb();
    this.refresh();
  }

  /** Effort so far, in entries read. */
  get work(): f64 {
    return this.ownWork + this.factor.work;
  }

  private perturb(): void {
    const lp = this.lp;
    for (let variable = 0, count = lp.variables; variable < count; variable++) {
      this.cost[variable] = lp.cost[variable] + lp.perturbation[variable];
    }
  }

  /** Leaves the duals for these costs in the factor's `vector`. */
  private solveDuals(cost: Floats): void {
    const variable = this.basic.variable, dual = this.factor.vector;
    for (let slot = 0; slot < this.factor.slots; slot++) {
      dual[slot] = variable[slot] < 0 ? 0 : cost[variable[slot]];
    }
    this.factor.solveTransposed(-1);
  }

  /** Refines the duals just solved for, if they are large or have moved far. */
  private refineDuals(): void {
    const lp = this.lp, matrix = lp.matrix;
    const dual = this.factor.vector, slotOfRow = this.factor.slotOfRow;
    let size = this.moved;
    for (let row = 0; row < lp.rows; row++) size = Math.max(size, Math.abs(dual[slotOfRow[row]]));
    if (!(size > LARGE_DUAL && size < Infinity)) return;
    // A right side may end in a half. A term may overflow, but a total within 64 bits is still exact.
    let doubled: i64 = 0;
    let rough = 0.0;
    for (let row = 0; row < lp.rows; row++) {
      const step = Math.round(dual[slotOfRow[row]]);
      for (let at = matrix.start[row]; at < matrix.start[row + 1]; at++) {
        lp.cost[matrix.index[at]] -= step * matrix.value[at];
      }
      lp.cost[lp.columns + row] -= step;
      this.centre[row] += step;
      doubled += i64(this.centre[row]) * i64(Math.round(2 * lp.rhs[row]));
      rough += this.centre[row] * lp.rhs[row];
    }
    this.taken = Math.abs(rough) < 2e18 ? f64(doubled) / 2 : rough;
    this.ownWork += 2 * this.byColumns.entries;
    this.perturb();
    this.solveDuals(this.cost);
  }

  /** Factorises the basis, and computes all that follows from it anew. */
  refresh(): void {
    const lp = this.lp, factor = this.factor, status = lp.status;
    const dual = factor.vector, slotOfRow = factor.slotOfRow;
    const start = this.byColumns.start, index = this.byColumns.index, value = this.byColumns.value;
    this.basic.saveWeights(factor.slots);
    while (!this.factorise()) this.repairBasis();
    this.solveDuals(this.cost);
    this.refineDuals();
    clear(factor.pairs, 2 * lp.rows);
    let objective = 0.0;
    for (let row = 0; row < lp.rows; row++) {
      factor.pairs[2 * slotOfRow[row]] = lp.rhs[row];
      objective += lp.rhs[row] * dual[slotOfRow[row]];
    }
    this.row.count = 0;
    for (let variable = 0, count = lp.variables; variable < count; variable++) {
      if (status[variable] === BASIC) continue;
      let price = this.cost[variable];
      for (let at = start[variable], end = start[variable + 1]; at < end; at++) {
        price -= value[at] * dual[slotOfRow[index[at]]];
      }
      if (price * status[variable] < -MOST_SHIFT) status[variable] *= -1;
      else if (price * status[variable] < 0) this.cost[variable] -= price, price = 0;
      if (lp.lower[variable] < lp.upper[variable]) this.row.add(variable, price);
      const bound = this.boundOf(variable);
      if (bound !== 0) this.addColumn(variable, -bound);
      objective += price * bound;
    }
    this.row.listEntries();
    factor.solve(false);
    for (let slot = 0; slot < lp.rows; slot++) this.basic.value[slot] = factor.pairs[2 * slot];
    this.restart(objective);
    this.ownWork += 2 * this.byColumns.entries;
  }

  /** Takes note that the basis is as it was last factorised. */
  restart(objective: f64): void {
    this.objective = objective;
    this.ray = this.moved = 0;
    this.drag = 0;
  }

  /** The bound at which a nonbasic variable stands. */
  private boundOf(variable: i32): f64 {
    const lp = this.lp;
    return lp.status[variable] === AT_LOWER ? lp.lower[variable] : lp.upper[variable];
  }

  private factorise(): bool {
    const lp = this.lp, columns = this.basisColumns;
    const start = this.byColumns.start, index = this.byColumns.index, value = this.byColumns.value;
    columns.truncate(0);
    columns.reserve(this.byColumns.entries);
    for (let variable = 0, count = lp.variables; variable < count; variable++) {
      if (lp.status[variable] !== BASIC) continue;
      if (columns.lines === 2 * lp.rows) {
        lp.status[variable] = AT_LOWER;
        continue;
      }
      this.chosen[columns.lines] = variable;
      for (let at = start[variable], end = start[variable + 1]; at < end; at++) {
        columns.push(index[at], value[at]);
      }
      columns.endLine();
    }
    if (!this.factor.factorise(columns)) return false;
    for (let slot = 0; slot < lp.rows; slot++) {
      const variable = this.chosen[this.factor.lu.pivotColumn[slot]];
      this.basic.seat(slot, variable, lp.weight[variable]);
    }
    this.basic.vacate(lp.rows);
    return true;
  }

  /** Keeps the basic variables that got a pivot, and gives each row without one its slack. */
  private repairBasis(): void {
    const lp = this.lp, lu = this.factor.lu, status = lp.status;
    for (let k = 0; k < this.basisColumns.lines; k++) status[this.chosen[k]] = AT_LOWER;
    for (let row = 0; row < lp.rows; row++) status[lp.columns + row] = BASIC;
    for (let k = 0; k < lu.rank; k++) status[lp.columns + lu.pivotRow[k]] = AT_LOWER;
    for (let k = 0; k < lu.rank; k++) status[this.chosen[lu.pivotColumn[k]]] = BASIC;
  }

  /** Adds a multiple of a variable's column to the first of the factor's `pairs`. */
  private addColumn(variable: i32, times: f64): void {
    const start = this.byColumns.start, index = this.byColumns.index, value = this.byColumns.value;
    const pairs = this.factor.pairs, slotOfRow = this.factor.slotOfRow;
    for (let at = start[variable], end = start[variable + 1]; at < end; at++) {
      pairs[2 * slotOfRow[index[at]]] += times * value[at];
    }
  }

  /**
   * Writes the value of every variable, and the rows' duals for the costs without their perturbation,
   * less `centre`. If the LP has no solution it returns true, and writes as `ray` duals that give it
   * the value 1 when all costs are 0.
   */
  read(values: Floats, duals: Floats, ray: Floats): bool {
    const lp = this.lp, basic = this.basic, factor = this.factor;
    for (let variable = 0; variable < lp.variables; variable++) {
      values[variable] = this.boundOf(variable);
    }
    for (let slot = 0; slot < factor.slots; slot++) {
      if (basic.variable[slot] >= 0) values[basic.variable[slot]] = basic.value[slot];
    }
    basic.saveWeights(factor.slots);
    for (let row = 0; row < lp.rows; row++) ray[row] = factor.vector[factor.slotOfRow[row]];
    this.solveDuals(lp.cost);
    for (let row = 0; row < lp.rows; row++) {
      duals[row] = factor.vector[factor.slotOfRow[row]] + this.ray * ray[row];
      ray[row] *= Math.sign(this.ray) / this.ratioTest.slope;
    }
    return this.ray !== 0;
  }

  /** Pivots until the objective passes `cutoff`, which must be finite, or for `mostPivots`. */
  run(cutoff: f64, mostPivots: i32): i32 {
    const factor = this.factor;
    for (let left = mostPivots; left > 0; left--) {
      const isSlow = this.drag > MOST_DRAG * factor.factorEntries;
      if (factor.updates === MOST_UPDATES || isSlow) this.refresh();
      const outcome = this.iterate(cutoff);
      const rough = outcome !== UNFINISHED && this.moved > LARGE_DUAL && this.ray === 0;
      if (outcome === UNSTABLE || rough) this.refresh();
      else if (outcome !== UNFINISHED) return outcome;
    }
    return UNFINISHED;
  }

  /** One pivot. The factor must have room for its update. */
  iterate(cutoff: f64): i32 {
    const lp = this.lp, factor = this.factor, basic = this.basic;
    const row = this.row, test = this.ratioTest;
    const room = cutoff - this.taken - this.objective;
    if (room < 0) return CUTOFF;
    const slot = this.chooseLeaving();
    if (slot < 0) return OPTIMAL;
    const sign = basic.value[slot] > basic.most[slot] ? 1.0 : -1.0;
    const bound = sign > 0 ? basic.most[slot] : basic.least[slot];
    row.compute();
    this.ownWork += row.product.count + 5 * row.count;
    const tolerance = larger(DUAL_TOLERANCE, DUAL_TOLERANCE_SHARE * this.moved);
    test.choose(sign, sign * (basic.value[slot] - bound), tolerance);
    const place = test.entering;
    if (place < 0) {
      const beyond = larger(0, room - test.gain) + 1;
      this.ray = sign * (test.step + 2 * beyond / test.slope);
      this.objective = Infinity;
      return CUTOFF;
    }
    if (test.flips > 0) this.flip();
    const entering = row.variable[place];
    this.solveEntering(entering);
    const pivot = factor.pairs[2 * slot];
    const drift = Math.abs(pivot - row.entry[place]);
    if (!(Math.abs(pivot) >= TINY) || (drift > 1e-7 * Math.abs(pivot) && factor.updates > 0)) {
      return UNSTABLE;
    }
    row.moveDuals(sign * test.step);
    this.cost[entering] -= row.reduced[place];
    row.direction[place] = 0;
    this.objective += test.gain;
    this.moved += test.step;
    const leaving = basic.variable[slot];
    lp.status[leaving] = -i32(sign);
    if (basic.least[slot] < basic.most[slot]) {
      row.add(leaving, -sign * test.step);
      row.listColumn(this.byColumns);
    }
    this.exchange(slot, entering, (basic.value[slot] - bound) / pivot, pivot);
    return UNFINISHED;
  }

  /** The slot to leave, or -1. Its row of the inverse is left in the factor's `vector`. */
  private chooseLeaving(): i32 {
    const factor = this.factor, rho = factor.vector, weight = this.basic.weight;
    while (true) {
      const chosen = this.basic.mostInfeasible(factor.slots);
      if (chosen < 0) return -1;
      clear(rho, factor.slots + 1);
      rho[chosen] = 1;
      factor.solveTransposed(chosen);
      const guess = weight[chosen];
      weight[chosen] = squaredLength(rho, factor.rows);
      this.ownWork += 3 * factor.slots;
      if (!(guess < weight[chosen] / 4)) return chosen;
    }
  }

  private flip(): void {
    const lp = this.lp, factor = this.factor, row = this.row, value = this.basic.value;
    clear(factor.pairs, 2 * factor.rows);
    for (let k = 0; k < this.ratioTest.flips; k++) {
      const place = this.ratioTest.place[k], variable = row.variable[place];
      this.addColumn(variable, row.direction[place] * (lp.upper[variable] - lp.lower[variable]));
      row.direction[place] = lp.status[variable] *= -1;
    }
    factor.solve(false);
    for (let slot = 0; slot < factor.slots; slot++) value[slot] -= factor.pairs[2 * slot];
  }

  /** Solves for a variable's column, and beside it for the row of the inverse, which the weights need. */
  private solveEntering(variable: i32): void {
    const pairs = addressOf(this.factor.pairs), rho = addressOf(this.factor.vector);
    const zeros = f64x2.splat(0);
    for (let at = 0, last = 8 * this.factor.slots; at <= last; at += 16) {
      const two = v128.load(rho + at);
      v128.store(pairs + 2 * at, f64x2.shuffle(zeros, two, 0, 2));
      v128.store(pairs + 2 * at, f64x2.shuffle(zeros, two, 0, 3), 16);
    }
    this.addColumn(variable, 1);
    this.factor.solve(true);
  }

  /** Moves the entering variable by `step`, and changes the basis. */
  private exchange(leaving: i32, entering: i32, step: f64, pivot: f64): void {
    const factor = this.factor, basic = this.basic;
    const length = basic.weight[leaving] / (pivot * pivot);
    basic.move(factor.slots, factor.pairs, step, pivot, length);
    const slot = factor.update(leaving, pivot);
    basic.value[slot] = this.boundOf(entering) + step;
    this.lp.status[entering] = BASIC;
    basic.vacate(leaving);
    basic.seat(slot, entering, length);
    basic.vacate(slot + 1);
    this.drag += 2 * factor.updateEntries;
    this.ownWork += 3 * slot;
    this.pivots++;
  }
}

/** The entry after the last must be 0. */
function squaredLength(vector: Floats, length: i32): f64 {
  let sums = f64x2.splat(0);
  for (let at = 0; at < 8 * length; at += 16) {
    const two = v128.load(addressOf(vector) + at);
    sums = f64x2.add(sums, f64x2.mul(two, two));
  }
  return f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
}
