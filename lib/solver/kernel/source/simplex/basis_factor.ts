/**
 * A basis as LU factors, with Forrest and Tomlin's update.
 *
 * Vectors are indexed by slot. After a factorisation, slot k is the k-th pivot, both as a row and
 * as a basic variable. An update retires the leaving variable's slot and appends one, whose row
 * is a combination of the others and whose column is the spike. So going back to an earlier basis,
 * as strong branching does, is little more than a truncation.
 */
import { addressOf, type Floats, floats, type Ints, ints } from "../base/arrays.ts";
import { type bool, type f64, f64x2, type i32, type usize, v128 } from "../base/builtins.ts";
import { Markowitz } from "./markowitz.ts";
import { SparseLines } from "./sparse_lines.ts";
import { Sweep } from "./sweep.ts";

/** Updates between two factorisations, at most. */
export const MOST_UPDATES = 200;

/** A smaller entry of a solution is taken for 0. */
export const TINY = 1e-12;

/** The length of an array by slot. It has spare ones, for loops that take several slots at a time. */
export function mostSlots(rows: i32): i32 {
  return rows + MOST_UPDATES + 4;
}

export class BasisFactor {
  /** Slots in use, retired ones included. */
  slots: i32 = 0;
  readonly slotOfRow: Ints;
  /** What `solve` works on: two vectors, with their entries in turn. */
  readonly pairs: Floats;
  /** What `solveTransposed` works on. */
  readonly vector: Floats;
  /** Entries read so far. */
  work: f64 = 0;
  readonly lu: Markowitz;
  /** One over the diagonal of U; 0 for a retired slot. */
  private readonly inverse: Floats;
  private readonly slotOfColumn: Ints;
  private readonly lowerRows: SparseLines;
  private readonly upperColumns: SparseLines;
  /** The four triangular solves. Those with U leave out the division by its diagonal. */
  private readonly lower: Sweep = new Sweep();
  private readonly upper: Sweep = new Sweep();
  private readonly lowerTransposed: Sweep = new Sweep();
  private readonly upperTransposed: Sweep = new Sweep();
  /** What the steps of a retired slot read. */
  private readonly zeros: Floats = floats(2);
  /** For each update: its column of U, the combination of rows that it added, and what it retired. */
  private readonly spikes: SparseLines = new SparseLines(MOST_UPDATES + 1);
  private readonly etas: SparseLines = new SparseLines(MOST_UPDATES + 1);
  private readonly retiredSlot: Ints = ints(MOST_UPDATES);
  private readonly retiredInverse: Floats = floats(MOST_UPDATES);

  /** It is given up to twice as many columns as rows. */
  constructor(readonly rows: i32) {
    this.lu = new Markowitz(2 * rows);
    this.slotOfRow = ints(rows);
    this.slotOfColumn = ints(rows);
    this.pairs = floats(2 * mostSlots(rows));
    this.vector = floats(mostSlots(rows));
    this.inverse = floats(mostSlots(rows));
    this.lowerRows = new SparseLines(rows);
    this.upperColumns = new SparseLines(rows);
  }

  get updates(): i32 {
    return this.slots - this.rows;
  }

  /** The entries of the factors, without the updates. */
  get factorEntries(): i32 {
    return this.rows + this.lu.lower.entries + this.lu.upper.entries;
  }

  get updateEntries(): i32 {
    return this.etas.entries + this.spikes.entries;
  }

  /** False if the columns are no basis. Either way, `lu` tells the pivots. */
  factorise(columns: SparseLines): bool {
    const lu = this.lu, rows = this.rows;
    lu.factorise(columns, rows);
    this.work += 25 * this.factorEntries;
    if (lu.rank < rows || columns.lines > rows) return false;
    for (let slot = 0; slot < rows; slot++) {
      this.slotOfRow[lu.pivotRow[slot]] = this.slotOfColumn[lu.pivotColumn[slot]] = slot;
      this.inverse[slot] = 1 / lu.pivotValue[slot];
    }
    lu.lower.renumber(this.slotOfRow);
    lu.upper.renumber(this.slotOfColumn);
    this.lowerRows.transpose(lu.lower, rows);
    this.upperColumns.transpose(lu.upper, rows);
    this.list(this.lower, lu.lower, false, false);
    this.list(this.upper, this.upperColumns, true, false);
    this.list(this.upperTransposed, lu.upper, true, true);
    this.list(this.lowerTransposed, this.lowerRows, false, true);
    this.spikes.truncate(0);
    this.etas.truncate(0);
    this.slots = rows;
    return true;
  }

  /** Lists a triangular solve, in which each slot in turn is taken off the others of its line. */
  private list(sweep: Sweep, lines: SparseLines, isUpper: bool, isTransposed: bool): void {
    const start = lines.start, index = lines.index, value = lines.value;
    const first = addressOf(isTransposed ? this.vector : this.pairs);
    const bytes = isTransposed ? 8 : 16;
    sweep.count = 0;
    sweep.reserve(lines.entries);
    for (let k = 0; k < this.rows; k++) {
      const slot = isUpper === isTransposed ? k : this.rows - 1 - k;
      const scale = isUpper ? this.inverse[slot] : 1.0;
      for (let at = start[slot], end = start[slot + 1]; at < end; at++) {
        sweep.push(first + bytes * slot, first + bytes * index[at], scale * value[at]);
      }
    }
  }

  /** FTRAN: solves Bx = b for both `pairs`. If `entering`, the first is the next `update`'s column. */
  solve(entering: bool): void {
    const pairs = addressOf(this.pairs), inverse = addressOf(this.inverse);
    this.lower.runOnPairs();
    this.applyEtas();
    if (entering) this.keep(this.spikes, this.pairs, 2);
    this.substituteSpikes();
    this.upper.runOnPairs();
    for (let slot = 0, rows = this.rows; slot < rows; slot++) {
      const pair = pairs + 16 * slot;
      v128.store(pair, f64x2.mul(v128.load(pair), v128.load64_splat(inverse + 8 * slot)));
    }
    this.work += this.factorEntries + this.updateEntries + 2 * this.slots;
  }

  private applyEtas(): void {
    const pairs = addressOf(this.pairs), value = addressOf(this.etas.value);
    const start = this.etas.start, index = this.etas.index;
    for (let eta = 0; eta < this.updates; eta++) {
      let sum = f64x2.splat(0);
      for (let at = start[eta], end = start[eta + 1]; at < end; at++) {
        const term = f64x2.mul(
          v128.load64_splat(value + 8 * at),
          v128.load(pairs + 16 * index[at]),
        );
        sum = f64x2.add(sum, term);
      }
      v128.store(pairs + 16 * (this.rows + eta), sum);
    }
  }

  private substituteSpikes(): void {
    const pairs = addressOf(this.pairs), value = addressOf(this.spikes.value);
    const start = this.spikes.start, index = this.spikes.index;
    for (let spike = this.updates - 1; spike >= 0; spike--) {
      const slot = this.rows + spike;
      const amount = f64x2.mul(v128.load(pairs + 16 * slot), f64x2.splat(this.inverse[slot]));
      v128.store(pairs + 16 * slot, amount);
      if (this.inverse[slot] === 0) continue;
      for (let at = start[spike], end = start[spike + 1]; at < end; at++) {
        const to = pairs + 16 * index[at];
        v128.store(
          to,
          f64x2.sub(v128.load(to), f64x2.mul(amount, v128.load64_splat(value + 8 * at))),
        );
      }
    }
  }

  /**
   * BTRAN: solves yB = c for `vector`, into the slots of the rows. If `leaving` is not -1, c is the
   * unit vector of that slot, which the next `update` retires.
   */
  solveTransposed(leaving: i32): void {
    const vector = this.vector, inverse = this.inverse, rows = this.rows;
    const first = leaving < 0 ? 0 : leaving;
    if (first < rows) this.upperTransposed.run(this.lu.upper.start[first]);
    this.divide(first);
    for (let slot = first < rows ? rows : first; slot < this.slots; slot++) {
      if (inverse[slot] === 0) continue;
      vector[slot] = (vector[slot] - dot(this.spikes, slot - rows, vector)) * inverse[slot];
    }
    if (leaving >= 0) this.keep(this.etas, vector, 1);
    this.undoEtas();
    this.lowerTransposed.run(0);
    this.work += this.factorEntries - this.upper.count / 2 + this.updateEntries + this.slots;
  }

  /** Divides `vector` by the diagonal of U, from one slot up to the last that is no update's. */
  private divide(first: i32): void {
    const vector = addressOf(this.vector), inverse = addressOf(this.inverse), end = 8 * this.rows;
    let at = 8 * first;
    for (; at + 8 < end; at += 16) {
      v128.store(vector + at, f64x2.mul(v128.load(vector + at), v128.load(inverse + at)));
    }
    if (at < end) this.vector[at / 8] *= this.inverse[at / 8];
  }

  private undoEtas(): void {
    const vector = this.vector;
    const start = this.etas.start, index = this.etas.index, value = this.etas.value;
    for (let eta = this.updates - 1; eta >= 0; eta--) {
      const amount = vector[this.rows + eta];
      vector[this.rows + eta] = 0;
      if (Math.abs(amount) < TINY) continue;
      for (let at = start[eta], end = start[eta + 1]; at < end; at++) {
        vector[index[at]] += amount * value[at];
      }
    }
  }

  /**
   * Stores a vector's entries in living slots as the next update's line. They lie `stride` apart.
   * Few are not 0, so it looks at four numbers at a time.
   */
  private keep(lines: SparseLines, vector: Floats, stride: i32): void {
    const slots = this.slots, tiny = f64x2(TINY, stride === 1 ? TINY : Infinity);
    lines.truncate(this.updates);
    lines.reserve(slots);
    for (let at = 0, end = stride * slots; at < end; at += 4) {
      const four = addressOf(vector) + 8 * at;
      const size = f64x2.add(f64x2.abs(v128.load(four)), f64x2.abs(v128.load(four, 16)));
      if (!v128.any_true(f64x2.gt(size, tiny))) continue;
      for (let own = at; own < at + 4 && own < end; own += stride) {
        const slot = own >> (stride - 1);
        if (Math.abs(vector[own]) > TINY && this.inverse[slot] !== 0) lines.push(slot, vector[own]);
      }
    }
    lines.endLine();
  }

  /** Exchanges the variables last solved for as leaving and entering. Returns the new slot. */
  update(leaving: i32, pivot: f64): i32 {
    this.retiredSlot[this.updates] = leaving;
    this.retiredInverse[this.updates] = this.inverse[leaving];
    this.inverse[leaving] = 0;
    this.inverse[this.slots] = 1 / pivot;
    this.redirect(leaving, addressOf(this.zeros), addressOf(this.zeros));
    return this.slots++;
  }

  /** Undoes the updates since the last factorisation. */
  rewind(): void {
    for (let update = this.updates - 1; update >= 0; update--) {
      const slot = this.retiredSlot[update];
      this.inverse[slot] = this.retiredInverse[update];
      this.redirect(slot, addressOf(this.pairs) + 16 * slot, addressOf(this.vector) + 8 * slot);
    }
    this.spikes.truncate(0);
    this.etas.truncate(0);
    this.slots = this.rows;
  }

  /** Sets what is read by the steps for a slot's column of U, and by those for its row. */
  private redirect(slot: i32, forColumn: usize, forRow: usize): void {
    if (slot >= this.rows) return;
    const columns = this.upperColumns.start, rows = this.lu.upper.start, count = this.upper.count;
    this.upper.redirect(count - columns[slot + 1], count - columns[slot], forColumn);
    this.upperTransposed.redirect(rows[slot], rows[slot + 1], forRow);
  }
}

function dot(lines: SparseLines, line: i32, vector: Floats): f64 {
  const index = lines.index, value = lines.value;
  let sum = 0.0;
  for (let at = lines.start[line], end = lines.start[line + 1]; at < end; at++) {
    sum += value[at] * vector[index[at]];
  }
  return sum;
}
