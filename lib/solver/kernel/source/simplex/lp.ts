import type { Floats, Ints } from "../base/arrays.ts";
import type { i32 } from "../base/builtins.ts";
import type { SparseLines } from "./sparse_lines.ts";

/** Where a variable stands. The numbers are the directions in which it can move. */
export const AT_LOWER = 1;
export const BASIC = 0;

/** An LP and a guess at its basis. `lp/dual_simplex.ts` describes each part. */
export class Lp {
  constructor(
    readonly matrix: SparseLines,
    readonly columns: i32,
    readonly rhs: Floats,
    readonly cost: Floats,
    readonly perturbation: Floats,
    readonly lower: Floats,
    readonly upper: Floats,
    readonly status: Ints,
    readonly weight: Floats,
  ) {}

  get rows(): i32 {
    return this.matrix.lines;
  }

  get variables(): i32 {
    return this.columns + this.rows;
  }
}
