import type { Successors } from "../../model/tour.ts";
import type { Marks } from "../structures/marks.ts";

/** The arcs from some cities to others. */
export interface Block {
  tails: Int32Array;
  heads: Int32Array;
}

/**
 * A constraint: the number of a tour's arcs in the blocks, summed, is at most or at least `rhs`.
 */
export interface Row {
  blocks: Block[];
  /** -1 for "at most" and 1 for "at least": the sign of its dual. */
  sign: -1 | 1;
  rhs: number;
  /** A cut holds for every tour; the other rows are branching decisions. */
  cut: boolean;
  /** What a parity cut was made from. */
  parity?: Parity;
}

/** The degree equations, the subtour cuts and the earlier parity cuts that a parity cut sums. */
export interface Parity extends Block {
  sets: Int32Array[];
  cuts: Parity[];
  /** The bound on its coefficients that a checker uses. */
  largest: number;
}

export function isSubtourCut(row: Row): boolean {
  return row.cut && !row.parity && row.blocks.length === 1;
}

/** Whether a tour obeys the row. */
export function obeys(row: Row, successor: Successors, marks: Marks): boolean {
  let count = 0;
  for (const { tails, heads } of row.blocks) {
    marks.set(heads);
    for (const tail of tails) count += +marks.has(successor[tail]);
  }
  return row.sign * (count - row.rhs) >= 0;
}
