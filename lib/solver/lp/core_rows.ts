/**
 * The LP's inequalities as sparse rows on its core columns.
 *
 * From one solve to the next, most rows and most columns stay. So a row that the last LP had is
 * copied from there, and is built only on the columns that are new.
 */
import { ints } from "../../model/scratch.ts";
import type { Quotient } from "../structures/quotient.ts";
import { SparseLines } from "../structures/sparse_lines.ts";
import { ColumnSum, type Inequality } from "./cuts/inequality.ts";
import { RowBuilder, type Shifts } from "./row_builder.ts";

/** A row's sparse form, and the `line` that it was in the LP of that `turn`. */
interface Form {
  shifts: Shifts;
  turn: number;
  line: number;
}

export class CoreRows {
  /** The rows so far. An entry's index is a place in the core. */
  lines = new SparseLines();
  #earlier = new SparseLines();
  #turn = 0;
  #core: Int32Array = new Int32Array();
  /** The place in the core of each column of the last core, or -1; and that of each new column. */
  #moved: Int32Array = new Int32Array();
  #added: Int32Array = new Int32Array();
  readonly #forms = new WeakMap<Inequality, Form>();
  readonly #onCore = new RowBuilder();
  readonly #onAdded = new RowBuilder();

  /** For each degree equation, the places of its columns. */
  get equations(): SparseLines {
    return this.#onCore.equations;
  }

  /** Starts on the rows of the next LP. */
  begin(quotient: Quotient, core: Int32Array): void {
    const before = this.#core;
    const moved = this.#moved = ints(before.length).fill(-1);
    const added = ints(core.length);
    let count = 0;
    for (let at = 0, old = 0; at < core.length; at++) {
      while (old < before.length && before[old] < core[at]) old++;
      if (old < before.length && before[old] === core[at]) moved[old] = at;
      else added[count++] = at;
    }
    this.#added = added.subarray(0, count);
    this.#onAdded.use(quotient, this.#added.map((at) => core[at]));
    this.#onCore.use(quotient, this.#core = core);
    [this.lines, this.#earlier] = [this.#earlier, this.lines];
    this.lines.truncate(0);
    this.#turn++;
  }

  /** Appends a row to `lines`, and returns its right side. */
  add(row: Inequality): number {
    const form = this.#forms.get(row);
    // The covering row may have been written anew.
    const isCopied = form?.turn === this.#turn - 1 && !(row instanceof ColumnSum);
    const builder = isCopied ? this.#onAdded : this.#onCore;
    const { lines } = this;
    if (isCopied) this.#copy(form.line);
    if (form) {
      builder.build(row, form.shifts);
      form.turn = this.#turn;
      form.line = lines.lines;
    } else {
      this.#forms.set(row, {
        shifts: builder.buildSparse(row),
        turn: this.#turn,
        line: lines.lines,
      });
    }
    const { places, values, count } = builder;
    lines.reserve(count);
    for (let k = 0; k < count; k++) {
      const at = places[k];
      if (values[at] !== 0) lines.push(isCopied ? this.#added[at] : at, values[at]);
    }
    lines.endLine();
    return builder.rhs;
  }

  /** The multiples of degree equations that are taken off a row that has been added. */
  shiftsOf(row: Inequality): Shifts {
    return this.#forms.get(row)!.shifts;
  }

  #copy(line: number): void {
    const { start, index, value } = this.#earlier;
    const { lines } = this;
    const moved = this.#moved;
    lines.reserve(start[line + 1] - start[line]);
    for (let at = start[line], end = start[line + 1]; at < end; at++) {
      if (moved[index[at]] >= 0) lines.push(moved[index[at]], value[at]);
    }
  }
}
