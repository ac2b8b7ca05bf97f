/**
 * The rows of the LP beyond its degree equations. Each says that a sum is at most `rhs`.
 *
 * A row is packed into one array of integers, which is all that the kernel reads of it:
 *
 * - a header: the number of atoms, the right side, the number of members, the largest coefficient, the
 *   number of lists of nodes that a parity cut sums in all, and two words of a parity cut's key;
 * - the members: each node that is not in atom 0, times 256, plus its atom;
 * - the table: a byte for the coefficient of the columns from each atom to each;
 * - lists of nodes, each after its length: the sets, an empty list, and a parity cut's tails and heads.
 */
import { Kernel } from "../../kernel/kernel.ts";
import type { ColumnList, Quotient } from "../../structures/quotient.ts";

const HEADER = 7;

export interface Inequality {
  /** An integer, as the coefficients are. */
  readonly rhs: number;
  /** No coefficient is larger in size. */
  readonly largest: number;
  /** What makes it sparse, once an LP has had it: equations, each with twice the multiple to take off. */
  shifts?: Int32Array;
  /** Its packed form for a list of columns. */
  packedOn(columns: ColumnList): Int32Array;
}

/** What a cut sums: degree equations and subtour constraints, by nodes, and earlier parity cuts. */
export interface Parts {
  tails: Int32Array;
  heads: Int32Array;
  sets: Int32Array[];
  cuts: Cut[];
}

/**
 * An inequality in which a column's coefficient depends only on the atoms of its two ends. Columns out
 * of atom 0 have none.
 */
export class AtomInequality implements Inequality {
  readonly atoms: number;
  readonly rhs: number;
  readonly largest: number;
  shifts?: Int32Array;
  /** Its name in `row_code.ts`, once it has been asked for. */
  code?: string;

  constructor(readonly packed: Int32Array) {
    this.atoms = packed[0];
    this.rhs = packed[1];
    this.largest = packed[3];
  }

  packedOn(): Int32Array {
    return this.packed;
  }

  get #tableAt(): number {
    return HEADER + this.packed[2];
  }

  coefficient(from: number, to: number): number {
    const at = this.atoms * from + to;
    return this.packed[this.#tableAt + (at >> 2)] << 24 - 8 * (at & 3) >> 24;
  }

  /** The nodes of each atom, with none listed for atom 0. */
  members(): number[][] {
    const members: number[][] = Array.from({ length: this.atoms }, () => []);
    for (let at = HEADER; at < this.#tableAt; at++) {
      members[this.packed[at] & 255].push(this.packed[at] >> 8);
    }
    return members;
  }

  /** The nodes of a subtour cut, or of a branching's row. */
  get set(): Int32Array {
    return this.lists()[0];
  }

  /** Its lists of nodes. */
  protected lists(): Int32Array[] {
    const { packed, atoms } = this;
    const lists: Int32Array[] = [];
    for (let at = this.#tableAt + Math.ceil(atoms * atoms / 4); at < packed.length;) {
      lists.push(packed.subarray(at + 1, at += 1 + packed[at]));
    }
    return lists;
  }
}

/** An inequality that every tour obeys: the subtour cut of one set, or a parity cut. */
export class Cut extends AtomInequality {
  readonly isSubtourCut: boolean;
  /** Equal for cuts of the same parts. */
  readonly key: number;

  /** `earlier` are the cuts that it sums. */
  constructor(packed: Int32Array, readonly earlier: Cut[] = []) {
    super(packed);
    this.isSubtourCut = packed[4] === 0;
    this.key = packed[5] * 2 ** 20 + (packed[6] >>> 12);
  }

  /** It must be a parity cut. */
  get parts(): Parts {
    const sets = this.lists();
    const [, tails, heads] = sets.splice(-3);
    return { tails, heads, sets, cuts: this.earlier };
  }
}

/** A number for each node whose sums tell sets apart. */
export function nodeKey(node: number): number {
  let word = Math.imul(node + 1, 0x9e3779b1);
  word = Math.imul(word ^ (word >>> 15), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return (word ^ (word >>> 16)) >>> 0;
}

export function citiesIn({ visits }: Quotient, set: Int32Array): number {
  let cities = 0;
  for (let k = 0; k < set.length; k++) cities += visits[set[k]];
  return cities;
}

/** The set or its complement, whichever is smaller, in order. A tour leaves both equally often. */
function smallerSide(nodes: number, set: ArrayLike<number>): Int32Array {
  const sorted = new Int32Array(set).sort();
  if (2 * sorted.length < nodes || (2 * sorted.length === nodes && sorted[0] === 0)) return sorted;
  const rest = new Int32Array(nodes - sorted.length);
  for (let node = 0, at = 0; node < nodes; node++) {
    if (at < sorted.length && sorted[at] === node) at++;
    else rest[node - at] = node;
  }
  return rest;
}

function packOnSet(set: Int32Array, sign: number, rhs: number): Int32Array {
  const { length } = set;
  const packed = new Int32Array(HEADER + 2 * length + 3);
  let key = 0;
  for (let k = 0; k < length; k++) {
    packed[HEADER + k] = set[k] << 8 | 1;
    key += nodeKey(set[k]);
  }
  packed.set([2, rhs, length, 1, 0, key, length << 12]);
  packed[HEADER + length] = sign << 24;
  packed[HEADER + length + 1] = length;
  packed.set(set, HEADER + length + 2);
  return packed;
}

/** `sign` times the number of a tour's arcs inside the set is at most `rhs`. */
export function insideBound(set: Int32Array, sign: 1 | -1, rhs: number): AtomInequality {
  return new AtomInequality(packOnSet(set, sign, rhs));
}

/** A tour has fewer arcs inside a proper subset than the subset has cities. */
export function subtourCut(quotient: Quotient, nodes: ArrayLike<number>): Cut {
  const set = smallerSide(quotient.nodes, nodes);
  return new Cut(packOnSet(set, 1, citiesIn(quotient, set) - 1));
}

/** The subtour cuts of some sets, each once. */
export function subtourCuts(quotient: Quotient, sets: ArrayLike<number>[]): Cut[] {
  const cuts = sets.map((set) => subtourCut(quotient, set));
  return [...new Map(cuts.map((cut) => [cut.key, cut])).values()];
}

/** Half of the sum of the parts, rounded down. They must be those of a cut that the kernel has found. */
export function parityCut({ nodes, visits }: Quotient, { tails, heads, sets, cuts }: Parts): Cut {
  const kernel = Kernel.borrow();
  const { call } = kernel;
  // The lists follow each other, so the first one's address stands for all.
  const [parts] = kernel.ints(kernel.putLists([...sets, new Int32Array(), tails, heads]), 1);
  const earlier = putRows(kernel, cuts.map(({ packed }) => packed));
  const [packed] = kernel.lists(call.parityCut(nodes, kernel.put(visits), parts, earlier));
  kernel.giveBack();
  return new Cut(packed, cuts);
}

/** An inequality with a coefficient of -1, 0 or 1 for each column. It may be rewritten. */
export class ColumnSum implements Inequality {
  rhs = 0;
  readonly coefficient: Int8Array;
  readonly largest = 1;
  shifts?: Int32Array;

  constructor(columns: number) {
    this.coefficient = new Int8Array(columns);
  }

  /** It has no atoms, and its members are the coefficients. */
  packedOn({ column }: ColumnList): Int32Array {
    const packed = new Int32Array(HEADER + column.length);
    packed.set([0, this.rhs, column.length, this.largest]);
    for (let at = 0; at < column.length; at++) packed[HEADER + at] = this.coefficient[column[at]];
    return packed;
  }
}

/** Copies packed rows into the kernel, and returns the address of their list. */
export function putRows(kernel: Kernel, rows: Int32Array[]): number {
  return kernel.call.newRows(kernel.putLists(rows), rows.length);
}

/** The same for a list of columns. */
export function putColumns(
  kernel: Kernel,
  { nodes, headRow, visits }: Quotient,
  { first, tail, head }: ColumnList,
): number {
  return kernel.call.newColumns(
    nodes,
    headRow,
    kernel.put(visits),
    kernel.put(first),
    kernel.put(tail),
    kernel.put(head),
  );
}
