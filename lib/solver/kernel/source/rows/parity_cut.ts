/**
 * Chvátal and Gomory's rounding with multipliers 1/2. Add up the degree equations of some tails
 * and of some heads, the subtour cuts of some sets, and some earlier parity cuts; halve the sum, and
 * round both sides down. A tour's left side is an integer, so it obeys the result. Blossoms, combs,
 * domino-parity cuts, odd CATs and source-destination cuts are all of this form, with no earlier
 * cut. On edges, tails and heads are the same.
 */
import { type Ints, ints, intsFrom, sortedBy } from "../base/arrays.ts";
import { type bool, type i32, max } from "../base/builtins.ts";
import { scramble } from "../base/key_set.ts";
import { List, type Lists } from "../base/list.ts";
import type { Row } from "./row.ts";

/** A cut with more atoms than this would be too dense to pay. */
const MOST_ATOMS = 160;
/** Lists of nodes in a cut and in all the cuts that it sums. With so few, a coefficient fits a byte. */
const MOST_GROUPS = 249;

/** What a list of nodes, or an earlier cut, is to a cut. */
const SET = 0;
const TAILS = 1;
const HEADS = 2;
const EARLIER = 3;

/** Splits the nodes into atoms, by partition refinement. Two share one if they are in the same groups. */
class Atoms {
  /** The nodes of the other atoms. */
  readonly nodes: List<i32> = new List<i32>();
  /** By atom, the one that the group in hand has split off it, unless that is below `fresh`. */
  private readonly split: List<i32> = new List<i32>();
  private fresh: i32 = 0;

  /** `byNode` gets each node's atom, and must start as zeros. Atom 0 is in no group. */
  constructor(readonly byNode: Ints) {
    this.split.push(0);
  }

  beginGroup(): void {
    this.fresh = this.split.length;
  }

  add(node: i32): void {
    const old = this.byNode[node], split = this.split;
    if (old === 0) this.nodes.push(node);
    if (split.items[old] < this.fresh) {
      split.items[old] = split.length;
      split.push(0);
    }
    this.byNode[node] = split.items[old];
  }

  /** Makes `byNode` zeros again. */
  clear(): void {
    for (let k = 0; k < this.nodes.length; k++) this.byNode[this.nodes.items[k]] = 0;
  }

  /** Numbers the atoms with no gaps, and counts them. */
  renumber(): i32 {
    const number = ints(this.split.length);
    let count = 1;
    for (let k = 0; k < this.nodes.length; k++) {
      const node = this.nodes.items[k], old = this.byNode[node];
      if (number[old] === 0) number[old] = count++;
      this.byNode[node] = number[old];
    }
    return count;
  }
}

/** A sum of constraints, by the atoms of a column's two ends. */
class Sum {
  readonly table: Ints;
  rhs: i32 = 0;
  /** Two hashes of the parts, in any order. */
  readonly key: Ints = ints(2);
  private readonly own: Ints;
  private readonly seen: Ints;

  constructor(readonly atomOf: Ints, readonly atoms: i32, readonly visits: Ints) {
    this.table = ints(atoms * atoms);
    this.own = ints(atoms);
    this.seen = ints(atoms);
  }

  /** `group` starts with its length. */
  addGroup(group: Ints, role: i32): void {
    const table = this.table, atoms = this.atoms, own = this.own;
    let count = 0;
    let key = 0;
    for (let k = 1; k <= group[0]; k++) {
      const atom = this.atomOf[group[k]];
      this.rhs += this.visits[group[k]];
      key += scramble(group[k] + 1);
      if (this.seen[atom] === 0) this.seen[own[count++] = atom] = 1;
    }
    for (let k = 0; k < count; k++) {
      const atom = own[k];
      this.seen[atom] = 0;
      if (role === SET) { for (let to = 0; to < count; to++) table[atoms * atom + own[to]]++; }
      if (role === TAILS) { for (let to = 0; to < atoms; to++) table[atoms * atom + to]++; }
      if (role === HEADS) { for (let from = 0; from < atoms; from++) table[atoms * from + atom]++; }
    }
    if (role === SET) this.rhs--;
    this.mix(key, key, role);
  }

  addCut(cut: Row): void {
    const atoms = this.atoms, within = ints(atoms);
    for (let k = 0; k < cut.size; k++) {
      within[this.atomOf[cut.members[k] >> 8]] = cut.members[k] & 255;
    }
    for (let from = 1; from < atoms; from++) {
      if (within[from] === 0) continue;
      const out = cut.outOf(within[from]);
      for (let to = 0; to < atoms; to++) this.table[atoms * from + to] += out[within[to]];
    }
    this.rhs += cut.rhs;
    this.mix(cut.key[0], cut.key[1], EARLIER);
  }

  private mix(first: i32, second: i32, role: i32): void {
    this.key[0] += scramble(first + role + 1);
    this.key[1] += scramble(second - role - 1);
  }
}

/**
 * Adds the packed cut to `found`, unless it is too large. `parts` has lists: the sets, an empty one,
 * the tails and the heads. `zeros` is room to work in, by node, and is left as it was.
 */
export function buildParityCut(
  visits: Ints,
  zeros: Ints,
  parts: Ints,
  earlier: List<Row>,
  found: Lists,
): bool {
  const partition = new Atoms(zeros);
  let groups = 0;
  let end = 0;
  for (; parts[end] > 0; end += 1 + parts[end]) groups++;
  const tails = end + 1, heads = tails + 1 + parts[tails];
  end = heads + 1 + parts[heads];
  groups += 2;
  for (let at = 0; at < end; at += 1 + parts[at]) {
    partition.beginGroup();
    for (let k = 1; k <= parts[at]; k++) partition.add(parts[at + k]);
  }
  for (let k = 0; k < earlier.length; k++) {
    const members = earlier.items[k].members;
    groups += earlier.items[k].groups;
    for (let at = 0; at < earlier.items[k].size; at++) {
      if (at === 0 || (members[at] & 255) !== (members[at - 1] & 255)) partition.beginGroup();
      partition.add(members[at] >> 8);
    }
  }
  const atoms = partition.renumber();
  if (atoms > MOST_ATOMS || groups > MOST_GROUPS) {
    partition.clear();
    return false;
  }

  const sum = new Sum(partition.byNode, atoms, visits);
  for (let at = 0; parts[at] > 0; at += 1 + parts[at]) sum.addGroup(intsFrom(parts, at), SET);
  sum.addGroup(intsFrom(parts, tails), TAILS);
  sum.addGroup(intsFrom(parts, heads), HEADS);
  for (let k = 0; k < earlier.length; k++) sum.addCut(earlier.items[k]);
  writeHalf(sum, partition.nodes, groups, found);
  for (let at = 0; at < end; at++) found.add(parts[at]);
  partition.clear();
  return true;
}

/** Begins a packed row, up to its table, as half of the sum rounded down. */
function writeHalf(sum: Sum, nodes: List<i32>, groups: i32, found: Lists): void {
  const entries = sum.atoms * sum.atoms;
  let largest = 0;
  for (let at = 0; at < entries; at++) largest = max(largest, sum.table[at] >> 1);
  found.begin();
  found.add(sum.atoms);
  found.add(sum.rhs >> 1);
  found.add(nodes.length);
  found.add(largest);
  found.add(groups);
  found.add(sum.key[0]);
  found.add(sum.key[1]);
  const atom = ints(nodes.length);
  for (let k = 0; k < nodes.length; k++) atom[k] = sum.atomOf[nodes.items[k]];
  const order = sortedBy(atom, nodes.length, sum.atoms);
  for (let k = 0; k < nodes.length; k++) found.add(nodes.items[order[k]] << 8 | atom[order[k]]);
  for (let at = 0; at < entries; at++) {
    if ((at & 3) === 0) found.add(0);
    found.items[found.length - 1] |= sum.table[at] >> 1 << 8 * (at & 3);
  }
}
