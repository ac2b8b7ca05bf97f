import { type Floats, floats, type Ints, ints } from "../base/arrays.ts";
import type { i32 } from "../base/builtins.ts";
import type { Columns } from "../rows/columns.ts";

/** A solution of the LP: the columns in use, here called links, and by how much. */
export class Flow {
  /** The links at a node, either way, are entries `start[node]` to `start[node + 1] - 1`. */
  readonly start: Ints;
  readonly link: Ints;
  readonly neighbour: Ints;
  /** The flow between each node and the others, both ways: 2 for a single city. */
  readonly boundary: Floats;

  /** These are the fields of `columns`, which lists the links. */
  readonly nodes: i32;
  readonly links: i32;
  readonly tail: Ints;
  readonly head: Ints;

  constructor(readonly columns: Columns, readonly amount: Floats) {
    const nodes = this.nodes = columns.nodes,
      tail = this.tail = columns.tail,
      head = this.head = columns.head;
    const links = this.links = columns.count, start = ints(nodes + 2);
    this.start = start;
    this.link = ints(2 * links);
    this.neighbour = ints(2 * links);
    this.boundary = floats(nodes);
    for (let link = 0; link < links; link++) {
      start[tail[link] + 2]++;
      if (tail[link] !== head[link]) start[head[link] + 2]++;
    }
    for (let node = 2; node <= nodes; node++) start[node] += start[node - 1];
    for (let link = 0; link < links; link++) {
      this.attach(tail[link], head[link], link);
      if (tail[link] !== head[link]) this.attach(head[link], tail[link], link);
    }
  }

  private attach(node: i32, other: i32, link: i32): void {
    const at = this.start[node + 1]++;
    this.link[at] = link;
    this.neighbour[at] = other;
    if (node !== other) this.boundary[node] += this.amount[link];
  }
}
