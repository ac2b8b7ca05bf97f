/**
 * The numeric range, and the step between the input's units and the integers used inside.
 *
 * Costs are integers held in doubles, which add and subtract exactly up to 2^53. An instance must
 * have n * max|cost| <= MAX_TOTAL = 2^48. Then:
 *
 * - A tour, a path or an assignment costs at most 2^48 in size, so two differ by at most 2^49.
 * - An augmentation moves a dual by no more than it raises the dual objective, and that objective
 *   rises by at most 2^49 along one branch of a search. Duals therefore stay below 2^50, and a
 *   distance (a slack plus a cost less two duals) below 2^52.
 * - A total has at most 15 digits, so it survives division by 10^decimals, printing and reading.
 *
 * Duals from the LP are not covered by this argument. They are rounded to multiples of 1 / scale,
 * with the scale chosen so that any tour's scaled cost, plus all that the duals add to one arc, stays
 * under MAX_SCALED_TOTAL. Their sum is taken in big integers, and held to twice that. So prices,
 * reduced costs and slacks are exact, and a sum of reduced costs is exact until it passes any slack.
 *
 * Large costs would leave too coarse a scale. There the duals come in two parts. Their whole parts,
 * which add at most MAX_DUAL to an arc, are taken off the costs unscaled. Only the reduced costs that
 * this leaves are scaled, so the scale depends on the gap to the limit, and not on the costs.
 */
export const MAX_TOTAL = 2 ** 48;

/** The most that a scaled cost or price may be in size. See {@link MAX_TOTAL}. */
export const MAX_SCALED_TOTAL = 2 ** 50;

/** The most that unscaled duals may add to an arc's price. See {@link MAX_TOTAL}. */
export const MAX_DUAL = 2 ** 51;

/** The largest size of an integer cost in an instance of `n` cities. */
export function maxCost(n: number): number {
  return Math.floor(MAX_TOTAL / Math.max(n, 1));
}

/** Integer costs: 32 bits wide where all fit, else doubles. */
export type Costs = Int32Array | Float64Array;

/**
 * The mark for "no arc" in a matrix of this width. It is a state to test for and never enters a
 * sum; a matrix that has 2^31 - 1 as a real cost is held in doubles.
 */
export function noArc(costs: Costs): number {
  return costs instanceof Int32Array ? NO_NARROW_ARC : Infinity;
}

/** That mark in a matrix of 32-bit integers. */
export const NO_NARROW_ARC = 0x7fffffff;

/** A zeroed array as wide as `model`. */
export function costsLike(model: Costs, length: number): Costs {
  return model instanceof Int32Array ? new Int32Array(length) : new Float64Array(length);
}

/** Moves the decimal point through the number's text, so that no binary rounding enters. */
function shift(value: number, places: number): number {
  if (places === 0 || !Number.isFinite(value)) return value + 0;
  const [digits, exponent] = value.toExponential().split("e");
  return Number(`${digits}e${Number(exponent) + places}`) + 0;
}

/** An inner integer in the input's units. */
export function toUnits(cost: number, decimals: number): number {
  return shift(cost, -decimals);
}

/** The largest inner integer that is at most `value`, given in the input's units. */
export function fromUnits(value: number, decimals: number): number {
  return Math.floor(shift(value, decimals));
}

/**
 * What the heuristics take a missing arc to cost: more than any two tours differ by, and exact in
 * sums of three. It only guides them, as each tour is costed on the graph before it is kept.
 */
export const MISSING = 2 ** 51;
