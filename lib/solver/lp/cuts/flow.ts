import { flags, floats, ints } from "../../../model/scratch.ts";
import { MEAN_FLOW } from "../../parameters.ts";
import type { ColumnList, Quotient } from "../../structures/quotient.ts";
import type { AtomInequality } from "./inequality.ts";

/** A solution of the LP: the columns in use, here called links, and by how much. */
export class Flow {
  /** The links at a node, either way, are entries `start[node]` to `start[node + 1] - 1`. */
  readonly start: Int32Array;
  readonly link: Int32Array;
  readonly neighbour: Int32Array;
  /** The flow between each node and the others, both ways: 2 for a single city. */
  readonly boundary: Float64Array;

  constructor(
    readonly quotient: Quotient,
    readonly links: ColumnList,
    readonly amount: Float64Array,
  ) {
    const { nodes } = quotient;
    const { tail, head } = links;
    const start = this.start = ints(nodes + 2);
    this.link = ints(2 * amount.length);
    this.neighbour = ints(2 * amount.length);
    this.boundary = floats(nodes);
    for (let link = 0; link < amount.length; link++) {
      start[tail[link] + 2]++;
      if (tail[link] !== head[link]) start[head[link] + 2]++;
    }
    for (let node = 2; node <= nodes; node++) start[node] += start[node - 1];
    for (let link = 0; link < amount.length; link++) {
      this.#attach(tail[link], head[link], link);
      if (tail[link] !== head[link]) this.#attach(head[link], tail[link], link);
    }
  }

  #attach(node: number, other: number, link: number): void {
    const at = this.start[node + 1]++;
    this.link[at] = link;
    this.neighbour[at] = other;
    if (node !== other) this.boundary[node] += this.amount[link];
  }

  get isIntegral(): boolean {
    return this.amount.every((amount) => Math.abs(amount - Math.round(amount)) < 1e-5);
  }

  /** The mean of this flow and another, which has the given `share`, without its faintest links. */
  mixedWith({ links, amount }: Flow, share: number): Flow {
    const own = this.links.column;
    const columns = ints(own.length + amount.length);
    const mean = floats(columns.length);
    let count = 0;
    for (let at = 0, other = 0; at < own.length || other < amount.length;) {
      const column = columns[count] = Math.min(
        at < own.length ? own[at] : Infinity,
        other < amount.length ? links.column[other] : Infinity,
      );
      let sum = 0;
      if (at < own.length && own[at] === column) sum += (1 - share) * this.amount[at++];
      if (other < amount.length && links.column[other] === column) sum += share * amount[other++];
      if (sum > MEAN_FLOW.faintest) mean[count++] = sum;
    }
    const { quotient } = this;
    return new Flow(quotient, quotient.list(columns.subarray(0, count)), mean.subarray(0, count));
  }

  /** How far the left side is above the right. */
  violation({ nodes, atom, atoms, table, rhs }: AtomInequality): number {
    const { amount, links: { first, head } } = this;
    let sum = -rhs;
    for (let k = 0; k < nodes.length; k++) {
      const node = nodes[k];
      const row = atoms * atom[node];
      for (let at = first[node], end = first[node + 1]; at < end; at++) {
        sum += table[row + atom[head[at]]] * amount[at];
      }
    }
    return sum;
  }

  /** The connected groups of nodes, unless there is only one. */
  subtours(): number[][] {
    const { start, neighbour } = this;
    const seen = flags(this.quotient.nodes);
    const groups: number[][] = [];
    for (let root = 0; root < seen.length; root++) {
      if (seen[root]) continue;
      const group = [root];
      seen[root] = 1;
      for (const node of group) {
        for (let at = start[node]; at < start[node + 1]; at++) {
          if (!seen[neighbour[at]]) seen[group[group.push(neighbour[at]) - 1]] = 1;
        }
      }
      groups.push(group);
    }
    return groups.length > 1 ? groups : [];
  }
}
