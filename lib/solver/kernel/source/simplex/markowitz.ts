/**
 * Sparse LU factorisation by Markowitz's rule with threshold pivoting, laid out as by Suhl and
 * Suhl (1990): the active part is held by rows with values, and by columns as a pattern only.
 * Singletons, which are most of a basis, go first and need neither.
 */
import { copyFloats, copyInts, type Floats, floats, type Ints, ints } from "../base/arrays.ts";
import type { bool, f64, i32 } from "../base/builtins.ts";
import { SparseLines } from "./sparse_lines.ts";

/** A pivot is at least this share of the largest entry in its row. */
const THRESHOLD = 0.1;
/** What elimination leaves below this is taken for a cancellation. */
const ZERO = 1e-11;
const LEAST_PIVOT = 1e-8;
/** Lines looked at for a pivot, once there is one. */
const SEARCHED = 2;
/** The merit of having found no pivot. A lower one is better. */
const NONE = 0x7fffffff;

/** Lines by their number of entries, in doubly linked lists. */
class CountLists {
  readonly head: Ints;
  readonly next: Ints;
  private readonly previous: Ints;

  constructor(size: i32) {
    this.head = ints(size + 1);
    this.next = ints(size);
    this.previous = ints(size);
  }

  add(line: i32, count: i32): void {
    const first = this.next[line] = this.head[count];
    if (first >= 0) this.previous[first] = line;
    this.previous[line] = ~count;
    this.head[count] = line;
  }

  remove(line: i32): void {
    const next = this.next[line];
    const previous = this.previous[line];
    if (previous < 0) this.head[~previous] = next;
    else this.next[previous] = next;
    if (next >= 0) this.previous[next] = previous;
  }
}

/** Lines that can grow: one that outgrows its room moves to the end. */
class ActiveLines {
  readonly start: Ints;
  /** Negative once the line has been a pivot's. */
  readonly count: Ints;
  readonly lists: CountLists;
  index: Ints = ints(0);
  value: Floats = floats(0);
  private capacity: i32 = 0;
  private readonly room: Ints;
  private used: i32 = 0;

  constructor(readonly size: i32) {
    this.start = ints(size);
    this.count = ints(size);
    this.lists = new CountLists(size);
    this.room = ints(size);
  }

  /** Copies what is left of `source`: the entries whose line in `across` is still active. */
  fill(source: SparseLines, across: Ints): void {
    this.used = 0;
    this.makeRoom(source.entries + 4 * source.lines);
    for (let count = 0; count <= this.size; count++) this.lists.head[count] = -1;
    for (let line = source.lines - 1; line >= 0; line--) {
      if (this.count[line] < 0) continue;
      let to = this.place(line, this.count[line] + 4);
      const index = this.index, value = this.value;
      for (let at = source.start[line], end = source.start[line + 1]; at < end; at++) {
        if (across[source.index[at]] < 0) continue;
        index[to] = source.index[at];
        value[to++] = source.value[at];
      }
      this.lists.add(line, this.count[line]);
    }
  }

  reserve(line: i32, more: i32): void {
    const count = this.count[line];
    if (count + more <= this.room[line]) return;
    const from = this.start[line];
    const to = this.place(line, 2 * count + more);
    const index = this.index, value = this.value;
    for (let k = 0; k < count; k++) {
      index[to + k] = index[from + k];
      value[to + k] = value[from + k];
    }
  }

  /** Takes an entry out of a line's pattern. */
  drop(line: i32, entry: i32): void {
    const index = this.index;
    let at = this.start[line];
    while (index[at] !== entry) at++;
    index[at] = index[this.start[line] + --this.count[line]];
  }

  private makeRoom(more: i32): void {
    if (this.used + more <= this.capacity) return;
    this.capacity = 2 * (this.used + more);
    this.index = copyInts(ints(this.capacity), this.index, this.used);
    this.value = copyFloats(floats(this.capacity), this.value, this.used);
  }

  private place(line: i32, room: i32): i32 {
    this.makeRoom(room);
    this.room[line] = room;
    this.used += room;
    return this.start[line] = this.used - room;
  }
}

export class Markowitz {
  /** By pivot, in order: its row, its column and its value. */
  readonly pivotRow: Ints;
  readonly pivotColumn: Ints;
  readonly pivotValue: Floats;
  /** By pivot: the multipliers of later rows, and the entries in later columns. */
  readonly lower: SparseLines;
  readonly upper: SparseLines;
  rank: i32 = 0;
  private readonly byRows: SparseLines;
  private readonly rows: ActiveLines;
  private readonly columns: ActiveLines;
  /** The pivot's row by column, and which of its entries the row in hand has. */
  private readonly pivotEntry: Floats;
  private readonly met: Ints;
  private readonly stack: Ints;
  private chosenRow: i32 = -1;
  private chosenColumn: i32 = -1;
  private merit: i32 = NONE;

  /** For matrices of up to `capacity` rows and columns. */
  constructor(capacity: i32) {
    this.pivotRow = ints(capacity);
    this.pivotColumn = ints(capacity);
    this.pivotValue = floats(capacity);
    this.lower = new SparseLines(capacity);
    this.upper = new SparseLines(capacity);
    this.byRows = new SparseLines(capacity);
    this.rows = new ActiveLines(capacity);
    this.columns = new ActiveLines(capacity);
    this.pivotEntry = floats(capacity);
    this.met = ints(capacity);
    this.stack = ints(capacity);
  }

  /** Finds as many pivots as the matrix has. It is given by columns, and need not be square. */
  factorise(byColumns: SparseLines, rowCount: i32): void {
    const byRows = this.byRows;
    byRows.transpose(byColumns, rowCount);
    this.lower.truncate(0);
    this.upper.truncate(0);
    this.rank = 0;
    countEntries(byRows, this.rows.count);
    countEntries(byColumns, this.columns.count);
    this.takeSingletons(byColumns, byRows, true);
    this.takeSingletons(byRows, byColumns, false);
    this.rows.fill(byRows, this.columns.count);
    this.columns.fill(byColumns, this.rows.count);
    const most = rowCount < byColumns.lines ? rowCount : byColumns.lines;
    while (this.rank < most && this.choosePivot(most)) {
      this.eliminate(this.chosenRow, this.chosenColumn);
    }
  }

  /** Pivots on each of `lines` that has one entry left, which adds no entry anywhere. */
  private takeSingletons(lines: SparseLines, across: SparseLines, ofColumns: bool): void {
    const count = (ofColumns ? this.columns : this.rows).count;
    const acrossCount = (ofColumns ? this.rows : this.columns).count;
    const factor = ofColumns ? this.upper : this.lower;
    const stack = this.stack;
    let height = 0;
    for (let line = 0; line < lines.lines; line++) if (count[line] === 1) stack[height++] = line;
    factor.reserve(lines.entries);
    while (height > 0) {
      const line = stack[--height];
      if (count[line] !== 1) continue;
      let at = lines.start[line];
      while (acrossCount[lines.index[at]] < 0) at++;
      const other = lines.index[at];
      const pivot = lines.value[at];
      const scale = ofColumns ? 1.0 : 1 / pivot;
      count[line] = acrossCount[other] = -1;
      for (let k = across.start[other], end = across.start[other + 1]; k < end; k++) {
        const next = across.index[k];
        if (count[next] < 0) continue;
        factor.push(next, across.value[k] * scale);
        if (--count[next] === 1) stack[height++] = next;
      }
      this.record(ofColumns ? other : line, ofColumns ? line : other, pivot);
    }
  }

  private record(row: i32, column: i32, value: f64): void {
    this.pivotRow[this.rank] = row;
    this.pivotColumn[this.rank] = column;
    this.pivotValue[this.rank++] = value;
    this.lower.endLine();
    this.upper.endLine();
  }

  private choosePivot(most: i32): bool {
    const rows = this.rows;
    const columns = this.columns;
    this.merit = NONE;
    for (let count = 1, searched = 0; count <= most; count++) {
      const enough = (count - 1) * count;
      for (let column = columns.lists.head[count]; column >= 0;) {
        for (let at = columns.start[column], end = at + count; at < end; at++) {
          const row = columns.index[at];
          if ((rows.count[row] - 1) * (count - 1) < this.merit) this.searchRow(row, column);
        }
        if (this.merit <= enough || (this.merit < NONE && ++searched >= SEARCHED)) {
          return true;
        }
        column = columns.lists.next[column];
      }
      for (let row = rows.lists.head[count]; row >= 0; row = rows.lists.next[row]) {
        this.searchRow(row, -1);
        if (this.merit <= enough || (this.merit < NONE && ++searched >= SEARCHED)) {
          return true;
        }
      }
    }
    return this.merit < NONE;
  }

  /** Looks for a better pivot in the row: in one column, or with -1 in any. */
  private searchRow(row: i32, only: i32): void {
    const index = this.rows.index, value = this.rows.value;
    const from = this.rows.start[row];
    const count = this.rows.count[row];
    let least = LEAST_PIVOT;
    for (let at = from; at < from + count; at++) {
      const share = THRESHOLD * Math.abs(value[at]);
      if (share > least) least = share;
    }
    for (let at = from; at < from + count; at++) {
      if ((only >= 0 && index[at] !== only) || Math.abs(value[at]) < least) continue;
      const merit = (count - 1) * (this.columns.count[index[at]] - 1);
      if (merit >= this.merit) continue;
      this.merit = merit;
      this.chosenRow = row;
      this.chosenColumn = index[at];
    }
  }

  private eliminate(row: i32, column: i32): void {
    const upper = this.upper, lower = this.lower;
    const rows = this.rows;
    const columns = this.columns;
    const height = columns.count[column];
    const from = upper.entries;
    let pivot = 0.0;
    upper.reserve(rows.count[row]);
    lower.reserve(height);
    rows.lists.remove(row);
    for (let at = rows.start[row], end = at + rows.count[row]; at < end; at++) {
      const other = rows.index[at];
      columns.lists.remove(other);
      columns.drop(other, row);
      if (other === column) pivot = rows.value[at];
      else {
        upper.push(other, this.pivotEntry[other] = rows.value[at]);
        columns.reserve(other, height - 1);
        this.met[other] = -1;
      }
    }
    for (let at = columns.start[column], end = at + height - 1; at < end; at++) {
      this.subtract(columns.index[at], column, pivot, from);
    }
    for (let at = from; at < upper.entries; at++) {
      this.pivotEntry[upper.index[at]] = 0;
      columns.lists.add(upper.index[at], columns.count[upper.index[at]]);
    }
    rows.count[row] = columns.count[column] = -1;
    this.record(row, column, pivot);
  }

  /** Clears `column` in a row with a multiple of the pivot's row, which `upper` has at `from`. */
  private subtract(row: i32, column: i32, pivot: f64, from: i32): void {
    const upper = this.upper;
    const rows = this.rows;
    const columns = this.columns;
    const pivotEntry = this.pivotEntry;
    const met = this.met;
    rows.reserve(row, upper.entries - from);
    const index = rows.index, value = rows.value;
    const start = rows.start[row];
    let end = start + rows.count[row] - 1;
    let at = start;
    while (index[at] !== column) at++;
    const multiplier = value[at] / pivot;
    index[at] = index[end];
    value[at] = value[end];
    this.lower.push(row, multiplier);
    for (at = end - 1; at >= start; at--) {
      const other = index[at];
      if (pivotEntry[other] === 0) continue;
      met[other] = row;
      if (Math.abs(value[at] -= multiplier * pivotEntry[other]) > ZERO) continue;
      columns.drop(other, row);
      index[at] = index[--end];
      value[at] = value[end];
    }
    for (at = from; at < upper.entries; at++) {
      const other = upper.index[at];
      if (met[other] === row) continue;
      index[end] = other;
      value[end++] = -multiplier * upper.value[at];
      columns.index[columns.start[other] + columns.count[other]++] = row;
    }
    rows.lists.remove(row);
    rows.lists.add(row, rows.count[row] = end - start);
  }
}

function countEntries(matrix: SparseLines, count: Ints): void {
  const start = matrix.start;
  for (let line = 0; line < matrix.lines; line++) count[line] = start[line + 1] - start[line];
}
