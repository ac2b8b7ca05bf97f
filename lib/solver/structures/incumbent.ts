import type { Tour } from "../../model/tour.ts";

/** The best tour known, and the best bound. */
export class Incumbent {
  tour?: Tour;
  /** No tour costs less. */
  bound = -Infinity;

  /** A tour that costs more than `ceiling` does not count. */
  constructor(public ceiling: number) {}

  /** The most that a better tour can cost. */
  get limit(): number {
    return this.tour ? this.tour.cost - 1 : this.ceiling;
  }

  /** Whether `tour` is optimal, or there is certainly none. */
  get proved(): boolean {
    return this.bound > this.limit;
  }

  /** Keeps a copy of the tour if it is better. */
  offer({ successor, cost }: Tour): boolean {
    if (cost > this.limit) return false;
    this.tour = { successor: successor.slice(), cost };
    return true;
  }

  /** Takes note that no better tour costs less than `bound`. */
  raise(bound: number): void {
    this.bound = Math.max(this.bound, Math.min(bound, this.limit + 1));
  }
}
