/** What kind of instance this is: its costs, symmetry and obedience to the triangle inequality. */
import { noArc, toUnits } from "../../../model/costs.ts";
import { arcCost, countArcs, forEachArc, type Graph, GraphBuilder } from "../../../model/graph.ts";
import { isClosingArc, isPath, isReversible } from "../../../model/input.ts";
import { Random } from "../../../model/random.ts";
import type { Instance, Structure } from "../../../model/record.ts";
import type { Resumable } from "../../../model/resumable.ts";
import { TRIPLES_COUNTED_UP_TO, triplesSampled } from "../../parameters.ts";
import { costRange } from "../../pricing/reduced_cost_fixing.ts";
import { byRows, headAt } from "../../structures/by_rows.ts";
import { isSymmetric } from "../../structures/symmetry.ts";

/** The record's graph must still be whole. */
export function* measureStructure(record: Instance): Resumable<Structure> {
  const graph = yield* inputGraph(record);
  const { n } = graph;
  const { decimals } = record.input;
  let least = Infinity;
  let most = -Infinity;
  yield* byRows(graph, (_tail, from, to) => {
    const [low, high] = costRange(graph.cost, from, to);
    least = Math.min(least, low);
    most = Math.max(most, high);
  });
  const symmetric = hasWholeEdges(record) && (yield* isSymmetric(graph));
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

/** Forbidding a one-way arc can leave a symmetric graph, though the input's arcs are not edges. */
function hasWholeEdges({ input, graph }: Instance): boolean {
  if (!isReversible(input)) return false;
  return !input.forbidden || [0, input.forbidden.length].includes(input.arcs - countArcs(graph));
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
    forEachArc(this.graph, (from, via, cost) => {
      this.#arc(from, via, cost);
      for (const to of heads[via]) this.#triple(from, via, to, cost);
    });
  }

  sample(draws: number): void {
    const random = new Random(1);
    for (let draw = 0; draw < draws; draw++) {
      const from = Math.floor(random.fraction() * this.graph.n);
      const via = this.#head(from, random.fraction());
      const to = this.#head(via, random.fraction());
      const cost = arcCost(this.graph, from, via);
      if (cost === Infinity) continue;
      this.#arc(from, via, cost);
      this.#triple(from, via, to, cost);
    }
  }

  /** The head of some arc out of `tail`, or else a city that no arc leads to from there. */
  #head(tail: number, fraction: number): number {
    const { graph } = this;
    if (graph.kind === "dense") return Math.floor(fraction * graph.n);
    const degree = graph.first[tail + 1] - graph.first[tail];
    return degree > 0 ? graph.head[graph.first[tail] + Math.floor(fraction * degree)] : tail;
  }

  #arc(from: number, to: number, cost: number): void {
    this.arcs++;
    this.mirrored += +(cost === arcCost(this.graph, to, from));
  }

  #triple(from: number, via: number, to: number, first: number): void {
    const direct = arcCost(this.graph, from, to);
    const around = first + arcCost(this.graph, via, to);
    if (direct + around === Infinity) return;
    this.triples++;
    this.obeying += +(direct <= around);
  }
}

/** The graph without what was added to it for a path or for fixed edges. */
function* inputGraph({ graph, input, n }: Instance): Resumable<Graph> {
  if (!isPath(input) && !input.required) return graph;
  const { cost } = graph;
  const builder = new GraphBuilder(n, cost);
  const { edges = [], bonus = 0 } = input.required ?? {};
  const fixed = new Set(edges.flatMap(([a, b]) => [a * n + b, b * n + a]));
  yield* byRows(graph, (tail, from, to) => {
    for (let at = from; at < to; at++) {
      const head = headAt(graph, from, at);
      if (cost[at] === noArc(cost) || isClosingArc(input, tail, head)) continue;
      builder.add(
        tail,
        head,
        cost[at] + (edges.length > 0 && fixed.has(tail * n + head) ? bonus : 0),
      );
    }
  });
  return builder.build();
}
