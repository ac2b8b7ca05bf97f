import { type Floats, type Ints, ints } from "../base/arrays.ts";
import { f64, type i32 } from "../base/builtins.ts";
import type { Row } from "./row.ts";

/** A `ColumnList` of a `Quotient`, whose fields these are. A column is named by its place in the list. */
export class Columns {
  /** The right side of each degree equation. */
  readonly degree: Ints;
  /** By node, and all 0 between calls. */
  readonly atomOf: Ints;

  constructor(
    readonly nodes: i32,
    readonly headRow: i32,
    readonly visits: Ints,
    readonly first: Ints,
    readonly tail: Ints,
    readonly head: Ints,
  ) {
    const degree = this.degree = ints(headRow + nodes);
    this.atomOf = ints(nodes);
    for (let node = 0; node < nodes; node++) {
      degree[node] += visits[node];
      degree[headRow + node] += visits[node];
    }
  }

  get count(): i32 {
    return this.first[this.nodes];
  }

  get equations(): i32 {
    return this.headRow + this.nodes;
  }

  /** The left side of a row that has atoms, if each column is used by that amount. */
  leftSide(row: Row, amount: Floats): f64 {
    const first = this.first, head = this.head, atomOf = this.atomOf, members = row.members;
    let sum = 0.0;
    row.toggleAtoms(atomOf);
    for (let k = 0, size = row.size; k < size; k++) {
      const node = members[k] >> 8, out = row.outOf(members[k] & 255);
      for (let at = first[node], end = first[node + 1]; at < end; at++) {
        sum += f64(out[atomOf[head[at]]]) * amount[at];
      }
    }
    row.toggleAtoms(atomOf);
    return sum;
  }

  /** Adds a multiple of each column's coefficient to its sum. Returns the entries read. */
  addRow(row: Row, times: f64, sums: Floats): i32 {
    const first = this.first, head = this.head, atomOf = this.atomOf, members = row.members;
    if (row.atoms === 0) {
      for (let at = 0; at < row.size; at++) sums[at] += times * members[at];
      return row.size;
    }
    let work = 0;
    row.toggleAtoms(atomOf);
    for (let k = 0, size = row.size; k < size; k++) {
      const node = members[k] >> 8, out = row.outOf(members[k] & 255), end = first[node + 1];
      work += end - first[node];
      for (let at = first[node]; at < end; at++) sums[at] += times * f64(out[atomOf[head[at]]]);
    }
    row.toggleAtoms(atomOf);
    return work;
  }
}
