/** Strong branching: tries bounds out on a solved LP, and takes each back for the price of a few copies. */
import { addressOf, larger } from "../base/arrays.ts";
import { MOST_UPDATES } from "./basis_factor.ts";
import { type f64, heap, type i32, memory, type usize } from "../base/builtins.ts";
import { type DualSimplex, UNFINISHED } from "./dual_simplex.ts";

/** A copy of some bytes, in a list of such. */
class Copy {
  private readonly kept: usize;

  constructor(readonly address: usize, readonly bytes: i32, readonly next: Copy | null) {
    this.kept = heap.alloc(bytes);
    memory.copy(this.kept, address, bytes);
  }

  restore(): void {
    memory.copy(this.address, this.kept, this.bytes);
    if (this.next) this.next!.restore();
  }
}

export class Trials {
  private copies: Copy | null = null;
  private readonly objective: f64;
  private readonly places: i32;
  private readonly steps: i32;

  /** Marks the present basis. */
  constructor(readonly simplex: DualSimplex) {
    if (simplex.factor.updates > 0) simplex.refresh();
    const lp = simplex.lp, basic = simplex.basic, row = simplex.row;
    this.objective = simplex.objective;
    this.places = row.count;
    this.steps = row.product.count;
    this.keep(addressOf(lp.status), 4 * lp.variables);
    this.keep(addressOf(simplex.cost), 8 * lp.variables);
    this.keep(addressOf(row.direction), 8 * row.count);
    this.keep(addressOf(row.reduced), 8 * row.count);
    this.keep(addressOf(basic.variable), 4 * lp.rows);
    this.keep(addressOf(basic.value), 8 * lp.rows);
    this.keep(addressOf(basic.least), 8 * lp.rows);
    this.keep(addressOf(basic.most), 8 * lp.rows);
    this.keep(addressOf(basic.weight), 8 * lp.rows);
  }

  private keep(address: usize, bytes: i32): void {
    this.copies = new Copy(address, bytes, this.copies);
  }

  /** What the objective gains within some pivots if a basic variable had narrower bounds. */
  gain(variable: i32, from: f64, to: f64, cutoff: f64, mostPivots: i32): f64 {
    const simplex = this.simplex, lp = simplex.lp, basic = simplex.basic;
    let slot = lp.rows - 1;
    while (slot >= 0 && basic.variable[slot] !== variable) slot--;
    if (slot < 0) return 0;
    const lower = lp.lower[variable], upper = lp.upper[variable];
    lp.lower[variable] = larger(from, lower);
    lp.upper[variable] = Math.min(to, upper);
    basic.seat(slot, variable, basic.weight[slot]);
    let left = mostPivots < MOST_UPDATES ? mostPivots : MOST_UPDATES;
    while (left > 0 && simplex.iterate(cutoff) === UNFINISHED) left--;
    const gain = simplex.objective - this.objective;
    lp.lower[variable] = lower;
    lp.upper[variable] = upper;
    this.copies!.restore();
    basic.vacate(lp.rows);
    simplex.row.count = this.places;
    simplex.row.product.count = this.steps;
    simplex.factor.rewind();
    simplex.restart(this.objective);
    return gain;
  }
}
