/**
 * A lower bound, whichever relaxation made it, as integer duals.
 *
 * Take any multiplier for each head, and any multiplier of the right sign for each row. The price
 * of an arc is its cost less the multipliers that touch it. A tour that obeys the rows costs at
 * least the multipliers times their right sides, plus the cheapest price out of each city, plus
 * what its arcs cost above those: their reduced costs. Nothing here asks that the multipliers be
 * optimal or even feasible, so a solver's are simply rounded to multiples of 1 / scale and the sums
 * redone in integers. A solver's error can weaken the bound but cannot falsify it.
 *
 * Large multipliers come in two parts, as `model/costs.ts` says. The `whole` part gives a bound and
 * reduced costs at scale 1. The other part then bounds the sum of those reduced costs in the same
 * way, and the two bounds add up.
 */
import { MAX_DUAL, MAX_SCALED_TOTAL } from "../../model/costs.ts";
import type { Successors } from "../../model/tour.ts";
import type { Row } from "./row.ts";

/** Divisible by 1 to 16, so that the fractions common in duals round to themselves. */
const FINEST_SCALE = 720720;

/** A multiplier of this size keeps nine digits after the point, and needs no whole part. */
const SMALL_DUAL = 2 ** 24;

/** Multipliers, in the graph's costs. */
export interface Multipliers {
  headDual: Float64Array;
  rows: { row: Row; dual: number }[];
  /** Integers that are to be added to these, as `wholePart` gives them. */
  whole?: Multipliers;
  /** Whether they are for costs of 0, where a bound above 0 shows that there is no tour (Farkas). */
  ray?: boolean;
}

/** The bound `base / scale`, plus that of the whole part. The scale of a ray is 0. */
export interface Bound {
  scale: number;
  /** Infinity if there is no tour, and -Infinity if nothing is proved. */
  base: number;
  whole?: { base: number };
}

/** Integer multipliers, all times `scale`, with the bound that they prove. */
export interface DualBound extends Multipliers, Bound {
  /** The cheapest price out of each city. */
  tailDual: Float64Array;
  /** Of scale 1. The other multipliers apply to the reduced costs that it leaves. */
  whole?: DualBound;
  /** An assignment over arcs of reduced cost 0, where one is known. */
  successor?: Successors;
  /** Where there is no assignment: heads that are all that a larger set of tails can reach. */
  crowded?: Int32Array;
}

/**
 * What a tour of cost at most `limit` can spend on reduced costs and cut penalties. Infinity stands
 * for more than can be summed exactly.
 */
export function slackAt({ scale, base, whole }: Bound, limit: number): number {
  const slack = (limit - (whole?.base ?? 0)) * scale - base;
  return base === -Infinity || slack > 2 * MAX_DUAL ? Infinity : slack;
}

/** The least cost of a tour. The division is exact enough: `base` has at most 52 bits. */
export function boundValue({ scale, base, whole }: Bound): number {
  return Math.ceil(base / scale) + (whole?.base ?? 0);
}

/** The same before it is rounded up, and not exact. */
export function roughValue({ scale, base, whole }: Bound): number {
  return base / scale + (whole?.base ?? 0);
}

/** An integer that leaves a small rest of the same sign, even if `dual` has been rounded. */
export function wholePart(dual: number): number {
  return Math.abs(dual) < SMALL_DUAL ? 0 : Math.trunc(dual * (1 - 2 ** -45));
}

/** The multipliers in the graph's costs, with each city's head dual taken from `source(city)`. */
export function unscaled(duals: DualBound, source: (city: number) => number): Multipliers {
  const divided = ({ headDual, rows, scale }: DualBound): Multipliers => ({
    headDual: headDual.map((_, city) => headDual[source(city)] / scale),
    rows: rows.map(({ row, dual }) => ({ row, dual: dual / scale })),
  });
  if (duals.whole) return { ...divided(duals), whole: divided(duals.whole) };
  if (duals.scale > 1) return divided(duals);
  // Integers are their own whole parts.
  return { headDual: new Float64Array(duals.headDual.length), rows: [], whole: divided(duals) };
}

/** The finest scale for a guess, beside costs that total `size`. 0 if it is out of range. */
export function finestScale(guess: Multipliers, size: number): number {
  const room = MAX_SCALED_TOTAL / (1 + size + dualSize(guess));
  return room >= FINEST_SCALE ? FINEST_SCALE : room >= 1 ? 2 ** Math.floor(Math.log2(room)) : 0;
}

/** A guess times `scale`, rounded, with no tail duals and no bound yet. Zeros if out of range. */
export function rounded(guess: Multipliers | undefined, scale: number, n: number): DualBound {
  const duals = { scale, base: -Infinity, tailDual: new Float64Array(n) };
  if (!guess || !(scale > 0 && scale * dualSize(guess) <= MAX_DUAL)) {
    return { ...duals, scale: 1, headDual: new Float64Array(n), rows: [] };
  }
  const headDual = guess.headDual.map((dual) => Math.round(dual * scale) + 0);
  const rows = guess.rows
    .map(({ row, dual }) => ({ row, dual: Math.round(dual * scale) }))
    .filter(({ row, dual }) => dual * row.sign > 0);
  return { ...duals, headDual, rows };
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
    total += Math.abs(dual) * (row.parity?.largest ?? row.blocks.length);
  }
  return total;
}
