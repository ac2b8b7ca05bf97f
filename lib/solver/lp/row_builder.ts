/**
 * Writes inequalities as rows of a matrix, each in a sparse form.
 *
 * Taking multiples of degree equations off a row changes neither the LP nor its bound, and only
 * moves part of the row's dual onto theirs. A large set has far fewer columns across its boundary
 * than inside it, so that form comes first, and a greedy pass then shifts single equations.
 */
import type { ColumnList, Quotient } from "../structures/quotient.ts";
import type { Entries, Inequality } from "./cuts/inequality.ts";
import { SparseLines } from "../structures/sparse_lines.ts";

/** The multiples of degree equations that are taken off a row. */
export interface Shifts {
  equations: number[];
  amounts: number[];
}

export class RowBuilder {
  /** For each degree equation, the places of its columns in the list. */
  readonly equations = new SparseLines();
  /** The row last built: its first `count` places, of which some may have the value 0. */
  places = new Int32Array();
  values = new Float64Array();
  count = 0;
  rhs = 0;
  #quotient!: Quotient;
  #columns?: ColumnList;
  #listed = new Uint8Array();
  #entries: Entries = { place: new Int32Array(), value: new Int32Array() };
  /** By equation: how much of it has been taken off the row that is being made sparse. */
  #taken = new Float64Array();
  readonly #ends = new SparseLines();

  /** Builds rows on these columns from now on. */
  use(quotient: Quotient, core: Int32Array): void {
    if (core === this.#columns?.column) return;
    const { tail, head } = this.#columns = quotient.list(core);
    const { headRow, degreeRows } = this.#quotient = quotient;
    const ends = this.#ends;
    ends.truncate(0);
    ends.reserve(2 * core.length);
    for (let at = 0; at < core.length; at++) {
      const twice = tail[at] === headRow + head[at];
      ends.push(tail[at], twice ? 2 : 1);
      if (!twice) ends.push(headRow + head[at], 1);
      ends.endLine();
    }
    this.equations.transpose(ends, degreeRows);
    if (core.length < this.places.length) return;
    const size = 2 * core.length + 1;
    this.places = new Int32Array(size);
    this.values = new Float64Array(size);
    this.count = 0;
    this.#listed = new Uint8Array(size);
    this.#entries = { place: new Int32Array(size), value: new Int32Array(size) };
    this.#taken = new Float64Array(degreeRows);
  }

  build(row: Inequality, { equations, amounts }: Shifts): void {
    const { place, value } = this.#entries;
    this.#clear(row.rhs);
    this.count = row.collect(this.#columns!, this.#entries);
    for (let k = 0; k < this.count; k++) {
      this.values[this.places[k] = place[k]] = value[k];
      this.#listed[place[k]] = 1;
    }
    for (let k = 0; k < equations.length; k++) this.#shift(equations[k], amounts[k]);
  }

  /** Builds the row in a form with few entries on these columns, and returns its shifts. */
  buildSparse(row: Inequality): Shifts {
    const { headRow } = this.#quotient;
    const { tail, head } = this.#columns!;
    const taken = this.#taken;
    const touched: number[] = [];
    const take = (equation: number, amount: number): void => {
      this.#shift(equation, amount);
      taken[equation] += amount;
      touched.push(equation);
    };
    const shifts: Shifts = { equations: [], amounts: [] };
    this.build(row, shifts);
    for (const node of row.nodes) take(node, row.level(node) / (headRow === 0 ? 2 : 1));
    for (let pass = 0, before = -1; pass < 3 && touched.length > before; pass++) {
      before = touched.length;
      for (let k = 0; k < this.count; k++) {
        const at = this.places[k];
        for (let end = 0; end < 2 && this.values[at] !== 0; end++) {
          const equation = end === 0 ? tail[at] : headRow + head[at];
          if (this.#savesEntries(equation, this.values[at])) take(equation, this.values[at]);
        }
      }
    }
    for (const equation of touched) {
      if (taken[equation] === 0) continue;
      shifts.equations.push(equation);
      shifts.amounts.push(taken[equation]);
      taken[equation] = 0;
    }
    return shifts;
  }

  #savesEntries(equation: number, amount: number): boolean {
    const { start, index, value } = this.equations;
    let saved = 0;
    for (let at = start[equation]; at < start[equation + 1]; at++) {
      const entry = this.values[index[at]];
      saved += entry === 0 ? -1 : entry === amount * value[at] ? 1 : 0;
    }
    return saved > 0;
  }

  #shift(equation: number, amount: number): void {
    const { start, index, value } = this.equations;
    const { places, values } = this;
    const listed = this.#listed;
    for (let at = start[equation], end = start[equation + 1]; at < end; at++) {
      values[index[at]] -= amount * value[at];
      if (listed[index[at]] === 0) listed[places[this.count++] = index[at]] = 1;
    }
    this.rhs -= amount * this.#quotient.degree[equation];
  }

  #clear(rhs: number): void {
    const { places, values } = this;
    for (let k = 0; k < this.count; k++) values[places[k]] = this.#listed[places[k]] = 0;
    this.count = 0;
    this.rhs = rhs;
  }
}
