import type { Graph } from "../../../model/graph.ts";
import { toOrder, type Tour, tourCost } from "../../../model/tour.ts";

/** The best tour so far, by its true cost. */
export class BestTour {
  constructor(
    readonly graph: Graph,
    public tour: Tour,
    readonly floor: number,
    readonly onTour?: (tour: Tour) => void,
  ) {}

  /** Whether no tour can be better. */
  get optimal(): boolean {
    return this.tour.cost <= this.floor;
  }

  order(): Int32Array {
    return Int32Array.from(toOrder(this.tour.successor));
  }

  /** Keeps the tour through `order`, or its reverse, if that is cheaper. */
  offer(order: Int32Array): void {
    const { n } = this.graph;
    for (const step of [1, n - 1]) {
      const successor = new Int32Array(n);
      for (let at = 0; at < n; at++) successor[order[at]] = order[(at + step) % n];
      const cost = tourCost(this.graph, successor);
      if (cost >= this.tour.cost) continue;
      this.tour = { successor, cost };
      this.onTour?.(this.tour);
    }
  }
}
