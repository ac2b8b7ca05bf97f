/**
 * The bound that a guess at the duals proves, in integers.
 *
 * Take any multiplier for each degree equation, and any that is not negative for each inequality.
 * A tour costs at least the multipliers times their right sides, plus its columns' reduced costs,
 * and those are least with each column at one of its bounds. Nothing here asks that the multipliers
 * be optimal or even feasible, so the simplex method's are rounded to multiples of 1 / scale. A
 * reduced cost is kept as two exact parts: the cost less the multipliers' whole parts, and the rest
 * of them times the scale. Each stays below 2^52, and their sum is taken in big integers.
 */
import { MAX_DUAL, MAX_SCALED_TOTAL } from "../../model/costs.ts";
import { floats } from "../../model/scratch.ts";
import { Kernel } from "../kernel/kernel.ts";
import type { CostLattice } from "../pricing/cost_lattice.ts";
import { wholePart } from "../pricing/dual_bound.ts";
import type { ColumnList, Quotient } from "../structures/quotient.ts";
import { type Inequality, putColumns, putRows } from "./cuts/inequality.ts";
import { ExactSum } from "./exact_sum.ts";

/** Multipliers, in the graph's costs. */
export interface LpDuals {
  degree: Float64Array;
  rows: { row: Inequality; dual: number }[];
  /** As in `Multipliers`. */
  whole?: LpDuals;
  ray?: boolean;
}

/** How often a tour may use each column. */
export interface ColumnBounds {
  lower: Int32Array;
  upper: Int32Array;
}

/** Covers the rounding of an integer too large for a double. */
const ROUNDING = 2 ** -50;

export class ExactBound {
  /** No tour within the bounds and the rows costs less. */
  readonly least: number;
  /** The same before it is rounded up, and not exact. */
  readonly value: number;
  readonly scale: number;
  /** Times the scale, by place in `columns`. One too large to be exact is rounded towards 0. */
  readonly reduced: Float64Array;
  work: number;
  /** What a unit of cost weighs: the scale, or 0 for a ray. */
  readonly #weight: number;
  readonly #base: bigint;
  /** A reduced cost is `#weight * #whole + #rest`. */
  readonly #whole: Float64Array;
  readonly #rest: Float64Array;

  /** `columns` must hold each one that the bounds allow. */
  constructor(
    readonly quotient: Quotient,
    lattice: CostLattice,
    readonly columns: ColumnList,
    { lower, upper }: ColumnBounds,
    guess: LpDuals,
  ) {
    const { column } = columns;
    const room = MAX_SCALED_TOTAL / (1 + dualSize(guess));
    const inRange = room >= 1 && (!guess.whole || dualSize(guess.whole) <= MAX_DUAL);
    const scale = this.scale = inRange ? 2 ** Math.min(24, Math.floor(Math.log2(room))) : 1;
    const weight = this.#weight = guess.ray ? 0 : scale;
    const whole = this.#whole = floats(column.length);
    const rest = this.#rest = floats(column.length);
    const reduced = this.reduced = floats(column.length);
    const sums = { whole: new ExactSum(), rest: new ExactSum() };
    this.work = 8 * column.length;
    sums.whole.add(quotient.constant, 1);
    for (let at = 0; at < column.length; at++) whole[at] = quotient.cost[column[at]];
    if (inRange && guess.whole) this.#takeOff(guess.whole, 1, whole, sums.whole);
    if (inRange) this.#takeOff(guess, scale, rest, sums.rest);
    for (let at = 0; at < column.length; at++) {
      const sum = weight * whole[at] + rest[at];
      reduced[at] = Math.abs(sum) < 2 ** 53 ? sum : sum * (1 - ROUNDING);
      const times = sum < 0 ? upper[column[at]] : lower[column[at]];
      if (times !== 0) sums.whole.add(whole[at], times), sums.rest.add(rest[at], times);
    }
    const base = this.#base = BigInt(weight) * sums.whole.total + sums.rest.total;
    const least = Number(base / BigInt(scale) + (base % BigInt(scale) > 0n ? 1n : 0n));
    const byRay = base > 0n ? Infinity : -MAX_DUAL;
    this.least = guess.ray ? byRay : lattice.ceil(least);
    this.value = guess.ray ? byRay : Number(base) / scale;
  }

  /** Takes the multipliers, times `scale`, off the `prices`, and adds their right sides to `sum`. */
  #takeOff(duals: LpDuals, scale: number, prices: Float64Array, sum: ExactSum): void {
    const { quotient, columns } = this;
    const { column, tail, head } = columns;
    const { headRow } = quotient;
    const degree = floats(duals.degree.length);
    for (let row = 0; row < degree.length; row++) {
      sum.add(degree[row] = Math.round(duals.degree[row] * scale), quotient.degree[row]);
    }
    for (let at = 0; at < column.length; at++) {
      prices[at] -= degree[tail[at]] + degree[headRow + head[at]];
    }
    const rows: Int32Array[] = [];
    const times = floats(duals.rows.length);
    for (const { row, dual: rough } of duals.rows) {
      const dual = Math.round(rough * scale);
      if (dual <= 0) continue;
      times[rows.push(row.packedOn(columns)) - 1] = dual;
      sum.add(-dual, row.rhs);
    }
    const kernel = Kernel.borrow();
    const sums = kernel.put(prices);
    const list = putColumns(kernel, quotient, columns);
    this.work += 2 * kernel.call.addRows(list, putRows(kernel, rows), kernel.put(times), sums);
    prices.set(kernel.floats(sums, prices.length));
    kernel.giveBack();
  }

  /** The reduced cost at a place in `columns`, in the graph's costs: its whole part and the rest. */
  reducedParts(at: number): [number, number] {
    const exact = this.#weight === 0 ? 0 : this.#whole[at];
    const large = wholePart(this.reduced[at] / this.scale);
    return [large, exact - large + this.#rest[at] / this.scale];
  }

  /**
   * Reduced-cost fixing: narrows the bounds, which must be those that it was made for, to what a
   * tour of cost at most `limit` can use. The limit must be at least `least`.
   */
  narrow({ lower, upper }: ColumnBounds, limit: number): void {
    const near = Number(BigInt(limit) * BigInt(this.#weight) - this.#base);
    const slack = near < 2 ** 53 ? near : near * (1 + ROUNDING);
    const { reduced, columns: { column } } = this;
    for (let at = 0; at < column.length; at++) {
      const own = column[at];
      // Rounding can only make the quotient larger than its floor.
      const steps = Math.floor(slack / Math.abs(reduced[at]));
      if (!(steps < upper[own] - lower[own])) continue;
      if (reduced[at] > 0) upper[own] = lower[own] + steps;
      else lower[own] = upper[own] - steps;
    }
  }
}

/** The multipliers change no column's cost by more than this, rounding included. */
export function dualSize({ degree, rows }: LpDuals): number {
  const most = degree.reduce((most, dual) => Math.max(most, Math.abs(dual)), 0);
  return rows.reduce((sum, { row, dual }) => sum + (Math.abs(dual) + 1) * row.largest, 2 * most);
}
