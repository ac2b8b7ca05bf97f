import { type Floats, floats, type Ints, ints } from "../base/arrays.ts";
import type { i32 } from "../base/builtins.ts";
import { SparseLines } from "./sparse_lines.ts";

/** Where a variable stands. The numbers are the directions in which it can move, so -1 is its upper bound. */
export const AT_LOWER = 1;
export const BASIC = 0;

/** An LP `min cx, Ax + s = b` and a guess at its basis. Variable `columns + i` is row i's slack. */
export class Lp {
  readonly variables: i32;
  /** By rows. */
  readonly matrix: SparseLines;
  readonly rhs: Floats;
  /** Refinement changes it. */
  readonly cost: Floats;
  /** Added to the costs against ties. */
  readonly perturbation: Floats;
  /** Finite, for the slacks too. */
  readonly lower: Floats;
  readonly upper: Floats;
  readonly status: Ints;
  /** For a basic variable, the squared length of its row of the inverse, or a guess at it. */
  readonly weight: Floats;

  constructor(readonly rows: i32, readonly columns: i32) {
    const variables = this.variables = columns + rows;
    this.matrix = new SparseLines(rows);
    this.rhs = floats(rows);
    this.cost = floats(variables);
    this.perturbation = floats(variables);
    this.lower = floats(variables);
    this.upper = floats(variables);
    this.status = ints(variables);
    this.weight = floats(variables);
  }
}
