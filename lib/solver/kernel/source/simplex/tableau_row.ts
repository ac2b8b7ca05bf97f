/**
 * The nonbasic variables that can move, and their entries in a row of the tableau.
 *
 * Each has a place. A variable that enters the basis leaves its place idle, with no direction, and
 * one that leaves the basis gets a new place at the end.
 */
import { addressOf, clear, type Floats, floats, type Ints, ints } from "../base/arrays.ts";
import { type BasisFactor, MOST_UPDATES } from "./basis_factor.ts";
import { type f64, f64x2, type i32, type usize, v128 } from "../base/builtins.ts";
import type { Lp } from "./lp.ts";
import type { SparseLines } from "./sparse_lines.ts";
import { Sweep } from "./sweep.ts";

export class TableauRow {
  count: i32 = 0;
  /** By place: the variable, the way that it can move, its reduced cost and its entry. */
  readonly variable: Ints;
  readonly direction: Floats;
  readonly reduced: Floats;
  readonly entry: Floats;
  /** Makes the entries from the factor's `vector`. */
  readonly product: Sweep = new Sweep();
  private readonly placeOf: Ints;

  constructor(readonly lp: Lp, readonly factor: BasisFactor) {
    const places = lp.variables + MOST_UPDATES + 1;
    this.variable = ints(places);
    this.direction = floats(places);
    this.reduced = floats(places);
    this.entry = floats(places);
    this.placeOf = ints(lp.variables);
  }

  /** Gives a variable the next place. `listEntries` or `listColumn` must follow. */
  add(variable: i32, reduced: f64): void {
    this.variable[this.count] = variable;
    this.direction[this.count] = this.lp.status[variable];
    this.reduced[this.count++] = reduced;
  }

  /** Lists the product anew. It goes by rows, so that no step waits for the one before it. */
  listEntries(): void {
    const lp = this.lp, product = this.product, placeOf = this.placeOf;
    const start = lp.matrix.start, index = lp.matrix.index, value = lp.matrix.value;
    for (let variable = 0; variable < lp.variables; variable++) placeOf[variable] = -1;
    for (let place = 0; place < this.count; place++) placeOf[this.variable[place]] = place;
    product.count = 0;
    product.reserve(lp.matrix.entries + lp.rows);
    for (let row = 0; row < lp.rows; row++) {
      const from = this.addressOfRow(row);
      for (let at = start[row], end = start[row + 1]; at < end; at++) {
        this.list(from, placeOf[index[at]], value[at]);
      }
      this.list(from, placeOf[lp.columns + row], 1);
    }
  }

  /** Adds to the product the column of the variable last added. */
  listColumn(byColumns: SparseLines): void {
    const place = this.count - 1, variable = this.variable[place];
    const end = byColumns.start[variable + 1];
    this.product.reserve(end - byColumns.start[variable]);
    for (let at = byColumns.start[variable]; at < end; at++) {
      this.list(this.addressOfRow(byColumns.index[at]), place, byColumns.value[at]);
    }
  }

  private addressOfRow(row: i32): usize {
    return addressOf(this.factor.vector) + 8 * this.factor.slotOfRow[row];
  }

  /** A step for the place -1 is written and taken back, which is quicker than a branch. */
  private list(from: usize, place: i32, value: f64): void {
    this.product.push(from, addressOf(this.entry) + 8 * place, -value);
    this.product.count += place >> 31;
  }

  /** The factor's `vector` must be the row of the inverse. */
  compute(): void {
    clear(this.entry, this.count + 1);
    this.product.run(0);
  }

  /** Moves the duals so far along the row. */
  moveDuals(step: f64): void {
    const reduced = addressOf(this.reduced), entry = addressOf(this.entry);
    const steps = f64x2.splat(step);
    for (let at = 0, end = 8 * this.count; at < end; at += 16) {
      const change = f64x2.mul(steps, v128.load(entry + at));
      v128.store(reduced + at, f64x2.sub(v128.load(reduced + at), change));
    }
  }
}
