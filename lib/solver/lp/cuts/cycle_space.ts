/**
 * Sums of constraints modulo 2, with the degree equations divided out.
 *
 * The links join the degree equations into a spanning forest. Adding the equations of a subtree
 * changes the parity of the one tree link above it, so any sum can be made even on the tree in just
 * one way. What is left is its signature: a bit for each other link, and one for the right side.
 */
import { flags, ints } from "../../../model/scratch.ts";
import type { Flow } from "./flow.ts";
import type { Cut, Parts } from "./inequality.ts";

export class CycleSpace {
  /** A signature is `words` words for the links, and then one for the right side. */
  readonly words: number;
  readonly signatures: Int32Array;
  /** The equations that are no roots, children first, each with its parent and the column between them. */
  readonly #order: number[] = [];
  readonly #parent: Int32Array;
  readonly #column: Int32Array;
  /** That column's place among the links, and after them the spare columns. */
  readonly #place: Int32Array;

  /** `spare` lists unused columns, the likeliest first. Those that join two trees are made even. */
  constructor(readonly flow: Flow, spare: Int32Array) {
    const { quotient, links } = flow;
    const { headRow, degreeRows } = quotient;
    this.#parent = ints(degreeRows).fill(-1);
    this.#place = ints(degreeRows);
    this.#column = ints(degreeRows).fill(-1);
    const inTree = this.#span(links.column, spare);
    const chords: number[] = [];
    for (let link = 0; link < links.column.length; link++) if (!inTree[link]) chords.push(link);
    const width = (this.words = (chords.length + 31) >> 5) + 1;
    const signatures = this.signatures = ints(width * links.column.length);
    const below = ints(width * degreeRows);
    chords.forEach((link, bit) => {
      signatures[width * link + (bit >> 5)] = 1 << bit;
      below[width * links.tail[link] + (bit >> 5)] ^= 1 << bit;
      below[width * (headRow + links.head[link]) + (bit >> 5)] ^= 1 << bit;
    });
    for (const row of this.#order) {
      const parent = this.#parent[row];
      const link = this.#place[row];
      below[width * row + this.words] ^= quotient.degree[row] & 1;
      for (let word = 0; word < width; word++) {
        below[width * parent + word] ^= below[width * row + word];
        if (link < links.column.length) signatures[width * link + word] = below[width * row + word];
      }
    }
  }

  /** Kruskal's method in the order given. Returns which of the columns the forest has. */
  #span(links: Int32Array, spare: Int32Array): Uint8Array {
    const { tail, head, headRow, degreeRows } = this.flow.quotient;
    const root = ints(degreeRows);
    const find = (row: number): number => {
      while (root[row] !== row) row = root[row] = root[root[row]];
      return row;
    };
    const inTree = flags(links.length + spare.length);
    // Each equation's columns in the forest are summed, so that a leaf knows the one that it has.
    const count = ints(degreeRows);
    const place = this.#place;
    const columnAt = (at: number) => at < links.length ? links[at] : spare[at - links.length];
    const toggle = (at: number, change: number): void => {
      for (const row of [tail[columnAt(at)], headRow + head[columnAt(at)]]) {
        count[row] += change;
        place[row] ^= at;
      }
    };
    for (let row = 0; row < degreeRows; row++) root[row] = row;
    for (let at = 0; at < inTree.length; at++) {
      const one = find(tail[columnAt(at)]);
      const other = find(headRow + head[columnAt(at)]);
      if (one === other) continue;
      root[one] = other;
      inTree[at] = 1;
      toggle(at, 1);
    }
    for (let start = 0; start < degreeRows; start++) {
      for (let leaf = start; count[leaf] === 1; leaf = this.#parent[leaf]) {
        const at = place[leaf];
        const column = this.#column[leaf] = columnAt(at);
        this.#parent[leaf] = tail[column] + headRow + head[column] - leaf;
        this.#order.push(leaf);
        toggle(at, -1);
        place[leaf] = at;
      }
    }
    return inTree;
  }

  /** The sets and cuts, with the equations that leave only the `paid` columns odd on the forest. */
  complete(sets: Int32Array[], cuts: Cut[], paid: number[]): Parts {
    const { tail, head, nodes, headRow, degreeRows } = this.flow.quotient;
    // Each set has a bit in one of several rounds, so that a column's count is one AND.
    const odd = flags(degreeRows);
    const member = ints(nodes);
    for (let from = 0; from < sets.length; from += 32) {
      member.fill(0);
      sets.slice(from, from + 32).forEach((set, bit) => {
        for (let k = 0; k < set.length; k++) member[set[k]] |= 1 << bit;
      });
      for (let row = 0; row < degreeRows; row++) {
        const column = this.#column[row];
        if (column >= 0) odd[row] ^= parity(member[tail[column]] & member[head[column]]);
      }
    }
    for (const { table, atom, atoms } of cuts) {
      for (let row = 0; row < degreeRows; row++) {
        const column = this.#column[row];
        if (column >= 0) odd[row] ^= table[atoms * atom[tail[column]] + atom[head[column]]] & 1;
      }
    }
    for (const column of paid) {
      if (this.#column[tail[column]] === column) odd[tail[column]] ^= 1;
      else if (this.#column[headRow + head[column]] === column) odd[headRow + head[column]] ^= 1;
    }
    let count = 0;
    for (let at = this.#order.length - 1; at >= 0; at--) {
      count += odd[this.#order[at]] ^= odd[this.#parent[this.#order[at]]];
    }
    const wanted = 2 * count > degreeRows ? 0 : 1;
    const chosen = (from: number): Int32Array => {
      const found: number[] = [];
      for (let node = 0; node < nodes; node++) if (odd[from + node] === wanted) found.push(node);
      return Int32Array.from(found);
    };
    const tails = chosen(0);
    return { tails, heads: headRow === 0 ? tails : chosen(headRow), sets, cuts };
  }
}

function parity(word: number): number {
  word ^= word >>> 16;
  word ^= word >>> 8;
  word ^= word >>> 4;
  return (0x6996 >> (word & 15)) & 1;
}
