/** Takes a certificate's steps, as `model/certificate.ts` defines them. */
import type { BranchStep, Certificate, DualStep, Step } from "../model/certificate.ts";
import { filterArcs, type Graph, GraphBuilder, toSparse } from "../model/graph.ts";
import { checkSet } from "./city_sets.ts";
import { demand, isIndex } from "./claim.ts";
import { Effort } from "./limits.ts";
import { chargePaths } from "./path_charge.ts";
import { CheckedParityCut } from "./parity_cuts.ts";
import { type Constraints, Pricing } from "./pricing.ts";
import { degreeRule, exitRule } from "./rules.ts";
import { CheckedSplit } from "./splits.ts";

/** What a certificate proves, in the graph's costs. */
export interface Proof {
  /** No tour costs less. Infinity if there is no tour. */
  lower: number;
  limit: number;
  /** Every tour that costs at most `limit` uses only these arcs. */
  standing: Graph;
}

interface Context extends Constraints {
  limit: number;
}

/** Throws if a set, a cut or a number in the certificate is not valid. */
export function replay(
  graph: Graph,
  certificate: Certificate,
  effort: Effort = new Effort(),
): Proof {
  const { limit, lower, steps } = certificate;
  demand(Number.isInteger(limit), "the limit is not an integer");
  if (graph.n === 1) return { lower: 0, limit, standing: graph };
  const sets = certificate.sets.map((cities) => checkSet(cities, graph.n));
  const members = (certificate.parityCuts ?? []).flatMap((cut) => cut.sets);
  effort.unpack(members.reduce((sum, index) => sum + (sets[index]?.cities.length ?? 0), 0));
  const parityCuts = (certificate.parityCuts ?? []).map((cut) =>
    new CheckedParityCut(cut, sets, graph.n)
  );
  const context = { limit, sets, parityCuts, splits: [], effort },
    { bound } = new Pricing(graph, lower, context);
  return {
    lower: bound === undefined ? Infinity : roundUp(bound, BigInt(lower.scale)),
    limit,
    standing: takeSteps(graph, steps, context),
  };
}

function roundUp(value: bigint, scale: bigint): number {
  return Number(value / scale + (value % scale > 0n ? 1n : 0n));
}

function takeSteps(graph: Graph, steps: Step[], context: Context): Graph {
  const { splits, effort } = context;
  // For each split that these steps have opened: the arcs before it, or those its first side left.
  const aside: Graph[] = [];
  for (const step of steps) {
    effort.pass(graph);
    if (step.rule === "duals") graph = dualRule(graph, step, context);
    else if (step.rule === "degree") graph = degreeRule(graph, effort);
    else if (step.rule === "exit") graph = exitRule(graph, step.inside);
    else if (step.rule === "branch") graph = branchRule(graph, step, context);
    else if (step.rule === "split") {
      effort.hold(graph, step.blocks.length * graph.n);
      effort.spend(step.blocks.length * (graph.cost.length + graph.n));
      const split = new CheckedSplit(step, graph.n);
      splits.push(split);
      aside.push(graph);
      graph = filterArcs(graph, (tail, head) => split.count(tail, head) <= split.most);
    } else if (step.rule === "else") {
      demand(aside.length > 0 && !splits.at(-1)!.above, "an else step follows no split");
      splits.at(-1)!.above = true;
      effort.release();
      effort.hold(graph, splits.at(-1)!.largest * graph.n);
      [graph, aside[aside.length - 1]] = [aside.at(-1)!, graph];
    } else if (step.rule === "join") {
      demand(aside.length > 0 && splits.pop()!.above, "a join step follows no else");
      graph = union(aside.pop()!, graph);
      effort.release();
    } else demand(false, "a step has an unknown rule");
  }
  demand(aside.length === 0, "a split is not joined");
  return graph;
}

function dualRule(graph: Graph, step: DualStep, context: Context): Graph {
  const pricing = new Pricing(graph, step, context), slack = pricing.slack(context.limit);
  const { kept, reduced } = pricing.within(slack);
  if (step.assignment === undefined || slack === Infinity) return kept;
  return chargePaths(kept, reduced, step.assignment, slack, context.effort);
}

function branchRule(graph: Graph, step: BranchStep, context: Context): Graph {
  const [from, to] = step.arc;
  demand(isIndex(from, graph.n) && isIndex(to, graph.n), "a branch names an unknown city");
  const using = filterArcs(graph, (tail, head) => (tail === from) === (head === to));
  const avoiding = filterArcs(graph, (tail, head) => tail !== from || head !== to);
  context.effort.hold(avoiding, using.cost.length);
  const sides = [takeSteps(using, step.with, context), takeSteps(avoiding, step.without, context)];
  context.effort.release();
  return union(sides[0], sides[1]);
}

function union(one: Graph, other: Graph): Graph {
  const [a, b] = [toSparse(one), toSparse(other)];
  const both = new GraphBuilder(a.n, a.cost, a.head.length + b.head.length);
  for (let tail = 0, i = 0, j = 0; tail < a.n; tail++) {
    while (i < a.first[tail + 1] || j < b.first[tail + 1]) {
      const inA = i < a.first[tail + 1] ? a.head[i] : Infinity;
      const inB = j < b.first[tail + 1] ? b.head[j] : Infinity;
      both.add(tail, Math.min(inA, inB), inA <= inB ? a.cost[i] : b.cost[j]);
      if (inA <= inB) i++;
      if (inB <= inA) j++;
    }
  }
  return both.build();
}
