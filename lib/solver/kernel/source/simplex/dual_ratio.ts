/**
 * The dual ratio test, with Harris's tolerance and bound flipping (Koberstein 2005).
 *
 * As the duals move, reduced costs reach 0 one after another. A variable that is passed goes to
 * its other bound, which makes up part of the leaving variable's infeasibility. The test stops at
 * the group that would make up all of it, and takes the largest pivot there.
 */
import { type Floats, floats, type Ints, ints, larger } from "../base/arrays.ts";
import { MOST_UPDATES } from "./basis_factor.ts";
import { type bool, type f64, i32 } from "../base/builtins.ts";
import type { TableauRow } from "./tableau_row.ts";

const LEAST_PIVOT = 1e-7;

export class RatioTest {
  /** The entering variable's place in the row, or -1 if the duals can move for ever. */
  entering: i32 = -1;
  /** How far the duals move, and what the objective gains. */
  step: f64 = 0;
  gain: f64 = 0;
  /** The first `flips` entries are the places of the variables that go to their other bound. */
  readonly place: Ints;
  flips: i32 = 0;
  /** What is left of the infeasibility once those have flipped. */
  slope: f64 = 0;
  /** By candidate: how fast its reduced cost nears 0, and how far from 0 that is. */
  private readonly rate: Floats;
  private readonly room: Floats;

  /** Without `flipping` no variable is passed, so the test stops at the first group. */
  constructor(readonly row: TableauRow, readonly flipping: bool) {
    const places = row.lp.variables + MOST_UPDATES;
    this.place = ints(places);
    this.rate = floats(places);
    this.room = floats(places);
  }

  /** Takes the variables whose reduced costs near 0 as the duals move along `sign` times the row. */
  private gather(sign: f64): i32 {
    const place = this.place, rate = this.rate, room = this.room;
    const direction = this.row.direction, reduced = this.row.reduced, entry = this.row.entry;
    let count = 0;
    for (let at = 0, end = this.row.count; at < end; at++) {
      const own = sign * direction[at] * entry[at];
      place[count] = at;
      rate[count] = own;
      room[count] = direction[at] * reduced[at];
      count += i32(own > LEAST_PIVOT);
    }
    return count;
  }

  /** A reduced cost may get the wrong sign by as much as `tolerance`. */
  choose(sign: f64, infeasibility: f64, tolerance: f64): void {
    const place = this.place, rate = this.rate, room = this.room;
    const lp = this.row.lp;
    const count = this.gather(sign);
    let slope = infeasibility;
    let flips = 0;
    let lost = 0.0;
    this.entering = -1;
    this.step = 0;
    while (flips < count) {
      let reach = Infinity;
      for (let k = flips; k < count; k++) {
        const most = room[k] + tolerance;
        if (most < reach * rate[k]) reach = most / rate[k];
      }
      let end = flips;
      for (let k = flips; k < count; k++) if (room[k] <= reach * rate[k]) this.swap(k, end++);
      let best = flips;
      let drop = 0.0;
      let paid = 0.0;
      for (let k = flips; k < end; k++) {
        const variable = this.row.variable[place[k]];
        const range = lp.upper[variable] - lp.lower[variable];
        drop += rate[k] * range;
        paid += room[k] * range;
        if (rate[k] > rate[best]) best = k;
      }
      this.step = larger(room[best] / rate[best], this.step);
      if (!this.flipping || end === flips || drop >= slope - 1e-7) {
        this.entering = place[best];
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

  private swap(one: i32, other: i32): void {
    const place = this.place[one], rate = this.rate[one], room = this.room[one];
    this.place[one] = this.place[other];
    this.rate[one] = this.rate[other];
    this.room[one] = this.room[other];
    this.place[other] = place;
    this.rate[other] = rate;
    this.room[other] = room;
  }
}
