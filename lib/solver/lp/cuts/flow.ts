import type { Row } from "../../pricing/row.ts";
import { Marks } from "../../structures/marks.ts";

/** The arcs that an LP solution uses. */
export class Flow {
  /** For each city, the places of its arcs out. */
  readonly out: number[][];
  readonly #marks: Marks;

  constructor(
    readonly n: number,
    readonly tails: number[],
    readonly heads: number[],
    readonly amounts: number[],
  ) {
    this.out = Array.from({ length: n }, () => []);
    tails.forEach((tail, arc) => this.out[tail].push(arc));
    this.#marks = new Marks(n);
  }

  /** The left side of a row. */
  load(row: Row): number {
    let total = 0;
    for (const { tails, heads } of row.blocks) {
      this.#marks.set(heads);
      for (let k = 0; k < tails.length; k++) {
        for (const arc of this.out[tails[k]]) {
          if (this.#marks.has(this.heads[arc])) total += this.amounts[arc];
        }
      }
    }
    return total;
  }
}
