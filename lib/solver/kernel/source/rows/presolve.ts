/**
 * Writes an LP for the simplex method with nothing in it that is settled, and reads the answer back.
 * A fixed column moves to the right side, and a forced path leaves no equation behind, so each node
 * of the tree is contracted to what is still open there.
 *
 * The LP's items are its columns, then its degree equations, and then its other rows. The variable of
 * an equation or a row is its slack.
 */
import { type Floats, floats, type Ints, ints } from "../base/arrays.ts";
import { type bool, f64, type i32 } from "../base/builtins.ts";
import { List } from "../base/list.ts";
import type { DualSimplex } from "../simplex/dual_simplex.ts";
import { AT_LOWER, BASIC, Lp } from "../simplex/lp.ts";
import { type Given, Row } from "./row.ts";
import type { RowBuilder } from "./row_builder.ts";

const LEFT_OUT = -1;

export class Presolve {
  /** By item. */
  readonly variableOf: Ints;
  private readonly columns: i32;

  /** The arrays are by item. Bounds are given for all but the equations, and a basis need not be one. */
  constructor(
    readonly builder: RowBuilder,
    readonly items: i32,
    readonly lower: Floats,
    readonly upper: Floats,
    readonly status: Ints,
    readonly weight: Floats,
  ) {
    this.variableOf = ints(items);
    this.columns = builder.columns.count;
    this.contract();
  }

  /**
   * Leaves out the fixed columns that are not basic. An equation that is met, and whose only
   * variable is fixed and basic, goes with that variable, and what is left is still a basis.
   */
  private contract(): void {
    const core = this.builder.columns, waiting = new List<i32>();
    for (let at = 0; at < this.columns; at++) {
      if (this.lower[at] === this.upper[at] && this.status[at] !== BASIC) {
        this.variableOf[at] = LEFT_OUT;
      }
    }
    for (let equation = 0; equation < core.equations; equation++) {
      waiting.push(equation);
      while (waiting.length > 0) {
        const at = this.dropEquation(waiting.items[--waiting.length]);
        if (at < 0) continue;
        this.variableOf[at] = LEFT_OUT;
        this.status[at] = AT_LOWER;
        waiting.push(core.tail[at]);
        waiting.push(core.headRow + core.head[at]);
      }
    }
  }

  /** Drops the equation if it is settled. Returns the column that goes with it, or -1. */
  private dropEquation(equation: i32): i32 {
    const equations = this.builder.equations, item = this.columns + equation;
    let left = f64(this.builder.columns.degree[equation]);
    let basic = this.status[item] === BASIC ? 1 : 0;
    let only = -1;
    for (let at = equations.start[equation]; at < equations.start[equation + 1]; at++) {
      const column = equations.index[at];
      if (this.lower[column] < this.upper[column]) return -1;
      left -= equations.value[at] * this.lower[column];
      if (this.variableOf[column] !== LEFT_OUT) basic++, only = column;
    }
    if (left !== 0 || basic > 1) return -1;
    this.variableOf[item] = LEFT_OUT;
    this.status[item] = BASIC;
    return only;
  }

  /** The LP that is left. `cost` and `perturbation` are by column. */
  load(cost: Floats, perturbation: Floats, rows: Given, shifts: Given): Lp {
    const builder = this.builder, core = builder.columns, equations = builder.equations;
    const variableOf = this.variableOf, firstRow = this.columns + core.equations;
    let columns = 0;
    let variables = 0;
    for (let item = 0; item < this.items; item++) {
      if (variableOf[item] === LEFT_OUT) continue;
      variableOf[item] = variables++;
      if (item < this.columns) columns++;
    }
    const lp = new Lp(variables - columns, columns);
    for (let item = 0; item < this.items; item++) {
      const variable = variableOf[item];
      if (variable === LEFT_OUT) continue;
      lp.lower[variable] = this.lower[item];
      lp.upper[variable] = this.upper[item];
      lp.status[variable] = this.status[item];
      lp.weight[variable] = this.weight[item];
      if (item < this.columns) {
        lp.cost[variable] = cost[item];
        lp.perturbation[variable] = perturbation[item];
      } else if (item < firstRow) {
        const equation = item - this.columns, start = equations.start;
        this.loadRow(
          lp,
          equations.index,
          equations.value,
          start[equation],
          start[equation + 1],
          f64(core.degree[equation]),
        );
      } else {
        builder.build(new Row(rows[item - firstRow]), shifts[item - firstRow]);
        this.loadRow(lp, builder.places, builder.values, 0, builder.count, builder.rhs);
      }
    }
    return lp;
  }

  private loadRow(lp: Lp, column: Ints, value: Floats, from: i32, to: i32, rhs: f64): void {
    const matrix = lp.matrix;
    matrix.reserve(to - from);
    for (let at = from; at < to; at++) {
      const variable = this.variableOf[column[at]];
      if (variable === LEFT_OUT) rhs -= value[at] * this.lower[column[at]];
      else matrix.push(variable, value[at]);
    }
    lp.rhs[matrix.lines] = rhs;
    matrix.endLine();
  }

  /**
   * Writes the basis that was reached over the one given, and the answer into arrays of zeros, by item.
   * `answer` gets a column's value, and for the others what `DualSimplex.read` calls their duals.
   * `centre`, `ray` and what it returns are as there.
   */
  read(simplex: DualSimplex, answer: Floats, centre: Floats, ray: Floats): bool {
    const lp = simplex.lp;
    const values = floats(lp.variables), duals = floats(lp.rows), rays = floats(lp.rows);
    const hasRay = simplex.read(values, duals, rays);
    for (let item = 0; item < this.items; item++) {
      const variable = this.variableOf[item], row = variable - lp.columns;
      if (item < this.columns) {
        answer[item] = variable === LEFT_OUT ? this.lower[item] : values[variable];
      }
      if (variable === LEFT_OUT) continue;
      this.status[item] = lp.status[variable];
      this.weight[item] = lp.weight[variable];
      if (row < 0) continue;
      answer[item] = duals[row];
      centre[item] = simplex.centre[row];
      ray[item] = rays[row];
    }
    return hasRay;
  }
}
