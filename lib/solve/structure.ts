/** What kind of instance this is: its costs, symmetry and obedience to the triangle inequality. */
import { noArc, toUnits } from "../model/costs.ts";
import { arcCost, forEachArc, type Graph, GraphBuilder } from "../model/graph.ts";
import { isClosingArc, isPath } from "../model/input.ts";
import { Random } from "../model/random.ts";
import type { Instance, Structure } from "../model/record.ts";

/** Up to this many cases are all looked at. Beyond it, a seeded sample is. */
const ALL_UP_TO = 30_000;

/** The record's graph must still be whole. */
export function measureStructure(record: Instance): Structure {
  const graph = inputGraph(record), { n } = graph, { decimals } = record.input;
  const [least, most] = costRange(graph);
  const symmetric = !isPath(record.input) && isSymmetric(graph);
  if (least > most) return { symmetric, sampled: false };
  const width = graph.kind === "dense" ? n : graph.head.length / n, mirror = new Share();
  const triangle = new Share(), draws = Math.min(10 * n, 20_000) + 500, random = new Random(1);
  const anyHead = (tail: number) => {
    if (graph.kind === "dense") return random.below(n);
    const degree = graph.first[tail + 1] - graph.first[tail];
    return degree > 0 ? graph.head[graph.first[tail] + random.below(degree)] : tail;
  };
  const pair = (from: number, to: number) => {
    const cost = arcCost(graph, from, to);
    if (cost < Infinity) mirror.add(cost === arcCost(graph, to, from));
  };
  const triple = (from: number, via: number, to: number) => {
    const direct = arcCost(graph, from, to);
    const around = arcCost(graph, from, via) + arcCost(graph, via, to);
    if (direct + around < Infinity) triangle.add(direct <= around);
  };
  const sampled = n * width * width > ALL_UP_TO;
  for (let draw = 0; sampled && draw < draws; draw++) {
    const from = random.below(n), via = anyHead(from);
    pair(from, via);
    triple(from, via, anyHead(via));
  }
  if (!sampled) {
    const heads: number[][] = Array.from({ length: n }, () => []);
    forEachArc(graph, (tail, head) => heads[tail].push(head));
    forEachArc(graph, (from, via) => {
      pair(from, via);
      for (const to of heads[via]) triple(from, via, to);
    });
  }
  return {
    minCost: toUnits(least, decimals),
    maxCost: toUnits(most, decimals),
    symmetric,
    ...mirror.all > 0 && { symmetry: mirror.hits / mirror.all },
    ...triangle.all > 0 && { triangle: triangle.hits / triangle.all },
    sampled,
  };
}

class Share {
  hits = 0;
  all = 0;

  add(hit: boolean): void {
    this.hits += +hit;
    this.all++;
  }
}

/** The graph without what was added to it for a path or for fixed edges. */
function inputGraph({ graph, input, n }: Instance): Graph {
  if (!isPath(input) && !input.required) return graph;
  const builder = new GraphBuilder(n, graph.cost), { edges = [], bonus = 0 } = input.required ?? {};
  const fixed = new Set(edges.flatMap(([a, b]) => [a * n + b, b * n + a]));
  forEachArc(graph, (tail, head, cost) => {
    if (isClosingArc(input, tail, head)) return;
    builder.add(tail, head, edges.length > 0 && fixed.has(tail * n + head) ? cost + bonus : cost);
  });
  return builder.build();
}

function costRange({ cost }: Graph): [number, number] {
  const absent = noArc(cost);
  let least = Infinity, most = -Infinity;
  for (let at = 0; at < cost.length; at++) {
    const value = cost[at];
    if (value < least && value !== absent) least = value;
    if (value > most && value !== absent) most = value;
  }
  return [least, most];
}

function isSymmetric(graph: Graph): boolean {
  for (let tail = 0; tail < graph.n; tail++) {
    const from = graph.kind === "dense" ? 0 : graph.first[tail];
    const to = graph.kind === "dense" ? tail : graph.first[tail + 1];
    for (let at = from; at < to; at++) {
      const head = graph.kind === "dense" ? at : graph.head[at];
      if (arcCost(graph, tail, head) !== arcCost(graph, head, tail)) return false;
    }
  }
  return true;
}
