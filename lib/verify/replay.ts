/** Takes a certificate's steps, as `model/certificate.ts` defines them. */
import type { BranchStep, Certificate, DualStep, Step } from "../model/certificate.ts";
import { arcCost, filterArcs, type Graph } from "../model/graph.ts";
import { checkSet } from "./city_sets.ts";
import { demand, isIndex } from "./claim.ts";
import { chargePaths } from "./path_charge.ts";
import { CheckedParityCut } from "./parity_cuts.ts";
import { type Constraints, Pricing } from "./pricing.ts";
import { degreeRule, exitRule } from "./rules.ts";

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
export function replay(graph: Graph, certificate: Certificate): Proof {
  const { limit, lower, steps } = certificate;
  demand(Number.isInteger(limit), "the limit is not an integer");
  if (graph.n === 1) return { lower: 0, limit, standing: graph };
  const sets = certificate.sets.map((cities) => checkSet(cities, graph.n));
  const parityCuts = (certificate.parityCuts ?? []).map((cut) =>
    new CheckedParityCut(cut, sets, graph.n)
  );
  const context = { limit, sets, parityCuts }, { bound } = new Pricing(graph, lower, context);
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
  for (const step of steps) {
    if (step.rule === "duals") graph = dualRule(graph, step, context);
    else if (step.rule === "degree") graph = degreeRule(graph);
    else if (step.rule === "exit") graph = exitRule(graph, step.inside);
    else if (step.rule === "branch") graph = branchRule(graph, step, context);
    else demand(false, "a step has an unknown rule");
  }
  return graph;
}

function dualRule(graph: Graph, step: DualStep, context: Context): Graph {
  const pricing = new Pricing(graph, step, context), slack = pricing.slack(context.limit);
  const { kept, reduced } = pricing.within(slack);
  if (step.assignment === undefined || slack === Infinity) return kept;
  return chargePaths(kept, reduced, step.assignment, slack);
}

function branchRule(graph: Graph, step: BranchStep, context: Context): Graph {
  const [from, to] = step.arc;
  demand(isIndex(from, graph.n) && isIndex(to, graph.n), "a branch names an unknown city");
  const using = filterArcs(graph, (tail, head) => (tail === from) === (head === to));
  const avoiding = filterArcs(graph, (tail, head) => tail !== from || head !== to);
  const left = takeSteps(using, step.with, context);
  const right = takeSteps(avoiding, step.without, context);
  return filterArcs(
    graph,
    (tail, head) => arcCost(right, tail, head) < Infinity || arcCost(left, tail, head) < Infinity,
  );
}
