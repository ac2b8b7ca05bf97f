import { type Arc, forEachArc, type Graph } from "../model/graph.ts";

export const NONE = -1, SEVERAL = -2;

/** For each city, the far end of its only arc out and of its only arc in, or NONE or SEVERAL. */
export class SoleArcs {
  readonly after: Int32Array;
  readonly before: Int32Array;

  constructor(graph: Graph) {
    const after = this.after = new Int32Array(graph.n).fill(NONE);
    const before = this.before = new Int32Array(graph.n).fill(NONE);
    forEachArc(graph, (tail, head) => {
      after[tail] = after[tail] === NONE ? head : SEVERAL;
      before[head] = before[head] === NONE ? tail : SEVERAL;
    });
  }

  /** Whether every tour on the graph must use the arc. */
  forces([tail, head]: Arc): boolean {
    return this.after[tail] === head || this.before[head] === tail;
  }
}
