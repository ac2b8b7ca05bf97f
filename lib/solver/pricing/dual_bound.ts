/**
 * A lower bound, whichever relaxation made it, as integer duals.
 *
 * Take any multiplier for each head, and any multiplier of the right sign for each row. The price
 * of an arc is its cost less the multipliers that touch it. A tour that obeys the rows costs at
 * least the multipliers times their right sides, plus the cheapest price out of each city, plus
 * what its arcs cost above those: their reduced costs. Nothing here asks that the multipliers be
 * optimal or even feasible, so a solver's are simply rounded to multiples of 1 / scale and the sums
 * redone in integers. A solver's error can weaken the bound but cannot falsify it.
 */
import { MAX_SCALED_TOTAL } from "../../model/costs.ts";
import type { Successors } from "../../model/tour.ts";
import type { Row } from "./row.ts";

/** Divisible by 1 to 16, so that the fractions common in duals round to themselves. */
const FINEST_SCALE = 720720;

/** Multipliers, in the graph's costs. */
export interface Multipliers {
  headDual: Float64Array;
  rows: { row: Row; dual: number }[];
}

/** The bound `base / scale`. */
export interface Bound {
  scale: number;
  /** Infinity if there is no tour, and -Infinity if nothing is proved. */
  base: number;
}

/** Integer multipliers, all times `scale`, with the bound that they prove. */
export interface DualBound extends Multipliers, Bound {
  /** The cheapest price out of each city. */
  tailDual: Float64Array;
  /** An assignment over arcs of reduced cost 0, where one is known. */
  successor?: Successors;
  /** Where there is no assignment: heads that are all that a larger set of tails can reach. */
  crowded?: Int32Array;
}

/** What a tour of cost at most `limit` can spend on reduced costs and cut penalties. */
export function slackAt(bound: Bound, limit: number): number {
  return limit * bound.scale - bound.base;
}

/** The least cost of a tour. The division is exact enough: `base` has at most 52 bits. */
export function boundValue(bound: Bound): number {
  return Math.ceil(bound.base / bound.scale) + 0;
}

/**
 * A guess, rounded as finely as the numeric range allows, with no tail duals and no bound yet.
 * `costSize` is the largest size of a cost out of each city, summed. A guess that is out of range
 * gives way to zeros.
 */
export function rounded(guess: Multipliers, costSize: number): DualBound {
  const n = guess.headDual.length;
  const room = MAX_SCALED_TOTAL / (1 + costSize + dualSize(guess));
  if (!(room >= 1)) return rounded({ headDual: new Float64Array(n), rows: [] }, costSize);
  const scale = room >= FINEST_SCALE ? FINEST_SCALE : 2 ** Math.floor(Math.log2(room));
  const headDual = guess.headDual.map((dual) => Math.round(dual * scale) + 0);
  const rows = guess.rows
    .map(({ row, dual }) => ({ row, dual: Math.round(dual * scale) }))
    .filter(({ row, dual }) => dual * row.sign > 0);
  return { scale, base: -Infinity, headDual, rows, tailDual: new Float64Array(n) };
}

/** The `base` that the multipliers prove, once their tail duals are filled in. */
export function provedBase({ headDual, tailDual, rows }: DualBound): number {
  // Large duals mostly cancel, so only their sum need be in range. It is safe to lower it.
  let base = 0n;
  for (let city = 0; city < headDual.length; city++) {
    base += BigInt(headDual[city] + tailDual[city]);
  }
  for (const { row, dual } of rows) base += BigInt(dual) * BigInt(row.rhs);
  const most = 2 * MAX_SCALED_TOTAL;
  return base < -most ? -Infinity : Math.min(Number(base), most);
}

/** The multipliers change no arc's price by more than this, before scaling. */
function dualSize({ headDual, rows }: Multipliers): number {
  let total = headDual.reduce((most, dual) => Math.max(most, Math.abs(dual)), 0);
  for (const { row, dual } of rows) {
    total += Math.abs(dual) * (row.parity ? 1 + row.parity.sets.length / 2 : row.blocks.length);
  }
  return total;
}
