import { type Ints, intsFrom } from "../base/arrays.ts";
import type { i32 } from "../base/builtins.ts";
import { List } from "../base/list.ts";

/** A cut that the LP has, read from the integers that `packCut` in `lp/cuts/separation.ts` writes. */
export class ModelCut {
  /** 0 for a subtour cut. */
  readonly atoms: i32;
  readonly rhs: i32;
  readonly size: i32;
  /** So many nodes, the atom of each, and the coefficient of each two atoms. */
  readonly nodes: Ints;
  readonly atom: Ints;
  readonly table: Ints;
  /** The sets that it sums, each as its length and its nodes, and then a 0. */
  readonly sets: Ints;

  constructor(packed: Ints) {
    const atoms = packed[1], size = packed[3];
    this.atoms = atoms;
    this.rhs = packed[2];
    this.size = size;
    this.nodes = intsFrom(packed, 4);
    this.atom = intsFrom(packed, 4 + size);
    this.table = intsFrom(packed, 4 + 2 * size);
    this.sets = intsFrom(packed, 4 + 2 * size + atoms * atoms);
  }

  /** Writes each node's atom into an array of zeros, and the next call takes it out again. */
  toggleAtoms(atomOf: Ints): void {
    const nodes = this.nodes, atom = this.atom;
    for (let k = 0, size = this.size; k < size; k++) atomOf[nodes[k]] ^= atom[k];
  }
}

/** Each packed cut starts with its length, and a 0 follows the last. */
export function unpackCuts(packed: Ints): List<ModelCut> {
  const cuts = new List<ModelCut>();
  for (let at = 0; packed[at] > 0; at += packed[at]) cuts.push(new ModelCut(intsFrom(packed, at)));
  return cuts;
}
