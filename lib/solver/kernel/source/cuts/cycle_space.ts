/**
 * Sums of constraints modulo 2, with the degree equations divided out.
 *
 * The links join the degree equations into a spanning forest. Adding the equations of a subtree
 * changes the parity of the one tree link above it, so any sum can be made even on the tree in just
 * one way. What is left is its signature: a bit for each other link, and one for the right side.
 */
import {
  copyInts,
  filledInts,
  type Ints,
  ints,
  intsFrom,
  rising,
  xorInto,
} from "../base/arrays.ts";
import { i32, popcnt } from "../base/builtins.ts";
import type { Lists } from "../base/list.ts";
import type { Flow } from "./flow.ts";
import type { Row } from "../rows/row.ts";

export class CycleSpace {
  /** A signature is `words` words for the links, and then one for the right side. */
  words: i32 = 0;
  private readonly rows: i32;
  /** The first `branches` are the equations that are no roots, children first. */
  private readonly order: Ints;
  private branches: i32 = 0;
  /** By equation: its parent, and the column between them. */
  private readonly parent: Ints;
  private readonly column: Ints;
  private readonly inTree: Ints;
  /** By equation, for the sum in hand: whether it is odd on that column. */
  private readonly odd: Ints;
  /** By node, and all 0 between calls. */
  private readonly scratch: Ints;

  /**
   * `tail` and `head` list so many `columns`: the links, and after them unused ones, the likeliest
   * first. Those of these that join two trees are made even.
   */
  constructor(readonly flow: Flow, columns: i32, readonly tail: Ints, readonly head: Ints) {
    const rows = this.rows = flow.columns.headRow + flow.nodes;
    this.order = ints(rows);
    this.parent = filledInts(rows, -1);
    this.column = ints(rows);
    this.inTree = ints(columns);
    this.odd = ints(rows);
    this.scratch = ints(flow.nodes);
    this.span(columns);
    let chords = 0;
    for (let link = 0; link < flow.links; link++) chords += 1 - this.inTree[link];
    this.words = (chords + 31) >> 5;
  }

  /** Kruskal's method in the order given. */
  private span(columns: i32): void {
    const rows = this.rows, headRow = this.flow.columns.headRow, column = this.column;
    const root = rising(rows);
    // Each equation's columns in the forest are summed, so that a leaf knows the one that it has.
    const count = ints(rows);
    for (let at = 0; at < columns; at++) {
      const one = this.tail[at], other = headRow + this.head[at];
      if (rootOf(root, one) === rootOf(root, other)) continue;
      root[rootOf(root, one)] = rootOf(root, other);
      this.inTree[at] = 1;
      count[one]++, column[one] ^= at;
      count[other]++, column[other] ^= at;
    }
    for (let start = 0; start < rows; start++) {
      for (let leaf = start; count[leaf] === 1; leaf = this.parent[leaf]) {
        const at = column[leaf];
        const parent = this.parent[leaf] = this.tail[at] + headRow + this.head[at] - leaf;
        this.order[this.branches++] = leaf;
        count[leaf] = 0;
        count[parent]--, column[parent] ^= at;
      }
    }
  }

  /** Writes the signature of each link into an array of zeros. */
  signLinks(vectors: Ints): void {
    const flow = this.flow, words = this.words, width = words + 1;
    const below = ints(width * this.rows);
    for (let link = 0, bit = 0; link < flow.links; link++) {
      if (this.inTree[link]) continue;
      vectors[width * link + (bit >> 5)] = 1 << bit;
      below[width * flow.tail[link] + (bit >> 5)] ^= 1 << bit;
      below[width * (flow.columns.headRow + flow.head[link]) + (bit >> 5)] ^= 1 << bit;
      bit++;
    }
    for (let k = 0; k < this.branches; k++) {
      const row = this.order[k], link = this.column[row], own = intsFrom(below, width * row);
      own[words] ^= flow.columns.degree[row] & 1;
      xorInto(intsFrom(below, width * this.parent[row]), own, width);
      if (link < flow.links) copyInts(intsFrom(vectors, width * link), own, width);
    }
  }

  /** Adds to the sum in hand the subtour cuts of some lists. */
  addSets(lists: Lists): void {
    const member = this.scratch, items = lists.items;
    for (let at = 0; at < lists.length;) {
      // Each of up to 32 sets has a bit, so that a column's count is one AND.
      const from = at;
      for (let bit = 0; bit < 32 && at < lists.length; bit++) {
        for (const end = at + 1 + items[at++]; at < end; at++) member[items[at]] |= 1 << bit;
      }
      for (let k = 0; k < this.branches; k++) {
        const row = this.order[k], column = this.column[row];
        this.odd[row] ^= popcnt(member[this.tail[column]] & member[this.head[column]]) & 1;
      }
      for (let again = from; again < at;) {
        for (const end = again + 1 + items[again++]; again < end; again++) member[items[again]] = 0;
      }
    }
  }

  addCut(cut: Row): void {
    const atom = this.scratch;
    cut.toggleAtoms(atom);
    for (let k = 0; k < this.branches; k++) {
      const row = this.order[k], column = this.column[row];
      this.odd[row] ^= i32(cut.outOf(atom[this.tail[column]])[atom[this.head[column]]]) & 1;
    }
    cut.toggleAtoms(atom);
  }

  /** Lets the sum in hand stay odd on a link. */
  addLink(link: i32): void {
    if (!this.inTree[link]) return;
    const one = this.tail[link], other = this.flow.columns.headRow + this.head[link];
    this.odd[this.parent[one] === other ? one : other] ^= 1;
  }

  /**
   * Ends the sum in hand, and lists the equations that make it even on the rest of the forest: those
   * of tails, and then those of heads.
   */
  complete(lists: Lists): void {
    const odd = this.odd, nodes = this.flow.nodes;
    let count = 0;
    for (let at = this.branches - 1; at >= 0; at--) {
      count += odd[this.order[at]] ^= odd[this.parent[this.order[at]]];
    }
    const wanted = i32(2 * count <= this.rows);
    for (let side = 0; side < 2; side++) {
      lists.begin();
      for (let node = 0, first = side * this.flow.columns.headRow; node < nodes; node++) {
        if (odd[first + node] === wanted) lists.add(node);
      }
    }
    for (let row = 0; row < this.rows; row++) odd[row] = 0;
  }
}

/** Union and find, with path halving. */
function rootOf(root: Ints, row: i32): i32 {
  while (root[row] !== row) row = root[row] = root[root[row]];
  return row;
}
