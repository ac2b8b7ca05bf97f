/** What kind of instance this is: its costs, symmetry and obedience to the triangle inequality. */
import { noArc, toUnits } from "../../model/costs.ts";
import { arcCost, forEachArc, type Graph, GraphBuilder } from "../../model/graph.ts";
import { isClosingArc, isPath } from "../../model/input.ts";
import { Random } from "../../model/random.ts";
import type { Instance, Structure } from "../../model/record.ts";
import { TRIPLES_COUNTED_UP_TO, triplesSampled } from "../parameters.ts";

/** The record's graph must still be whole. */
export function measureStructure(record: Instance): Structure {
  const graph = inputGraph(record);
  const { n } = graph;
  const { decimals } = record.input;
  const [least, most] = costRange(graph);
  const symmetric = !isPath(record.input) && isSymmetric(graph);
  if (least > most) return { symmetric, sampled: false };
  const sampled = graph.cost.length ** 2 / n > TRIPLES_COUNTED_UP_TO;
  const tally = new TripleCounts(graph);
  if (sampled) tally.sample(triplesSampled(n));
  else tally.everything();
  return {
    minCost: toUnits(least, decimals),
    maxCost: toUnits(most, decimals),
    symmetric,
    ...tally.arcs > 0 && { symmetry: tally.mirrored / tally.arcs },
    ...tally.triples > 0 && { triangle: tally.obeying / tally.triples },
    sampled,
  };
}

class TripleCounts {
  arcs = 0;
  mirrored = 0;
  triples = 0;
  obeying = 0;

  constructor(readonly graph: Graph) {}

  everything(): void {
    const heads: number[][] = Array.from({ length: this.graph.n }, () => []);
    forEachArc(this.graph, (tail, head) => heads[tail].push(head));
    forEachArc(this.graph, (from, via) => {
      this.#arc(from, via);
      for (const to of heads[via]) this.#triple(from, via, to);
    });
  }

  sample(draws: number): void {
    const random = new Random(1);
    for (let draw = 0; draw < draws; draw++) {
      const from = Math.floor(random.fraction() * this.graph.n);
      const via = this.#head(from, random.fraction());
      this.#arc(from, via);
      this.#triple(from, via, this.#head(via, random.fraction()));
    }
  }

  /** The head of some arc out of `tail`, or else a city that no arc leads to from there. */
  #head(tail: number, fraction: number): number {
    const { graph } = this;
    if (graph.kind === "dense") return Math.floor(fraction * graph.n);
    const degree = graph.first[tail + 1] - graph.first[tail];
    return degree > 0 ? graph.head[graph.first[tail] + Math.floor(fraction * degree)] : tail;
  }

  #arc(from: number, to: number): void {
    const cost = arcCost(this.graph, from, to);
    if (cost === Infinity) return;
    this.arcs++;
    this.mirrored += +(cost === arcCost(this.graph, to, from));
  }

  #triple(from: number, via: number, to: number): void {
    const direct = arcCost(this.graph, from, to);
    const around = arcCost(this.graph, from, via) + arcCost(this.graph, via, to);
    if (direct + around === Infinity) return;
    this.triples++;
    this.obeying += +(direct <= around);
  }
}

/** The graph without what was added to it for a path or for fixed edges. */
function inputGraph({ graph, input, n }: Instance): Graph {
  if (!isPath(input) && !input.required) return graph;
  const builder = new GraphBuilder(n, graph.cost);
  const { edges = [], bonus = 0 } = input.required ?? {};
  const fixed = new Set(edges.flatMap(([a, b]) => [a * n + b, b * n + a]));
  forEachArc(graph, (tail, head, cost) => {
    if (isClosingArc(input, tail, head)) return;
    builder.add(tail, head, edges.length > 0 && fixed.has(tail * n + head) ? cost + bonus : cost);
  });
  return builder.build();
}

function costRange({ cost }: Graph): [number, number] {
  const absent = noArc(cost);
  let least = Infinity;
  let most = -Infinity;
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
