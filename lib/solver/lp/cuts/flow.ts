import { floats, ints } from "../../../model/scratch.ts";
import { Kernel } from "../../kernel/kernel.ts";
import { MEAN_FLOW } from "../../parameters.ts";
import type { ColumnList, Quotient } from "../../structures/quotient.ts";
import { type AtomInequality, putColumns, putRows } from "./inequality.ts";

/** A solution of the LP: the columns in use, here called links, and by how much. */
export class Flow {
  constructor(
    readonly quotient: Quotient,
    readonly links: ColumnList,
    readonly amount: Float64Array,
  ) {}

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

  /** How far each row's left side is above its right. */
  violations(rows: AtomInequality[]): Float64Array {
    const kernel = Kernel.borrow();
    const { call } = kernel;
    const found = call.zeros(rows.length);
    const links = putColumns(kernel, this.quotient, this.links);
    call.violations(
      links,
      kernel.put(this.amount),
      putRows(kernel, rows.map(({ packed }) => packed)),
      found,
    );
    const violations = kernel.takeFloats(found, rows.length);
    kernel.giveBack();
    return violations;
  }

  /** The connected groups of nodes, unless there is only one. */
  subtours(): number[][] {
    const { links: { tail, head }, quotient: { nodes } } = this;
    const parent = ints(nodes).fill(-1);
    const rootOf = (node: number): number =>
      parent[node] < 0 ? node : parent[node] = rootOf(parent[node]);
    let groups = nodes;
    for (let link = 0; link < tail.length; link++) {
      const one = rootOf(tail[link]);
      const other = rootOf(head[link]);
      if (one === other) continue;
      // A root holds minus the size of its group, and the larger of two stays a root.
      const size = parent[one] + parent[other];
      if (parent[one] < parent[other]) parent[other] = one, parent[one] = size;
      else parent[one] = other, parent[other] = size;
      groups--;
    }
    if (groups === 1) return [];
    const members: number[][] = [];
    for (let node = 0; node < nodes; node++) (members[rootOf(node)] ??= []).push(node);
    return members.filter(Boolean);
  }
}
