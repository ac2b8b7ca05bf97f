/** Takes a certificate's steps, as `model/certificate.ts` defines them. */
import type { BranchStep, Certificate, DualStep, Search, Step } from "../model/certificate.ts";
import { filterArcs, type Graph, GraphBuilder, toSparse } from "../model/graph.ts";
import { checkSet } from "./city_sets.ts";
import { demand, isIndex } from "./claim.ts";
import { Effort } from "./limits.ts";
import { chargePaths } from "./path_charge.ts";
import { CheckedParityCut } from "./parity_cuts.ts";
import { type Inequalities, Pricing } from "./pricing.ts";
import { degreeRule, exitRule } from "./rules.ts";
import { CheckedSplit } from "./splits.ts";
import { subsetRule } from "./subset_rule.ts";

/** What is known of the tours that cost at most the limit, on the sides of the open splits. */
export interface Remainder {
  /** They use only these arcs. */
  graph: Graph;
  /** None of them costs less. */
  bound: number;
}

/** What a certificate's own steps prove, in the graph's costs. */
export interface Replayed {
  /** No tour costs less. Infinity if there is no tour. */
  lower: number;
  limit: number;
  /** Every tour that costs at most `limit` uses only these arcs. */
  standing: Graph;
}

interface Context extends Inequalities {
  limit: number;
}

/** Throws if a set, a cut or a number in the certificate is not valid. */
export function replay(
  graph: Graph,
  certificate: Certificate,
  effort: Effort = new Effort(),
): Replayed {
  const { limit, lower, steps } = certificate;
  const context = contextOf(certificate, graph.n, effort);
  if (graph.n === 1) return { lower: 0, limit, standing: graph };
  effort.duals(lower, graph.n);
  const first = new Pricing(graph, lower, context).least;
  const left = takeSteps({ graph, bound: first }, steps, context);
  return { lower: Math.max(first, Math.min(left.bound, limit + 1)), limit, standing: left.graph };
}

/** Takes a search's steps on these arcs. One that proves edges starts within a split on them. */
export function replaySearch(graph: Graph, search: Search, effort: Effort): Remainder {
  const { proves, edges = [], steps } = search;
  const context = contextOf(search, graph.n, effort);
  if (proves === "edges") {
    demand(edges.every((edge) => edge.length === 2), "an edge does not have two ends");
    effort.sets([...edges, ...edges], graph.n);
    const blocks = edges.map((edge): [number[], number[]] => [edge, edge]);
    context.splits.push(
      new CheckedSplit({ rule: "split", blocks, most: edges.length - 1 }, graph.n),
    );
  }
  return takeSteps({ graph, bound: -Infinity }, steps, context);
}

function contextOf(part: Certificate | Search, n: number, effort: Effort): Context {
  const { limit, parityCuts: cuts = [] } = part;
  demand(Number.isInteger(limit), "the limit is not an integer");
  effort.sets(part.sets, n);
  for (const { tails, heads } of cuts) effort.sets([tails, heads], n);
  const sets = part.sets.map((cities) => checkSet(cities, n));
  const members = cuts.flatMap((cut) => cut.sets);
  effort.unpack(members.reduce((sum, index) => sum + (sets[index]?.cities.length ?? 0), 0));
  const parityCuts: CheckedParityCut[] = [];
  for (const cut of cuts) parityCuts.push(new CheckedParityCut(cut, sets, parityCuts, n));
  return { limit, sets, parityCuts, splits: [], effort };
}

function takeSteps(now: Remainder, steps: Step[], context: Context): Remainder {
  const { splits, effort } = context;
  // For each split that these steps have opened: what stood before it, or after its first side.
  const aside: Remainder[] = [];
  for (const step of steps) {
    const { graph } = now;
    effort.pass(graph);
    if (step.rule === "split") {
      effort.hold(graph, step.blocks.length * graph.n / 32);
      for (const [tails, heads] of step.blocks) effort.sets([tails, heads], graph.n);
      const split = new CheckedSplit(step, graph.n);
      effort.spend(split.widest * graph.cost.length);
      splits.push(split);
      aside.push(now);
      now = narrowed(now, filterArcs(graph, (tail, head) => split.count(tail, head) <= split.most));
    } else if (step.rule === "else") {
      demand(aside.length > 0 && !splits.at(-1)!.above, "an else step follows no split");
      splits.at(-1)!.above = true;
      effort.release();
      effort.hold(graph, splits.at(-1)!.largest * graph.n / 32);
      [now, aside[aside.length - 1]] = [aside.at(-1)!, now];
    } else if (step.rule === "join") {
      demand(aside.length > 0 && splits.pop()!.above, "a join step follows no else");
      now = either(aside.pop()!, now);
      effort.release();
    } else now = applyRule(now, step, context);
  }
  demand(aside.length === 0, "a split is not joined");
  return now;
}

function applyRule(now: Remainder, step: Step, context: Context): Remainder {
  const { limit, effort } = context;
  if (step.rule === "duals") return dualRule(now, step, context);
  if (step.rule === "degree") return narrowed(now, degreeRule(now.graph, effort));
  if (step.rule === "exit") return narrowed(now, exitRule(now.graph, step.inside));
  if (step.rule === "branch") return branchRule(now, step, context);
  demand(step.rule === "subsets", "a step has an unknown rule");
  const { graph, bound } = subsetRule(now.graph, limit, effort);
  return narrowed(now, graph, bound);
}

/** With no arc left there is no tour. */
function narrowed(before: Remainder, graph: Graph, bound = -Infinity): Remainder {
  return { graph, bound: graph.cost.length === 0 ? Infinity : Math.max(before.bound, bound) };
}

function either(one: Remainder, other: Remainder): Remainder {
  return { graph: union(one.graph, other.graph), bound: Math.min(one.bound, other.bound) };
}

function dualRule(now: Remainder, step: DualStep, context: Context): Remainder {
  context.effort.duals(step, now.graph.n);
  const pricing = new Pricing(now.graph, step, context);
  const slack = pricing.slack(context.limit);
  const { kept, reduced } = pricing.within(slack);
  const graph = step.assignment === undefined || slack === Infinity
    ? kept
    : chargePaths(kept, reduced, step.assignment, slack, context.effort);
  return narrowed(now, graph, pricing.least);
}

function branchRule(now: Remainder, step: BranchStep, context: Context): Remainder {
  const { graph } = now;
  const [from, to] = step.arc;
  demand(isIndex(from, graph.n) && isIndex(to, graph.n), "a branch names an unknown city");
  // The step's own pass pays for the first copy, and these for the second and for the union.
  context.effort.pass(graph);
  context.effort.pass(graph);
  const using = filterArcs(graph, (tail, head) => (tail === from) === (head === to));
  const avoiding = filterArcs(graph, (tail, head) => tail !== from || head !== to);
  context.effort.hold(avoiding, using.cost.length);
  const first = takeSteps(narrowed(now, using), step.with, context);
  const second = takeSteps(narrowed(now, avoiding), step.without, context);
  context.effort.release();
  return either(first, second);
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
