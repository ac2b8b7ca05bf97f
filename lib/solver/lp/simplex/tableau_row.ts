/**
 * Computes a row of the tableau, for the nonbasic variables that can move.
 *
 * Most columns have just their two degree equations and are read with no loop. The entries beyond
 * a column's first two are read by rows, since about half of the rows have no part in the result.
 */
import { SparseLines } from "../../structures/sparse_lines.ts";
import { TINY } from "./basis_factor.ts";

export class TableauRow {
  /** The first `count` entries are the variables, and `entry` has theirs in the same order. */
  readonly variable: Int32Array;
  readonly entry: Float64Array;
  count = 0;
  readonly #rows: Int32Array;
  readonly #values: Float64Array;
  readonly #restByColumns = new SparseLines();
  readonly #rest = new SparseLines();
  readonly #sum: Float64Array;
  readonly #byRow: Float64Array;

  constructor(variables: number) {
    this.variable = new Int32Array(variables);
    this.entry = new Float64Array(variables);
    this.#rows = new Int32Array(2 * variables);
    this.#values = new Float64Array(2 * variables);
    this.#sum = new Float64Array(variables);
    this.#byRow = new Float64Array(variables);
  }

  load({ start, index, value, lines, entries }: SparseLines, rows: number): void {
    const rest = this.#restByColumns;
    rest.truncate(0);
    rest.reserve(entries);
    for (let column = 0; column < lines; column++) {
      const from = start[column];
      const end = start[column + 1];
      for (let k = 0; k < 2; k++) {
        this.#rows[2 * column + k] = from + k < end ? index[from + k] : 0;
        this.#values[2 * column + k] = from + k < end ? value[from + k] : 0;
      }
      for (let at = from + 2; at < end; at++) rest.push(index[at], value[at]);
      rest.endLine();
    }
    this.#rest.transpose(rest, rows);
  }

  /** `rho` is the row of the inverse, by slot. Returns the entries read. */
  compute(rho: Float64Array, slotOfRow: Int32Array): number {
    const { start, index, value, lines } = this.#rest;
    const sum = this.#sum.fill(0, 0, this.#restByColumns.lines);
    const byRow = this.#byRow;
    let work = 0;
    for (let row = 0; row < lines; row++) {
      const amount = byRow[row] = rho[slotOfRow[row]];
      const end = start[row + 1];
      if (end === start[row] || Math.abs(amount) < TINY) continue;
      work += end - start[row];
      for (let at = start[row]; at < end; at++) sum[index[at]] += amount * value[at];
    }
    const { variable, entry, count } = this;
    const rows = this.#rows;
    const values = this.#values;
    for (let k = 0; k < count; k++) {
      const at = 2 * variable[k];
      entry[k] = sum[at >> 1] + values[at] * byRow[rows[at]] + values[at + 1] * byRow[rows[at + 1]];
    }
    return work + lines + 5 * count;
  }

  /** Puts another variable in place `at`, or with -1 none. */
  replace(at: number, variable: number): void {
    this.variable[at] = variable >= 0 ? variable : this.variable[--this.count];
  }
}
