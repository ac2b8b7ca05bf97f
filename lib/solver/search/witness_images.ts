import { arcIndex, forEachArc, type SparseGraph } from "../../model/graph.ts";
import { type Successors, toOrder, toSuccessors } from "../../model/tour.ts";
import type { Witnesses } from "./witnesses.ts";

/**
 * The witnesses, and enough of their images under the symmetry to hold every arc of `used`, which
 * are the arcs of the used columns. Each edge that some image lacks is lacking in one of them.
 */
export function witnessImages(witnesses: Witnesses, used: SparseGraph): Successors[] {
  const { quotient } = witnesses;
  const { kindOf, members } = quotient.symmetry;
  const shown = new Uint8Array(used.head.length);
  const places = new Map<number, { tour: Successors; city: number }>();
  const tours: Successors[] = [];
  const keep = (tour: Successors): void => {
    tours.push(tour);
    tour.forEach((head, tail) => shown[arcIndex(used, tail, head)] = 1);
  };
  for (const tour of witnesses.tours) {
    keep(tour);
    quotient.columnsOf(tour).forEach((column, city) => places.set(column, { tour, city }));
  }
  let arc = 0;
  forEachArc(used, (tail, head) => {
    if (shown[arc++]) return;
    const { tour, city } = places.get(witnesses.columnAt(tail, head))!;
    const forwards = kindOf[city] === kindOf[tail];
    const cities = forwards ? toOrder(tour, city) : toOrder(tour, tour[tour[city]]).reverse();
    const left = members.map((own) => own.filter((twin) => twin !== tail && twin !== head));
    const order = [tail, head];
    for (const next of cities.slice(2)) {
      const twins = left[kindOf[next]];
      const fresh = twins.findIndex((twin) => !shown[arcIndex(used, order.at(-1)!, twin)]);
      order.push(...twins.splice(fresh, 1));
    }
    keep(toSuccessors(order));
  });
  for (const [one, other] of witnesses.hasEdges ? tours[0].entries() : []) {
    if (!tours.every((tour) => hasEdge(tour, one, other))) continue;
    const image = imageWithout(witnesses, one, other);
    if (image) keep(image);
  }
  return tours;
}

function hasEdge(tour: Successors, one: number, other: number): boolean {
  return tour[one] === other || tour[other] === one;
}

/** A witness in which twins of the two cities are not neighbours, with those in their places. */
function imageWithout(witnesses: Witnesses, one: number, other: number): Successors | undefined {
  const { kindOf } = witnesses.quotient.symmetry;
  const swap = (order: number[], a: number, b: number) =>
    order.map((city) => city === a ? b : city === b ? a : city);
  for (const [low, high] of witnesses.edgesOf(witnesses.columnAt(one, other))) {
    const tour = witnesses.tours.find((tour) => !hasEdge(tour, low, high));
    if (!tour) continue;
    const [first, second] = kindOf[low] === kindOf[one] ? [low, high] : [high, low];
    const order = swap(toOrder(tour), first, one);
    return toSuccessors(swap(order, second === one ? first : second, other));
  }
}
