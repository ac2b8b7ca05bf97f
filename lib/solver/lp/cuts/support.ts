import type { Flow } from "./flow.ts";

/**
 * An LP solution as an undirected graph whose nodes can be merged. Flow in equals flow out at each
 * city, so a set's exits are half its undirected boundary.
 */
export class Support {
  readonly n: number;
  /** Each node's neighbours, with the flow both ways. Empty for a node merged away. */
  readonly edges: Map<number, number>[];
  /** Each node's cities. */
  readonly members: number[][];
  /** Each node's boundary: 2 for a single city. */
  readonly degree: number[];
  readonly nodes: Set<number>;

  constructor({ n, tails, heads, amounts }: Flow) {
    this.n = n;
    this.edges = Array.from({ length: n }, () => new Map());
    this.members = this.edges.map((_, city) => [city]);
    this.degree = this.edges.map(() => 2);
    this.nodes = new Set(this.edges.keys());
    amounts.forEach((amount, k) => this.#connect(tails[k], heads[k], amount));
  }

  #connect(a: number, b: number, amount: number): void {
    const total = (this.edges[a].get(b) ?? 0) + amount;
    this.edges[a].set(b, total);
    this.edges[b].set(a, total);
  }

  /** Merges node `b` into node `a`. */
  merge(a: number, b: number): void {
    this.degree[a] += this.degree[b] - 2 * (this.edges[a].get(b) ?? 0);
    for (const [other, amount] of this.edges[b]) {
      this.edges[other].delete(b);
      if (other !== a) this.#connect(a, other, amount);
    }
    this.edges[b].clear();
    for (const city of this.members[b]) this.members[a].push(city);
    this.nodes.delete(b);
  }

  /** The connected groups of nodes, over the edges whose flow passes `joins`. */
  components(joins: (amount: number) => boolean): number[][] {
    const seen = new Set<number>();
    const groups: number[][] = [];
    for (const start of this.nodes) {
      if (seen.has(start)) continue;
      const group = [start];
      seen.add(start);
      for (const node of group) {
        for (const [other, amount] of this.edges[node]) {
          if (!seen.has(other) && joins(amount)) seen.add(other), group.push(other);
        }
      }
      groups.push(group);
    }
    return groups;
  }

  /** The cities of some nodes. */
  cities(nodes: number[]): number[] {
    return nodes.flatMap((node) => this.members[node]);
  }
}
