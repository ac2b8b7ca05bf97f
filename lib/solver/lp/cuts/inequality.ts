/** The rows of the LP beyond its degree equations. Each says that a sum is at most `rhs`. */
import { flags, ints } from "../../../model/scratch.ts";
import type { ColumnList, Quotient } from "../../structures/quotient.ts";

/** Room for the entries of one row: places in a list of columns, and their coefficients. */
export interface Entries {
  place: Int32Array;
  value: Int32Array;
}

export interface Inequality {
  /** An integer, as the coefficients are. */
  readonly rhs: number;
  /** No coefficient is larger in size. */
  readonly largest: number;
  /** Writes the entries that are not 0, and counts them. */
  collect(columns: ColumnList, into: Entries): number;
  /** The nodes that it concerns, and the coefficient of most columns near one of them. */
  readonly nodes: Int32Array;
  level(node: number): number;
}

/** What a cut sums: degree equations and subtour constraints, by nodes, and earlier parity cuts. */
export interface Parts {
  tails: Int32Array;
  heads: Int32Array;
  sets: Int32Array[];
  cuts: Cut[];
}

/** A cut with more atoms than this would be too dense to pay. */
const MOST_ATOMS = 160;
/** Lists of nodes in a cut and in all the cuts that it sums. With so few, a coefficient fits a byte. */
const MOST_GROUPS = 249;

/** An inequality in which a column's coefficient depends only on the atoms of its two ends. */
export class AtomInequality implements Inequality {
  /** Its name in `row_code.ts`, once it has been asked for. */
  code?: string;
  readonly largest: number;

  /** Columns out of atom 0 have no coefficient, and `nodes` holds every node of another atom. */
  constructor(
    readonly nodes: Int32Array,
    readonly atom: Uint8Array,
    readonly atoms: number,
    readonly table: Int8Array,
    readonly rhs: number,
  ) {
    let largest = 0;
    for (let at = 0; at < table.length; at++) largest = Math.max(largest, Math.abs(table[at]));
    this.largest = largest;
  }

  collect({ first, head }: ColumnList, { place, value }: Entries): number {
    const { nodes, atom, atoms, table } = this;
    let count = 0;
    for (let k = 0; k < nodes.length; k++) {
      const row = atoms * atom[nodes[k]];
      for (let at = first[nodes[k]], end = first[nodes[k] + 1]; at < end; at++) {
        place[count] = at;
        count += +((value[count] = table[row + atom[head[at]]]) !== 0);
      }
    }
    return count;
  }

  level(node: number): number {
    return this.table[(this.atoms + 1) * this.atom[node]];
  }
}

/** An inequality that every tour obeys. */
export class Cut extends AtomInequality {
  /** A subtour cut has one set and nothing else. Any other is a parity cut. */
  parts!: Parts;
  /** Equal for cuts of the same parts. */
  key = 0;
  /** Its form for the kernel, once that has been asked for. */
  packed?: Int32Array;

  get isSubtourCut(): boolean {
    const { tails, heads, sets, cuts } = this.parts;
    return sets.length === 1 && tails.length + heads.length + cuts.length === 0 &&
      this.largest === 1;
  }
}

/** A number for each node whose sums tell sets apart. */
export function nodeKey(node: number): number {
  let word = Math.imul(node + 1, 0x9e3779b1);
  word = Math.imul(word ^ (word >>> 15), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return (word ^ (word >>> 16)) >>> 0;
}

function setKey(set: ArrayLike<number>): number {
  let key = 0;
  for (let k = 0; k < set.length; k++) key += nodeKey(set[k]);
  return key;
}

export function citiesIn({ visits }: Quotient, set: Int32Array): number {
  let cities = 0;
  for (let k = 0; k < set.length; k++) cities += visits[set[k]];
  return cities;
}

/** The set or its complement, whichever is smaller, in order. A tour leaves both equally often. */
function smallerSide(nodes: number, set: ArrayLike<number>): Int32Array {
  const sorted = Int32Array.from(set).sort();
  if (2 * sorted.length < nodes || (2 * sorted.length === nodes && sorted[0] === 0)) return sorted;
  const rest = new Int32Array(nodes - sorted.length);
  for (let node = 0, at = 0; node < nodes; node++) {
    if (sorted[at] === node) at++;
    else rest[node - at] = node;
  }
  return rest;
}

function twoAtoms({ nodes }: Quotient, set: Int32Array): Uint8Array {
  const atom = new Uint8Array(nodes);
  for (let k = 0; k < set.length; k++) atom[set[k]] = 1;
  return atom;
}

/** `sign` times the number of a tour's arcs inside the set is at most `rhs`. */
export function insideBound(
  quotient: Quotient,
  set: Int32Array,
  sign: 1 | -1,
  rhs: number,
): AtomInequality {
  return new AtomInequality(set, twoAtoms(quotient, set), 2, Int8Array.of(0, 0, 0, sign), rhs);
}

/** A tour has fewer arcs inside a proper subset than the subset has cities. */
export function subtourCut(quotient: Quotient, nodes: ArrayLike<number>): Cut {
  const set = smallerSide(quotient.nodes, nodes);
  const rhs = citiesIn(quotient, set) - 1;
  const cut = new Cut(set, twoAtoms(quotient, set), 2, Int8Array.of(0, 0, 0, 1), rhs);
  cut.parts = { tails: new Int32Array(), heads: new Int32Array(), sets: [set], cuts: [] };
  cut.key = setKey(set);
  return cut;
}

/** The subtour cuts of some sets, each once. */
export function subtourCuts(quotient: Quotient, sets: ArrayLike<number>[]): Cut[] {
  const cuts = sets.map((set) => subtourCut(quotient, set));
  return [...new Map(cuts.map((cut) => [cut.key, cut])).values()];
}

/**
 * Chvátal and Gomory's rounding with multipliers 1/2. Add up the degree equations of some tails
 * and of some heads, the subtour cuts of some sets, and some earlier parity cuts; halve the sum, and
 * round both sides down. A tour's left side is an integer, so it obeys the result. Blossoms, combs,
 * domino-parity cuts, odd CATs and source-destination cuts are all of this form, with no earlier
 * cut. On edges, tails and heads are the same.
 */
export function parityCut(quotient: Quotient, parts: Parts): Cut | undefined {
  const { tails, heads, sets, cuts } = parts;
  const groups = [tails, heads, ...sets];
  const found = toAtoms(quotient.nodes, allGroups(parts));
  if (!found) return undefined;
  const { nodes, atom, atoms } = found;
  const count = ints(atoms * atoms);
  const every = Array.from({ length: atoms }, (_, each) => each);
  groups.forEach((group, k) => {
    const own = atomsOf(group, atom, atoms);
    for (const from of k === 1 ? every : own) {
      for (const to of k === 0 ? every : own) count[from * atoms + to]++;
    }
  });
  let total = groups.reduce((sum, group) => sum + citiesIn(quotient, group), -sets.length);
  let key = groups.reduce((sum, group, k) => sum + Math.sqrt(setKey(group) + Math.min(k, 2)), 0.5);
  for (const earlier of cuts) {
    const within = ints(atoms);
    for (let k = 0; k < nodes.length; k++) within[atom[nodes[k]]] = earlier.atom[nodes[k]];
    for (let from = 1; from < atoms; from++) {
      const row = earlier.atoms * within[from];
      if (row === 0) continue;
      for (let to = 0; to < atoms; to++) {
        count[from * atoms + to] += earlier.table[row + within[to]];
      }
    }
    total += earlier.rhs;
    key += Math.sqrt(earlier.key);
  }
  const table = new Int8Array(count.length);
  for (let at = 0; at < count.length; at++) table[at] = count[at] >> 1;
  const cut = new Cut(nodes, atom, atoms, table, total >> 1);
  cut.parts = parts;
  cut.key = key;
  return cut;
}

function allGroups({ tails, heads, sets, cuts }: Parts): Int32Array[] {
  return [tails, heads, ...sets].concat(...cuts.map(({ parts }) => allGroups(parts)));
}

function atomsOf(group: Int32Array, atom: Uint8Array, atoms: number): number[] {
  const seen = flags(atoms);
  const found: number[] = [];
  for (let k = 0; k < group.length; k++) {
    if (seen[atom[group[k]]] === 0) seen[found[found.push(atom[group[k]]) - 1]] = 1;
  }
  return found;
}

/** Two nodes share an atom if they are in the same groups. Atom 0 is in none. */
function toAtoms(
  size: number,
  groups: Int32Array[],
): { nodes: Int32Array; atom: Uint8Array; atoms: number } | undefined {
  const label = ints(size);
  const split = [0];
  for (const group of groups) {
    const before = split.length;
    for (let k = 0; k < group.length; k++) {
      const old = label[group[k]];
      if (split[old] < before) split[old] = split.push(0) - 1;
      label[group[k]] = split[old];
    }
  }
  const number = ints(split.length);
  const atom = new Uint8Array(size);
  const nodes: number[] = [];
  let atoms = 1;
  for (let node = 0; node < size; node++) {
    if (label[node] === 0) continue;
    atom[node] = number[label[node]] ||= atoms++;
    nodes.push(node);
  }
  const fits = atoms <= MOST_ATOMS && groups.length <= MOST_GROUPS;
  return fits ? { nodes: Int32Array.from(nodes), atom, atoms } : undefined;
}

/** An inequality with a coefficient of -1, 0 or 1 for each column. It may be rewritten. */
export class ColumnSum implements Inequality {
  rhs = 0;
  readonly coefficient: Int8Array;
  readonly largest = 1;
  readonly nodes = new Int32Array();

  constructor(columns: number) {
    this.coefficient = new Int8Array(columns);
  }

  collect({ column }: ColumnList, { place, value }: Entries): number {
    let count = 0;
    for (let at = 0; at < column.length; at++) {
      place[count] = at;
      if ((value[count] = this.coefficient[column[at]]) !== 0) count++;
    }
    return count;
  }

  level(): number {
    return 0;
  }
}
