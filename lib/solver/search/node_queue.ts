/**
 * The open nodes of branch and cut, within a bound on memory.
 *
 * Nodes that may hold a better tour are taken best bound first, which visits the fewest, and soon
 * leaves no loose node to hold arcs that the others have dropped. Past the bound on memory they are
 * taken last in, first out, which adds only as many as the tree is deep. A node that can at most
 * tie with the best tour is parked until the optimum is known; if there are too many of those, they
 * give way to one node that holds them all.
 */
import type { Incumbent } from "../structures/incumbent.ts";
import { aliveColumns, type TreeNode, unionOf } from "./tree_node.ts";

export class NodeQueue {
  #open: TreeNode[];
  #parked: TreeNode[] = [];

  /** `capacity` is how many nodes it may hold, of each sort. */
  constructor(readonly root: TreeNode, readonly capacity: (node: TreeNode) => number) {
    this.#open = [root];
  }

  get nodes(): TreeNode[] {
    return [...this.#parked, ...this.#open];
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
    this.#open.push(...nodes.sort((a, b) => b.estimate - a.estimate));
  }

  /** The node that `take` gives, which stays until it is `replace`d. */
  next(best: Incumbent, limit: number): TreeNode | undefined {
    const ties = this.#open.filter(({ bound }) => bound > best.limit);
    if (ties.length > 0) {
      this.#open = this.#open.filter(({ bound }) => bound <= best.limit);
      this.#park(ties, limit);
    }
    const last = this.#open.at(-1);
    if (!last || this.#open.length > this.capacity(last)) return last;
    return this.#open.reduceRight((least, node) =>
      (node.bound - least.bound || node.estimate - least.estimate) < 0 ? node : least
    );
  }

  /** The node last added. */
  last(): TreeNode | undefined {
    return this.#open.at(-1);
  }

  replace(node: TreeNode, children: TreeNode[]): void {
    this.#open.splice(this.#open.lastIndexOf(node), 1);
    this.add(children);
  }

  /** Opens the parked nodes again. */
  reopen(): void {
    this.add(this.#parked.splice(0));
  }

  #park(nodes: TreeNode[], limit: number): void {
    const parked = this.#parked = [...this.#parked, ...nodes].filter(({ bound }) => bound <= limit);
    if (parked.length === 0 || parked.length <= this.capacity(parked[0])) return;
    const bound = parked.reduce((least, node) => Math.min(least, node.bound), Infinity);
    const from = { alive: unionOf(parked), narrowed: new Int32Array(), warm: this.root.from.warm };
    this.#parked = [{ from, decisions: [], bound, estimate: bound }];
  }
}
