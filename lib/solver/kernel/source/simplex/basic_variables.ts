/** The basic variables by slot of the factor, and Forrest and Goldfarb's dual steepest edge. */
import { addressOf, type Floats, floats, type Ints, ints, larger } from "../base/arrays.ts";
import { mostSlots } from "./basis_factor.ts";
import { type f64, f64x2, type i32, v128 } from "../base/builtins.ts";
import type { Lp } from "./lp.ts";

const PRIMAL_TOLERANCE = 1e-7;
const LEAST_WEIGHT = 1e-4;

/** Its loops take two slots at a time, so the slot after the last is kept vacant. */
export class BasicVariables {
  /** -1 in a vacant slot, which has no bounds. */
  readonly variable: Ints;
  readonly value: Floats;
  readonly least: Floats;
  readonly most: Floats;
  /** The squared length of the slot's row of the inverse, or a guess at it. */
  readonly weight: Floats;

  constructor(readonly lp: Lp) {
    const slots = mostSlots(lp.rows);
    this.variable = ints(slots);
    this.value = floats(slots);
    this.least = floats(slots);
    this.most = floats(slots);
    this.weight = floats(slots);
  }

  seat(slot: i32, variable: i32, weight: f64): void {
    this.variable[slot] = variable;
    this.least[slot] = this.lp.lower[variable];
    this.most[slot] = this.lp.upper[variable];
    this.weight[slot] = larger(weight, LEAST_WEIGHT);
  }

  vacate(slot: i32): void {
    this.variable[slot] = -1;
    this.least[slot] = -Infinity;
    this.most[slot] = Infinity;
  }

  /** Writes the weights of so many slots into the LP. */
  saveWeights(slots: i32): void {
    for (let slot = 0; slot < slots; slot++) {
      if (this.variable[slot] >= 0) this.lp.weight[this.variable[slot]] = this.weight[slot];
    }
  }

  /** The slot that is furthest out of bounds for its weight, or -1. */
  mostInfeasible(slots: i32): i32 {
    const value = addressOf(this.value), weight = addressOf(this.weight);
    const least = addressOf(this.least), most = addressOf(this.most);
    const tolerance = f64x2.splat(PRIMAL_TOLERANCE);
    let chosen = -1;
    let best = 0.0;
    for (let at = 0; at < 8 * slots; at += 16) {
      const own = v128.load(value + at);
      const below = f64x2.sub(v128.load(least + at), own);
      const excess = f64x2.pmax(below, f64x2.sub(own, v128.load(most + at)));
      const square = v128.and(f64x2.mul(excess, excess), f64x2.gt(excess, tolerance));
      const needed = f64x2.mul(f64x2.splat(best), v128.load(weight + at));
      if (!v128.any_true(f64x2.gt(square, needed))) continue;
      for (let lane = 0; lane < 2; lane++) {
        const slot = at / 8 + lane;
        const score = lane === 0 ? f64x2.extract_lane(square, 0) : f64x2.extract_lane(square, 1);
        if (score > best * this.weight[slot]) best = score / this.weight[chosen = slot];
      }
    }
    return chosen;
  }

  /**
   * Moves the values by `step` along the entering column, and updates the weights. `pairs` has that
   * column, and the solution for the leaving row of the inverse. `length` is the new slot's weight.
   */
  move(slots: i32, pairs: Floats, step: f64, pivot: f64, length: f64): void {
    const value = addressOf(this.value), weight = addressOf(this.weight);
    const steps = f64x2.splat(step), lengths = f64x2.splat(length), twice = f64x2.splat(2 / pivot);
    const least = f64x2.splat(LEAST_WEIGHT);
    for (let at = 0; at < 8 * slots; at += 16) {
      const first = v128.load(addressOf(pairs) + 2 * at);
      const second = v128.load(addressOf(pairs) + 2 * at, 16);
      const entry = f64x2.shuffle(first, second, 0, 2);
      const tau = f64x2.shuffle(first, second, 1, 3);
      v128.store(value + at, f64x2.sub(v128.load(value + at), f64x2.mul(steps, entry)));
      const rise = f64x2.mul(entry, f64x2.sub(f64x2.mul(entry, lengths), f64x2.mul(twice, tau)));
      v128.store(weight + at, f64x2.pmax(least, f64x2.add(v128.load(weight + at), rise)));
    }
  }
}
