/**
 * Sparse LU factorisation by Markowitz's rule with threshold pivoting, laid out as by Suhl and
 * Suhl (1990): the active part is held by rows with values, and by columns as a pattern only.
 * Singletons, which are most of a basis, go first and need neither.
 */
import { SparseLines } from "../../structures/sparse_lines.ts";

/** A pivot is at least this share of the largest entry in its row. */
const THRESHOLD = 0.1;
/** What elimination leaves below this is taken for a cancellation. */
const ZERO = 1e-11;
const LEAST_PIVOT = 1e-8;
/** Lines looked at for a pivot, once there is one. */
const SEARCHED = 2;

/** Lines by their number of entries, in doubly linked lists. */
class CountLists {
  readonly head: Int32Array;
  readonly next: Int32Array;
  readonly #previous: Int32Array;

  constructor(size: number) {
    this.head = new Int32Array(size + 1);
    this.next = new Int32Array(size);
    this.#previous = new Int32Array(size);
  }

  add(line: number, count: number): void {
    const first = this.next[line] = this.head[count];
    if (first >= 0) this.#previous[first] = line;
    this.#previous[line] = ~count;
    this.head[count] = line;
  }

  remove(line: number): void {
    const next = this.next[line];
    const previous = this.#previous[line];
    if (previous < 0) this.head[~previous] = next;
    else this.next[previous] = next;
    if (next >= 0) this.#previous[next] = previous;
  }
}

/** Lines that can grow: one that outgrows its room moves to the end. */
class ActiveLines {
  readonly start: Int32Array;
  /** Negative once the line has been a pivot's. */
  readonly count: Int32Array;
  readonly lists: CountLists;
  index = new Int32Array(1024);
  value = new Float64Array(1024);
  readonly #room: Int32Array;
  #used = 0;

  constructor(size: number) {
    this.start = new Int32Array(size);
    this.count = new Int32Array(size);
    this.lists = new CountLists(size);
    this.#room = new Int32Array(size);
  }

  /** Copies what is left of `source`: the entries whose line in `across` is still active. */
  fill(source: SparseLines, across: Int32Array): void {
    this.#used = 0;
    this.lists.head.fill(-1, 0, source.lines + 1);
    for (let line = source.lines - 1; line >= 0; line--) {
      if (this.count[line] < 0) continue;
      let to = this.#place(line, this.count[line] + 4);
      const { index, value } = this;
      for (let at = source.start[line], end = source.start[line + 1]; at < end; at++) {
        if (across[source.index[at]] < 0) continue;
        index[to] = source.index[at];
        value[to++] = source.value[at];
      }
      this.lists.add(line, this.count[line]);
    }
  }

  reserve(line: number, more: number): void {
    const count = this.count[line];
    if (count + more <= this.#room[line]) return;
    const from = this.start[line];
    const to = this.#place(line, 2 * count + more);
    const { index, value } = this;
    for (let k = 0; k < count; k++) {
      index[to + k] = index[from + k];
      value[to + k] = value[from + k];
    }
  }

  /** Takes an entry out of a line's pattern. */
  drop(line: number, entry: number): void {
    const { index } = this;
    let at = this.start[line];
    while (index[at] !== entry) at++;
    index[at] = index[this.start[line] + --this.count[line]];
  }

  #place(line: number, room: number): number {
    if (this.#used + room > this.index.length) {
      const index = new Int32Array(2 * (this.#used + room));
      const value = new Float64Array(index.length);
      index.set(this.index);
      value.set(this.value);
      this.index = index;
      this.value = value;
    }
    this.#room[line] = room;
    this.#used += room;
    return this.start[line] = this.#used - room;
  }
}

export class Markowitz {
  /** By pivot, in order: its row, its column and its value. */
  readonly pivotRow: Int32Array;
  readonly pivotColumn: Int32Array;
  readonly pivotValue: Float64Array;
  /** By pivot: the multipliers of later rows, and the entries in later columns. */
  readonly lower = new SparseLines();
  readonly upper = new SparseLines();
  rank = 0;
  readonly #byRows = new SparseLines();
  readonly #rows: ActiveLines;
  readonly #columns: ActiveLines;
  /** The pivot's row by column, and which of its entries the row in hand has. */
  readonly #pivotEntry: Float64Array;
  readonly #met: Int32Array;
  readonly #stack: Int32Array;
  #chosenRow = -1;
  #chosenColumn = -1;
  #merit = 0;

  /** For matrices of up to `capacity` rows and columns. */
  constructor(capacity: number) {
    this.pivotRow = new Int32Array(capacity);
    this.pivotColumn = new Int32Array(capacity);
    this.pivotValue = new Float64Array(capacity);
    this.#rows = new ActiveLines(capacity);
    this.#columns = new ActiveLines(capacity);
    this.#pivotEntry = new Float64Array(capacity);
    this.#met = new Int32Array(capacity);
    this.#stack = new Int32Array(capacity);
  }

  /** Finds as many pivots as the matrix has. It is given by columns, and need not be square. */
  factorise(byColumns: SparseLines, rowCount: number): void {
    const byRows = this.#byRows;
    byRows.transpose(byColumns, rowCount);
    this.lower.truncate(0);
    this.upper.truncate(0);
    this.rank = 0;
    countEntries(byRows, this.#rows.count);
    countEntries(byColumns, this.#columns.count);
    this.#takeSingletons(byColumns, byRows, true);
    this.#takeSingletons(byRows, byColumns, false);
    this.#rows.fill(byRows, this.#columns.count);
    this.#columns.fill(byColumns, this.#rows.count);
    const most = Math.min(rowCount, byColumns.lines);
    while (this.rank < most && this.#choosePivot(most)) {
      this.#eliminate(this.#chosenRow, this.#chosenColumn);
    }
  }

  /** Pivots on each of `lines` that has one entry left, which adds no entry anywhere. */
  #takeSingletons(lines: SparseLines, across: SparseLines, ofColumns: boolean): void {
    const count = (ofColumns ? this.#columns : this.#rows).count;
    const acrossCount = (ofColumns ? this.#rows : this.#columns).count;
    const factor = ofColumns ? this.upper : this.lower;
    const stack = this.#stack;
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
      const scale = ofColumns ? 1 : 1 / pivot;
      count[line] = acrossCount[other] = -1;
      for (let k = across.start[other], end = across.start[other + 1]; k < end; k++) {
        const next = across.index[k];
        if (count[next] < 0) continue;
        factor.push(next, across.value[k] * scale);
        if (--count[next] === 1) stack[height++] = next;
      }
      this.#record(ofColumns ? other : line, ofColumns ? line : other, pivot);
    }
  }

  #record(row: number, column: number, value: number): void {
    this.pivotRow[this.rank] = row;
    this.pivotColumn[this.rank] = column;
    this.pivotValue[this.rank++] = value;
    this.lower.endLine();
    this.upper.endLine();
  }

  #choosePivot(most: number): boolean {
    const rows = this.#rows;
    const columns = this.#columns;
    this.#merit = Infinity;
    for (let count = 1, searched = 0; count <= most; count++) {
      const enough = (count - 1) * count;
      for (let column = columns.lists.head[count]; column >= 0;) {
        for (let at = columns.start[column], end = at + count; at < end; at++) {
          const row = columns.index[at];
          if ((rows.count[row] - 1) * (count - 1) < this.#merit) this.#searchRow(row, column);
        }
        if (this.#merit <= enough || (this.#merit < Infinity && ++searched >= SEARCHED)) {
          return true;
        }
        column = columns.lists.next[column];
      }
      for (let row = rows.lists.head[count]; row >= 0; row = rows.lists.next[row]) {
        this.#searchRow(row, -1);
        if (this.#merit <= enough || (this.#merit < Infinity && ++searched >= SEARCHED)) {
          return true;
        }
      }
    }
    return this.#merit < Infinity;
  }

  /** Looks for a better pivot in the row: in one column, or with -1 in any. */
  #searchRow(row: number, only: number): void {
    const { index, value } = this.#rows;
    const from = this.#rows.start[row];
    const count = this.#rows.count[row];
    let least = LEAST_PIVOT;
    for (let at = from; at < from + count; at++) {
      const share = THRESHOLD * Math.abs(value[at]);
      if (share > least) least = share;
    }
    for (let at = from; at < from + count; at++) {
      if ((only >= 0 && index[at] !== only) || Math.abs(value[at]) < least) continue;
      const merit = (count - 1) * (this.#columns.count[index[at]] - 1);
      if (merit >= this.#merit) continue;
      this.#merit = merit;
      this.#chosenRow = row;
      this.#chosenColumn = index[at];
    }
  }

  #eliminate(row: number, column: number): void {
    const { upper, lower } = this;
    const rows = this.#rows;
    const columns = this.#columns;
    const height = columns.count[column];
    const from = upper.entries;
    let pivot = 0;
    upper.reserve(rows.count[row]);
    lower.reserve(height);
    rows.lists.remove(row);
    for (let at = rows.start[row], end = at + rows.count[row]; at < end; at++) {
      const other = rows.index[at];
      columns.lists.remove(other);
      columns.drop(other, row);
      if (other === column) pivot = rows.value[at];
      else {
        upper.push(other, this.#pivotEntry[other] = rows.value[at]);
        columns.reserve(other, height - 1);
        this.#met[other] = -1;
      }
    }
    for (let at = columns.start[column], end = at + height - 1; at < end; at++) {
      this.#subtract(columns.index[at], column, pivot, from);
    }
    for (let at = from; at < upper.entries; at++) {
      this.#pivotEntry[upper.index[at]] = 0;
      columns.lists.add(upper.index[at], columns.count[upper.index[at]]);
    }
    rows.count[row] = columns.count[column] = -1;
    this.#record(row, column, pivot);
  }

  /** Clears `column` in a row with a multiple of the pivot's row, which `upper` has at `from`. */
  #subtract(row: number, column: number, pivot: number, from: number): void {
    const { upper } = this;
    const rows = this.#rows;
    const columns = this.#columns;
    const pivotEntry = this.#pivotEntry;
    const met = this.#met;
    rows.reserve(row, upper.entries - from);
    const { index, value } = rows;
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

function countEntries({ start, lines }: SparseLines, count: Int32Array): void {
  for (let line = 0; line < lines; line++) count[line] = start[line + 1] - start[line];
}
