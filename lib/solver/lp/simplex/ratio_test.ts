/**
 * The dual ratio test, with Harris's tolerance and bound flipping (Koberstein 2005).
 *
 * As the duals move, reduced costs reach 0 one after another. A variable that is passed goes to
 * its other bound, which makes up part of the leaving variable's infeasibility. The test stops at
 * the group that would make up all of it, and takes the largest pivot there.
 */

import type { TableauRow } from "./tableau_row.ts";

const LEAST_PIVOT = 1e-7;

export class RatioTest {
  /** The entering variable, or -1 if the duals can move for ever. */
  entering = -1;
  /** How far the duals move, and what the objective gains. */
  step = 0;
  gain = 0;
  /** The first `flips` entries are the variables that go to their other bound. */
  readonly variable: Int32Array;
  flips = 0;
  /** What is left of the infeasibility once those have flipped. */
  slope = 0;
  /** Whether variables may be passed. If not, the test stops at the first group. */
  flipping = true;
  #count = 0;
  readonly #rate: Float64Array;
  readonly #room: Float64Array;

  constructor(capacity: number) {
    this.variable = new Int32Array(capacity);
    this.#rate = new Float64Array(capacity);
    this.#room = new Float64Array(capacity);
  }

  /** Takes the variables whose reduced costs near 0 as the duals move along `sign` times the row. */
  gather(row: TableauRow, sign: number, direction: Int8Array, reduced: Float64Array): void {
    const { variable } = this;
    const rate = this.#rate;
    const room = this.#room;
    let count = 0;
    for (let k = 0, end = row.count; k < end; k++) {
      const own = variable[count] = row.variable[k];
      room[count] = direction[own] * reduced[own];
      count += +((rate[count] = sign * direction[own] * row.entry[k]) > LEAST_PIVOT);
    }
    this.#count = count;
  }

  /** A reduced cost may get the wrong sign by as much as `tolerance`. */
  choose(infeasibility: number, lower: Float64Array, upper: Float64Array, tolerance: number): void {
    const { variable } = this;
    const rate = this.#rate;
    const room = this.#room;
    const count = this.#count;
    let slope = infeasibility;
    let flips = 0;
    let lost = 0;
    this.entering = -1;
    this.step = 0;
    while (flips < count) {
      let reach = Infinity;
      for (let k = flips; k < count; k++) {
        const most = room[k] + tolerance;
        if (most < reach * rate[k]) reach = most / rate[k];
      }
      let end = flips;
      for (let k = flips; k < count; k++) if (room[k] <= reach * rate[k]) this.#swap(k, end++);
      let best = flips;
      let drop = 0;
      let paid = 0;
      for (let k = flips; k < end; k++) {
        const range = upper[variable[k]] - lower[variable[k]];
        drop += rate[k] * range;
        paid += room[k] * range;
        if (rate[k] > rate[best]) best = k;
      }
      this.step = Math.max(room[best] / rate[best], this.step);
      if (!this.flipping || end === flips || drop >= slope - 1e-7) {
        this.entering = variable[best];
        break;
      }
      slope -= drop;
      lost += paid;
      flips = end;
    }
    this.flips = flips;
    this.slope = slope;
    this.gain = slope * this.step + lost;
  }

  #swap(one: number, other: number): void {
    const variable = this.variable[one];
    const rate = this.#rate[one];
    const room = this.#room[one];
    this.variable[one] = this.variable[other];
    this.#rate[one] = this.#rate[other];
    this.#room[one] = this.#room[other];
    this.variable[other] = variable;
    this.#rate[other] = rate;
    this.#room[other] = room;
  }
}
