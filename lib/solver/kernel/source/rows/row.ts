import { addressOf, type Ints, intsFrom } from "../base/arrays.ts";
import { changetype, type i32, type i8, type StaticArray } from "../base/builtins.ts";

/** Lists of integers that the caller has copied in. Each starts with its length. */
export type Given = StaticArray<Ints>;

/** The integers of a packed row before its members. */
const HEADER = 7;

/** An inequality, read from its packed form, which `lp/cuts/inequality.ts` describes. */
export class Row {
  /** 0 if the row has a coefficient for each column, which `members` then lists. */
  readonly atoms: i32;
  readonly rhs: i32;
  readonly size: i32;
  readonly groups: i32;
  readonly key: Ints;
  /** Each is a node times 256, plus its atom. Those of one atom follow each other. */
  readonly members: Ints;
  readonly table: StaticArray<i8>;
  /** The sets that it sums, each as its length and its nodes, and then a 0. */
  readonly sets: Ints;

  /** `list` starts with its length. */
  constructor(list: Ints) {
    const atoms = list[1], size = list[3], members = intsFrom(list, 1 + HEADER);
    this.atoms = atoms;
    this.rhs = list[2];
    this.size = size;
    this.groups = list[5];
    this.key = intsFrom(list, 6);
    this.members = members;
    this.table = changetype<StaticArray<i8>>(addressOf(members) + 4 * size);
    this.sets = intsFrom(members, size + ((atoms * atoms + 3) >> 2));
  }

  /** The coefficients of the columns out of an atom, by the atom of their head. */
  outOf(atom: i32): StaticArray<i8> {
    return changetype<StaticArray<i8>>(addressOf(this.table) + this.atoms * atom);
  }

  /** Writes each node's atom into an array of zeros, and the next call takes it out again. */
  toggleAtoms(atomOf: Ints): void {
    const members = this.members;
    for (let k = 0, size = this.size; k < size; k++) atomOf[members[k] >> 8] ^= members[k] & 255;
  }
}
