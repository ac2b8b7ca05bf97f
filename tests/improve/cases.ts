import { assert, assertEquals } from "@std/assert";
import { Deadline } from "../../lib/model/deadline.ts";
import { arcCost, filterArcs, toSparse } from "../../lib/model/graph.ts";
import { Random } from "../../lib/model/random.ts";
import { isPermutation, toSuccessors, tourCost } from "../../lib/model/tour.ts";

export function shuffled(n, random) {
  const order = [...Array(n).keys()];
  random.shuffle(order);
  return order;
}

export function tourOf(graph, order) {
  const successor = toSuccessors(order);
  return { successor, cost: tourCost(graph, successor) };
}

/** The `count` cheapest arcs out of each city. */
export function cheapest(graph, count) {
  const cities = [...Array(graph.n).keys()];
  const best = cities.map((i) =>
    cities.toSorted((a, b) => arcCost(graph, i, a) - arcCost(graph, i, b) || 0).slice(0, count)
  );
  return filterArcs(graph, (tail, head) => best[tail].includes(head));
}

/** A graph with a tour. It may be tied, negative, huge, symmetric, tilted, sparse or one-way. */
export function oddCase(seed, n) {
  const random = new Random(seed), pick = (...items) => items[random.below(items.length)];
  const range = pick(1, 3, 100, Math.floor(2 ** 46 / n)), shift = pick(0, range >> 1);
  const missing = pick(0, 0, 0.3, 0.8), symmetric = pick(true, false), oneWay = pick(0, 0, 0.1);
  const order = shuffled(n, random), next = toSuccessors(order), tilt = pick(0, 0, 1);
  const cost = new Float64Array(n * n).fill(Infinity);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      if (i === j || (symmetric && j < i)) continue;
      const needed = next[i] === j || (symmetric && next[j] === i);
      if (!needed && random.fraction() < missing) continue;
      const value = random.below(range) - shift;
      cost[i * n + j] = value + tilt * j;
      if (symmetric && (needed || random.fraction() >= oneWay)) cost[j * n + i] = value + tilt * i;
    }
  }
  const dense = { kind: "dense", n, cost }, graph = pick(dense, toSparse(dense));
  return { graph, start: tourOf(graph, order), random };
}

/** Expires at a given look at the clock. */
export class Fuse extends Deadline {
  looks = 0;
  constructor(readonly last = Infinity) {
    super();
  }
  override remaining() {
    return ++this.looks > this.last ? 0 : 1;
  }
}

export function assertTour(graph, tour) {
  const order = [0];
  while (order.length < graph.n) order.push(tour.successor[order.at(-1)]);
  assert(isPermutation(order, graph.n) && tour.successor[order.at(-1)] === 0);
  assertEquals(tour.cost, tourCost(graph, tour.successor));
}

/** A complete graph with these costs. */
export function matrixOf(n, costOf) {
  const cost = Float64Array.from(
    { length: n * n },
    (_, at) => at % (n + 1) === 0 ? Infinity : costOf(Math.floor(at / n), at % n),
  );
  return { kind: "dense", n, cost };
}

/** Random points in a square. */
export function euclidean(n) {
  const random = new Random(n);
  const points = Array.from({ length: n }, () => [random.below(1e5), random.below(1e5)]);
  return matrixOf(
    n,
    (a, b) => Math.round(Math.hypot(points[a][0] - points[b][0], points[a][1] - points[b][1])),
  );
}
