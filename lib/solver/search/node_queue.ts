/**
 * The open nodes of branch and cut, within a bound on memory.
 *
 * Nodes that may hold a better tour are taken best bound first, which visits the fewest, and soon
 * leaves no loose node to hold arcs that the others have dropped. A node that can at most tie with
 * the best tour is parked until the optimum is known. One that is being visited, here or by a
 * helper, stays in the queue until its children replace it, so a visit that is lost loses nothing.
 *
 * When memory is short, the nodes that will wait longest lose their bases. If that is not enough,
 * the parked ones give way to one node that holds them all, and the others are taken last in, first
 * out, which adds only as many as the tree is deep.
 */
import { NODE_MEMORY } from "../parameters.ts";
import type { Incumbent } from "../structures/incumbent.ts";
import { aliveColumns, type Basis, type Snapshot, type TreeNode, unionOf } from "./tree_node.ts";

export class NodeQueue {
  #open: TreeNode[] = [];
  #parked: TreeNode[] = [];
  readonly #taken = new Set<TreeNode>();
  /** At least the bytes that the nodes take, since it counts again what a new one shares. */
  #bytes = 0;
  #isFull = false;

  /** A proof needs each node, and so rules out `mayMerge`. */
  constructor(nodes: TreeNode[], readonly mostBytes: number, readonly mayMerge: boolean) {
    this.add(nodes);
  }

  get nodes(): TreeNode[] {
    return [...this.#parked, ...this.#open, ...this.#taken];
  }

  /** How many nodes are neither parked nor taken. */
  get waiting(): number {
    return this.#open.length;
  }

  /** No tour of any node costs less. */
  get bound(): number {
    return this.nodes.reduce((least, { bound }) => Math.min(least, bound), Infinity);
  }

  /** The columns that some node with a tour within the limit may use. */
  activeColumns(limit: number): Int32Array {
    const nodes = this.nodes.filter(({ bound }) => bound <= limit);
    return nodes.length > 0 ? aliveColumns(unionOf(nodes)) : new Int32Array();
  }

  /** The one of least estimate goes in last. */
  add(nodes: TreeNode[]): void {
    for (const node of nodes.sort((a, b) => b.estimate - a.estimate)) this.#open.push(node);
    this.#bytes += bytesOf(nodes);
    if (this.#bytes > this.mostBytes) this.#makeRoom();
  }

  /** Parks the nodes that hold no tour better than the best, and drops those above the limit. */
  park(best: Incumbent, limit: number): void {
    if (this.#open.every(({ bound }) => bound <= best.limit)) return;
    const ties = this.#open.filter(({ bound }) => bound > best.limit);
    this.#open = this.#open.filter(({ bound }) => bound <= best.limit);
    this.#parked = [...this.#parked, ...ties].filter(({ bound }) => bound <= limit);
  }

  /** Takes the node of least bound, unless memory is short. */
  takeBest(): TreeNode | undefined {
    const open = this.#open;
    let best = open.length - 1;
    for (let at = best - 1; at >= 0 && !this.#isFull; at--) {
      if (comesBefore(open[at], open[best]) < 0) best = at;
    }
    return this.#take(best);
  }

  /** Takes the node last added. */
  takeLast(): TreeNode | undefined {
    return this.#take(this.#open.length - 1);
  }

  /** Takes the node first added, which likely has the largest tree below it. */
  takeFirst(): TreeNode | undefined {
    return this.#take(0);
  }

  #take(at: number): TreeNode | undefined {
    const [node] = this.#open.splice(at, 1);
    if (node) this.#taken.add(node);
    return node;
  }

  /** Ends the visit of a node that was taken. It may be its own child, if nothing came of that. */
  replace(node: TreeNode, children: TreeNode[]): void {
    this.#taken.delete(node);
    this.add(children);
  }

  /** Opens again the parked nodes, and any whose visits were given up. */
  reopen(): void {
    const nodes = [...this.#parked.splice(0), ...this.#taken];
    this.#taken.clear();
    this.add(nodes);
  }

  #makeRoom(): void {
    const { tight, eased } = NODE_MEMORY;
    this.#bytes = bytesOf(this.nodes);
    if (this.#bytes > tight * this.mostBytes) {
      this.#bytes = dropBases(this.nodes, eased * this.mostBytes);
    }
    this.#isFull = this.#bytes > tight * this.mostBytes;
    const parked = this.#parked;
    if (!this.#isFull || !this.mayMerge || parked.length < 2) return;
    const bound = parked.reduce((least, node) => Math.min(least, node.bound), Infinity);
    const from = { alive: unionOf(parked), narrowed: new Int32Array(), branchings: [] };
    this.#parked = [{ from, decisions: [], bound, estimate: bound }];
  }
}

function comesBefore(one: TreeNode, other: TreeNode): number {
  return one.bound - other.bound || one.estimate - other.estimate;
}

/** About the memory of these nodes, with what several share counted once. */
function bytesOf(nodes: TreeNode[]): number {
  const counted = new Set<string>();
  let bytes = 0;
  for (const from of new Set(nodes.map((node) => node.from))) {
    bytes += bareBytes(from) + basisBytes(from.basis, counted);
  }
  return bytes;
}

function bareBytes({ alive, narrowed }: Snapshot): number {
  return NODE_MEMORY.overhead + alive.byteLength + narrowed.byteLength;
}

/** Leaves out the codes that are `counted` already, and adds the others to those. */
function basisBytes(basis: Basis | undefined, counted: Set<string>): number {
  if (!basis) return 0;
  let bytes = basis.core.byteLength + basis.status.byteLength + basis.weight.byteLength;
  for (const code of basis.rows) {
    bytes += 8 + (counted.size < counted.add(code).size ? code.length + 16 : 0);
  }
  return bytes;
}

/** Leaves bases to only as many nodes, of least bound, as fit in `bytes`. Returns what they all take. */
export function dropBases(nodes: TreeNode[], bytes: number): number {
  const snapshots = new Set(nodes.toSorted(comesBefore).map(({ from }) => from));
  const counted = new Set<string>();
  let total = [...snapshots].reduce((sum, from) => sum + bareBytes(from), 0);
  for (const from of snapshots) {
    if (total >= bytes) from.basis = undefined;
    else total += basisBytes(from.basis, counted);
  }
  return total;
}
