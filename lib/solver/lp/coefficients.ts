/**
 * A row's coefficients as the solver gets them.
 *
 * Each city has one arc out, so the arcs of a block number its tails less the arcs from those
 * tails to other heads. A block is flipped to that form where it has fewer entries, as a large set
 * on a sparse graph does. That makes the simplex method faster, and only moves part of
 * the row's dual onto the tails.
 */
import type { SparseMatrix } from "highs";
import type { Row } from "../pricing/row.ts";
import { Marks } from "../structures/marks.ts";

/** One row or column of a sparse matrix. */
export interface Line {
  indices: number[];
  values: number[];
}

/** A row with the blocks that are flipped, and the right side that goes with them. */
export interface Form {
  row: Row;
  flipped: boolean[];
  rhs: number;
}

export class Coefficients {
  readonly #marks: Marks;

  constructor(n: number, readonly head: Int32Array) {
    this.#marks = new Marks(n);
  }

  /** The sparser form of the row, on the arcs listed by tail in `arcsOut`. */
  form(row: Row, arcsOut: number[][]): Form {
    let { rhs } = row;
    const flipped = row.blocks.map(({ tails, heads }) => {
      let surplus = 0;
      this.#marks.set(heads);
      for (const tail of tails) {
        for (const arc of arcsOut[tail]) surplus += this.#marks.has(this.head[arc]) ? 1 : -1;
      }
      if (surplus <= 0 || !row.cut) return false;
      rhs -= tails.length;
      return true;
    });
    return { row, flipped, rhs };
  }

  /** The coefficient of each of those arcs that has one. Some may be 0. */
  of({ row, flipped }: Form, arcsOut: number[][]): Map<number, number> {
    const values = new Map<number, number>();
    row.blocks.forEach(({ tails, heads }, k) => {
      this.#marks.set(heads);
      for (let at = 0; at < tails.length; at++) {
        for (const arc of arcsOut[tails[at]]) {
          if (this.#marks.has(this.head[arc]) === flipped[k]) continue;
          values.set(arc, (values.get(arc) ?? 0) + (flipped[k] ? -1 : 1));
        }
      }
    });
    return values;
  }
}

/** Packs lines into a matrix in which each is a row (`csr`) or a column (`csc`). */
export function packMatrix(format: "csr" | "csc", lines: Line[], width: number): SparseMatrix {
  const starts = new Int32Array(lines.length + 1);
  lines.forEach((line, k) => starts[k + 1] = starts[k] + line.indices.length);
  const indices = new Int32Array(starts[lines.length]);
  const values = new Float64Array(indices.length);
  lines.forEach((line, k) => {
    indices.set(line.indices, starts[k]);
    values.set(line.values, starts[k]);
  });
  const [numRows, numCols] = format === "csr" ? [lines.length, width] : [width, lines.length];
  return { format, numRows, numCols, starts, indices, values };
}
