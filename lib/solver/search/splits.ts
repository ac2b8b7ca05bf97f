/** The ways to cut a fractional LP solution off by branching. Each tour falls on one side. */
import { arcIndex } from "../../model/graph.ts";
import type { LpSolution } from "../lp/lp_model.ts";
import { type Block, cutKey, type Row } from "../pricing/row.ts";
import type { Flow } from "../lp/cuts/support.ts";
import type { Domain } from "../structures/domain.ts";

/** A row that must hold, or an arc as for `Domain.decide`. */
export type Decision = number | Row;

export interface Split {
  /** Equal for the same split at another node. */
  key: string;
  kind: "arc" | "edge" | "set";
  /** How far the solution is above the lower side, from 0 to 1. */
  fraction: number;
  /** The lower side and the upper. */
  sides(): Decision[][];
}

const isFractional = (flow: number): boolean => Math.abs(flow - Math.round(flow)) > 1e-3;

/** Without the arc, or with it. */
export function arcSplit(arc: number, fraction: number): Split {
  return { key: `${arc}`, kind: "arc", fraction, sides: () => [[arc], [~arc]] };
}

/** A split for each arc with fractional flow. */
export function arcSplits({ support, flow }: LpSolution): Split[] {
  return support.flatMap((arc, k) => isFractional(flow[k]) ? [arcSplit(arc, flow[k])] : []);
}

function blockSides(domain: Domain, blocks: Block[], flow: number): Decision[][] {
  const most = Math.floor(flow), more: Row = { blocks, sign: 1, rhs: most + 1, cut: false };
  if (most > 0) return [[{ blocks, sign: -1, rhs: most, cut: false }], [more]];
  const arcs = blocks.flatMap(({ tails, heads }) =>
    [...tails].flatMap((tail) => [...heads].map((head) => arcIndex(domain.graph, tail, head)))
  );
  return [arcs.filter((arc) => arc >= 0), [more]];
}

/** Splits on the flow from one class of twins to another, and on the flow both ways. */
export function classSplits(domain: Domain, solution: LpSolution, classOf: Int32Array): Split[] {
  const { n, tail, head } = domain, flows = new Map<number, { flow: number; arc: number }>();
  const members = Map.groupBy(classOf.keys(), (city) => classOf[city]), splits: Split[] = [];
  solution.support.forEach((arc, k) => {
    const pair = classOf[tail[arc]] * n + classOf[head[arc]];
    flows.set(pair, { arc, flow: (flows.get(pair)?.flow ?? 0) + solution.flow[k] });
  });
  for (const [pair, { flow, arc }] of flows) {
    const from = Math.floor(pair / n), to = pair % n, back = flows.get(to * n + from)?.flow ?? 0;
    if (!isFractional(flow)) continue;
    const tails = Int32Array.from(members.get(from)!), heads = Int32Array.from(members.get(to)!);
    const add = (kind: Split["kind"], blocks: Block[], total: number): void => {
      const sides = () => blockSides(domain, blocks, total);
      splits.push({
        key: `${kind} ${pair} ${Math.floor(total)}`,
        kind,
        fraction: total % 1,
        sides,
      });
    };
    if (tails.length + heads.length === 2) splits.push(arcSplit(arc, flow));
    else add(from === to ? "set" : "arc", [{ tails, heads }], flow);
    if (from < to && back > 0 && isFractional(flow + back)) {
      add("edge", [{ tails, heads }, { tails: heads, heads: tails }], flow + back);
    }
  }
  return splits;
}

/** Splits on whether a tour leaves a set once or more often. */
export function setSplits(domain: Domain, flow: Flow, cuts: Row[]): Split[] {
  return cuts.flatMap((cut): Split[] => {
    const load = cut.rhs < 2 ? 0 : flow.load(cut);
    if (load < cut.rhs - 1 || !isFractional(load)) return [];
    const sides = () => blockSides(domain, cut.blocks, load);
    return [{ key: `cut ${cutKey(cut)}`, kind: "set", fraction: load % 1, sides }];
  });
}
