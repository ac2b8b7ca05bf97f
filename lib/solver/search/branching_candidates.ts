/** The ways to cut a fractional LP solution off by branching. Each tour falls on one side. */
import { arcIndex } from "../../model/graph.ts";
import type { Flow } from "../lp/cuts/flow.ts";
import type { LpSolution } from "../lp/lp_model.ts";
import { type Block, cutKey, type Row } from "../pricing/row.ts";
import type { Domain } from "../structures/domain.ts";
import { groupIndices } from "../structures/group_indices.ts";

/** A row that must hold, or an arc as for `Domain.decide`. */
export type Decision = number | Row;

export interface BranchingCandidate {
  /** Equal for the same candidate at another node. */
  key: string;
  kind: "arc" | "edge" | "set";
  /** How far the solution is above the lower side, from 0 to 1. */
  fraction: number;
  /** The lower side and the upper. */
  sides(): Decision[][];
}

const isFractional = (flow: number): boolean => Math.abs(flow - Math.round(flow)) > 1e-3;

/** Without the arc, or with it. */
export function arcCandidate(arc: number, fraction: number): BranchingCandidate {
  return { key: `${arc}`, kind: "arc", fraction, sides: () => [[arc], [~arc]] };
}

/** A candidate for each arc with fractional flow. */
export function arcCandidates({ support, flow }: LpSolution): BranchingCandidate[] {
  return support.flatMap((arc, k) => isFractional(flow[k]) ? [arcCandidate(arc, flow[k])] : []);
}

function blockSides(domain: Domain, blocks: Block[], flow: number): Decision[][] {
  const most = Math.floor(flow);
  const more: Row = { blocks, sign: 1, rhs: most + 1, cut: false };
  if (most > 0) return [[{ blocks, sign: -1, rhs: most, cut: false }], [more]];
  const arcs = blocks.flatMap(({ tails, heads }) =>
    [...tails].flatMap((tail) => [...heads].map((head) => arcIndex(domain.graph, tail, head)))
  );
  return [arcs.filter((arc) => arc >= 0), [more]];
}

/** Candidates on the flow from one class of twins to another, and on the flow both ways. */
export function classCandidates(
  domain: Domain,
  solution: LpSolution,
  classOf: Int32Array,
): BranchingCandidate[] {
  const { n, tail, head } = domain;
  const flows = new Map<number, { flow: number; arc: number }>();
  const members = groupIndices(classOf.length, (city) => classOf[city]);
  const candidates: BranchingCandidate[] = [];
  solution.support.forEach((arc, k) => {
    const pair = classOf[tail[arc]] * n + classOf[head[arc]];
    flows.set(pair, { arc, flow: (flows.get(pair)?.flow ?? 0) + solution.flow[k] });
  });
  for (const [pair, { flow, arc }] of flows) {
    const from = Math.floor(pair / n);
    const to = pair % n;
    const back = flows.get(to * n + from)?.flow ?? 0;
    if (!isFractional(flow)) continue;
    const tails = Int32Array.from(members.get(from)!);
    const heads = Int32Array.from(members.get(to)!);
    const add = (kind: BranchingCandidate["kind"], blocks: Block[], total: number): void => {
      const sides = () => blockSides(domain, blocks, total);
      candidates.push({
        key: `${kind} ${pair} ${Math.floor(total)}`,
        kind,
        fraction: total % 1,
        sides,
      });
    };
    if (tails.length + heads.length === 2) candidates.push(arcCandidate(arc, flow));
    else add(from === to ? "set" : "arc", [{ tails, heads }], flow);
    if (from < to && back > 0 && isFractional(flow + back)) {
      add("edge", [{ tails, heads }, { tails: heads, heads: tails }], flow + back);
    }
  }
  return candidates;
}

/** Candidates on whether a tour leaves a set once or more often. */
export function setCandidates(domain: Domain, flow: Flow, cuts: Row[]): BranchingCandidate[] {
  return cuts.flatMap((cut): BranchingCandidate[] => {
    const load = cut.rhs < 2 ? 0 : flow.load(cut);
    if (load < cut.rhs - 1 || !isFractional(load)) return [];
    const sides = () => blockSides(domain, cut.blocks, load);
    return [{ key: `cut ${cutKey(cut)}`, kind: "set", fraction: load % 1, sides }];
  });
}
