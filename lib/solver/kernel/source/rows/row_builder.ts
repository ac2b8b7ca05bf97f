/**
 * Writes inequalities as rows of a matrix, each in a sparse form.
 *
 * Taking multiples of degree equations off a row changes neither the LP nor its bound, and only
 * moves part of the row's dual onto theirs. A large set has far fewer columns across its boundary
 * than inside it, so that form comes first, and a greedy pass then shifts single equations.
 *
 * A row's shifts are a list of equations, each followed by twice the multiple that is taken off.
 */
import { addressOf, type Floats, floats, type Ints, ints } from "../base/arrays.ts";
import { type bool, changetype, f64, i32 } from "../base/builtins.ts";
import { List, type Lists } from "../base/list.ts";
import { SparseLines } from "../simplex/sparse_lines.ts";
import type { Columns } from "./columns.ts";
import type { Row } from "./row.ts";

export class RowBuilder {
  /** For each degree equation, its columns. */
  readonly equations: SparseLines;
  /** For each node, the columns of which it is the head. */
  private readonly into: SparseLines;
  /** The row last built: its first `count` columns, and their values, none of which is 0. */
  readonly places: Ints;
  readonly values: Floats;
  count: i32 = 0;
  rhs: f64 = 0;
  /** By equation, how much of it is taken off the row in hand. */
  private readonly taken: Floats;
  /** By node, the number of the last row for which its columns out were written. */
  private readonly written: Ints;
  private rows: i32 = 0;
  /** By column, the row that `findShifts` has in hand. */
  private readonly dense: Floats;

  constructor(readonly columns: Columns) {
    const count = columns.count, ends = new SparseLines(count), heads = new SparseLines(count);
    heads.reserve(count);
    ends.reserve(2 * count);
    for (let at = 0; at < count; at++) {
      const tail = columns.tail[at], head = columns.headRow + columns.head[at];
      ends.push(tail, tail === head ? 2 : 1);
      if (tail !== head) ends.push(head, 1);
      ends.endLine();
      heads.push(columns.head[at], 1);
      heads.endLine();
    }
    const equations = new SparseLines(columns.equations);
    equations.transpose(ends, columns.equations);
    this.equations = equations;
    const into = new SparseLines(columns.nodes);
    into.transpose(heads, columns.nodes);
    this.into = into;
    this.places = ints(count + 1);
    this.values = floats(count + 1);
    this.taken = floats(columns.equations);
    this.written = ints(columns.nodes);
    this.dense = floats(count);
  }

  /** `shifts` starts with its length. */
  build(row: Row, shifts: Ints): void {
    const columns = this.columns, taken = this.taken, last = shifts[0];
    let rhs = f64(row.rhs);
    for (let k = 1; k < last; k += 2) {
      rhs -= (taken[shifts[k]] = 0.5 * shifts[k + 1]) * columns.degree[shifts[k]];
    }
    this.rhs = rhs;
    this.rows++;
    this.count = row.atoms === 0
      ? this.writeAll(row)
      : this.writeIn(shifts, this.writeOut(row, shifts));
    for (let k = 1; k < last; k += 2) taken[shifts[k]] = 0;
  }

  /** Each of these three returns the entries so far. A 0 is written and taken back, which is quicker than a branch. */
  private writeAll(row: Row): i32 {
    const columns = this.columns, taken = this.taken;
    let count = 0;
    for (let at = 0; at < row.size; at++) {
      const shift = taken[columns.tail[at]] + taken[columns.headRow + columns.head[at]];
      this.places[count] = at;
      count += i32((this.values[count] = f64(row.members[at]) - shift) !== 0);
    }
    return count;
  }

  /** Writes the columns out of the row's members, and out of the nodes whose tail equation is shifted. */
  private writeOut(row: Row, shifts: Ints): i32 {
    const columns = this.columns,
      first = columns.first,
      head = columns.head,
      atomOf = columns.atomOf;
    const places = this.places, values = this.values, written = this.written, stamp = this.rows;
    const taken = this.taken, byHead = changetype<Floats>(addressOf(taken) + 8 * columns.headRow);
    const size = row.size, nodes = columns.nodes;
    let count = 0;
    row.toggleAtoms(atomOf);
    for (let k = 0, last = size + shifts[0] / 2; k < last; k++) {
      const node = k < size ? row.members[k] >> 8 : shifts[1 + 2 * (k - size)];
      if (node >= nodes || written[node] === stamp) continue;
      written[node] = stamp;
      const out = row.outOf(atomOf[node]), own = taken[node];
      for (let at = first[node], end = first[node + 1]; at < end; at++) {
        const to = head[at];
        places[count] = at;
        count += i32((values[count] = f64(out[atomOf[to]]) - own - byHead[to]) !== 0);
      }
    }
    row.toggleAtoms(atomOf);
    return count;
  }

  /** Adds the columns of each shifted head equation that their tails have not written. */
  private writeIn(shifts: Ints, count: i32): i32 {
    const start = this.into.start, index = this.into.index, tail = this.columns.tail;
    const places = this.places, values = this.values, written = this.written, stamp = this.rows;
    for (let k = 1, last = shifts[0], headRow = this.columns.headRow; k < last; k += 2) {
      const node = shifts[k] - headRow, value = -0.5 * shifts[k + 1];
      if (node < 0) continue;
      for (let at = start[node], end = start[node + 1]; at < end; at++) {
        values[count] = value;
        count += i32(written[tail[places[count] = index[at]]] !== stamp);
      }
    }
    return count;
  }

  /** Adds to `found` shifts that leave the row few entries on these columns. */
  findShifts(row: Row, found: Lists): void {
    const columns = this.columns, dense = this.dense, taken = this.taken;
    const touched = new List<i32>(), entries = new List<i32>();
    this.build(row, ints(1));
    for (let k = 0; k < this.count; k++) {
      entries.push(this.places[k]);
      dense[this.places[k]] = this.values[k];
    }
    for (let k = 0; row.atoms > 0 && k < row.size; k++) {
      const atom = row.members[k] & 255, level = f64(row.outOf(atom)[atom]);
      this.shift(row.members[k] >> 8, columns.headRow === 0 ? level / 2 : level, touched, entries);
    }
    for (let pass = 0, before = -1; pass < 3 && touched.length > before; pass++) {
      before = touched.length;
      for (let k = 0; k < entries.length; k++) {
        const at = entries.items[k];
        for (let end = 0; end < 2 && dense[at] !== 0; end++) {
          const equation = end === 0 ? columns.tail[at] : columns.headRow + columns.head[at];
          if (this.savesEntries(equation, dense[at])) {
            this.shift(equation, dense[at], touched, entries);
          }
        }
      }
    }
    for (let k = 0; k < entries.length; k++) dense[entries.items[k]] = 0;
    found.begin();
    for (let k = 0; k < touched.length; k++) {
      const equation = touched.items[k];
      if (taken[equation] === 0) continue;
      found.add(equation);
      found.add(i32(2 * taken[equation]));
      taken[equation] = 0;
    }
  }

  private savesEntries(equation: i32, amount: f64): bool {
    const start = this.equations.start, index = this.equations.index, value = this.equations.value;
    let saved = 0;
    for (let at = start[equation], end = start[equation + 1]; at < end; at++) {
      const entry = this.dense[index[at]];
      saved += i32(entry === amount * value[at]) - i32(entry === 0);
    }
    return saved > 0;
  }

  /** Takes an equation off the dense row. `entries` gets each column that it makes other than 0. */
  private shift(equation: i32, amount: f64, touched: List<i32>, entries: List<i32>): void {
    if (amount === 0) return;
    const start = this.equations.start, index = this.equations.index, value = this.equations.value;
    for (let at = start[equation], end = start[equation + 1]; at < end; at++) {
      if (this.dense[index[at]] === 0) entries.push(index[at]);
      this.dense[index[at]] -= amount * value[at];
    }
    this.taken[equation] += amount;
    touched.push(equation);
  }
}
