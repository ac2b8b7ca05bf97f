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

/** The degree equations and the subtour cuts that a parity cut sums. */
export interface Parity extends Block {
  sets: Int32Array[];
}

export function isSubtourCut(row: Row): boolean {
  return row.cut && !row.parity && row.blocks.length === 1;
}

/** The arcs inside a set. */
export function inside(cities: Int32Array): Block {
  return { tails: cities, heads: cities };
}

/** The set or its complement, whichever is smaller, in order. A tour leaves both equally often. */
function smallerSide(n: number, cities: ArrayLike<number>): Int32Array {
  const sorted = Int32Array.from(cities).sort();
  if (2 * sorted.length < n || (2 * sorted.length === n && sorted[0] === 0)) return sorted;
  const rest = new Int32Array(n - sorted.length);
  for (let city = 0, at = 0; city < n; city++) {
    if (sorted[at] === city) at++;
    else rest[city - at] = city;
  }
  return rest;
}

/** A tour has fewer arcs inside a proper subset than the subset has cities. */
export function subtourCut(n: number, cities: ArrayLike<number>): Row {
  const set = smallerSide(n, cities);
  return { blocks: [inside(set)], sign: -1, rhs: set.length - 1, cut: true };
}

/** The comb inequality, for an odd number of disjoint teeth that each straddle the handle. */
export function combCut(n: number, handle: number[], teeth: number[][]): Row {
  const sets = [smallerSide(n, handle), ...teeth.map((tooth) => Int32Array.from(tooth).sort())];
  const size = sets.reduce((sum, set) => sum + set.length, 0);
  return { blocks: sets.map(inside), sign: -1, rhs: size - (3 * teeth.length + 1) / 2, cut: true };
}

/** Equal for cuts that are the same. */
export function cutKey({ blocks, parity }: Row): string {
  if (parity) return `${parity.tails};${parity.heads};${parity.sets.join("|")}`;
  return blocks.map((block) => block.tails.join()).join("|");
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
