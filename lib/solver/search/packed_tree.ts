/** A relaxation and open nodes as plain JSON, for a helper or for a record. */
import { NO_NARROW_ARC } from "../../model/costs.ts";
import { arcTails, GraphBuilder } from "../../model/graph.ts";
import type { Tour } from "../../model/tour.ts";
import { CutPool } from "../lp/cuts/cut_pool.ts";
import { Relaxation } from "../lp/relaxation.ts";
import { BASIC } from "../lp/simplex_run.ts";
import type { TreeTuning } from "../parameters.ts";
import {
  packIntegers,
  packRising,
  unpackIntegers,
  unpackRising,
} from "../structures/integer_text.ts";
import { Quotient } from "../structures/quotient.ts";
import { BranchAndCut } from "./branch_and_cut.ts";
import {
  aliveBits,
  aliveColumns,
  type Basis,
  type Decision,
  type Snapshot,
  type Transcript,
  type TreeNode,
} from "./tree_node.ts";

interface PackedBasis {
  core: string;
  /** Places in a list of codes. */
  rows: string;
  /** Each status together with its weight. */
  variables: string;
}

/** All that another thread needs to set the same LP up. */
export interface PackedLp {
  /** The number of arcs out of each city, their heads as differences, and their costs. */
  degrees: string;
  heads: string;
  costs: number[];
  symmetry: { mirrored: boolean; kindOf: number[]; charge?: number[]; shift?: number[][] };
  scaling: { offset: number[]; unit: number };
  codes: string[];
  rootBasis: PackedBasis;
  /** The cuts of the pool, as places among the codes. */
  pool?: string;
}

/** JSON has no infinity, so a bound that is not known is null. */
export interface PackedNodes {
  codes: string[];
  snapshots: { alive: string; narrowed: string; branchings: string[]; basis?: PackedBasis }[];
  nodes: {
    from: number;
    decisions: Decision[];
    bound: number | null;
    estimate: number | null;
    parentValue?: number | null;
    /** Its place in the outline of the transcripts that go with it. */
    transcript?: number;
  }[];
}

export type PackedTour = [successors: string, cost: number];

export function packTour({ successor, cost }: Tour): PackedTour {
  return [packIntegers(successor), cost];
}

export function unpackTour([successors, cost]: PackedTour): Tour {
  return { successor: Int32Array.from(unpackIntegers(successors)), cost };
}

export function packLp(
  { lp: { quotient, model, pool }, rootBasis, codes }: BranchAndCut,
): PackedLp {
  const { graph: { n, first, head, cost }, symmetry: { mirrored, kindOf, charge, shift } } =
    quotient;
  const tails = arcTails(quotient.graph);
  const places = new Map<string, number>();
  return {
    degrees: packIntegers(Array.from({ length: n }, (_, tail) => first[tail + 1] - first[tail])),
    heads: packIntegers(head.map((to, arc) => arc === first[tails[arc]] ? to : to - head[arc - 1])),
    costs: Array.from(cost),
    symmetry: {
      mirrored,
      kindOf: Array.from(kindOf),
      ...charge && { charge: Array.from(charge) },
      ...shift && { shift: [Array.from(shift.out), Array.from(shift.into)] },
    },
    scaling: { offset: Array.from(model.scaling.offset), unit: model.scaling.unit },
    rootBasis: packBasis(rootBasis, places),
    pool: packIntegers(pool.cuts.map((cut) => placeIn(places, codes.codeOf(cut)))),
    codes: [...places.keys()],
  };
}

/** Branch and cut on that LP, which has the root's basis. */
export function unpackLp(
  packed: PackedLp,
  tuning?: Partial<TreeTuning>,
  pool = new CutPool(),
): BranchAndCut {
  const { degrees, heads, costs, scaling: { offset, unit } } = packed;
  const { mirrored, kindOf, charge, shift } = packed.symmetry;
  const isNarrow = costs.every((cost) => Math.abs(cost) < NO_NARROW_ARC);
  const builder = new GraphBuilder(
    kindOf.length,
    isNarrow ? new Int32Array() : new Float64Array(),
    costs.length,
  );
  const steps = unpackIntegers(heads);
  let arc = 0;
  unpackIntegers(degrees).forEach((degree, tail) => {
    for (let head = 0; degree-- > 0; arc++) builder.add(tail, head += steps[arc], costs[arc]);
  });
  const members: number[][] = [];
  kindOf.forEach((kind, city) => (members[kind] ??= []).push(city));
  const quotient = new Quotient(builder.build(), {
    mirrored,
    kindOf: Int32Array.from(kindOf),
    members,
    ...charge && { charge: Float64Array.from(charge) },
    ...shift && { shift: { out: Float64Array.from(shift[0]), into: Float64Array.from(shift[1]) } },
  });
  const lp = new Relaxation(quotient, { offset: Float64Array.from(offset), unit }, pool);
  const tree = new BranchAndCut(lp, tuning);
  tree.learnCuts(unpackIntegers(packed.pool ?? "").map((place) => packed.codes[place]));
  tree.loadBasis(tree.rootBasis = unpackBasis(packed.rootBasis, packed.codes));
  return tree;
}

/** `transcripts` are those of the outline that goes with the nodes, if they have any. */
export function packNodes(nodes: TreeNode[], transcripts: Transcript[] = []): PackedNodes {
  const places = new Map<string, number>();
  const snapshots = new Map<Snapshot, number>();
  const outlined = new Map(transcripts.map((transcript, at) => [transcript, at]));
  const packed = nodes.map(({ from, transcript, ...node }) => (
    { ...node, from: placeIn(snapshots, from), transcript: outlined.get(transcript!) }
  ));
  return {
    nodes: packed,
    snapshots: Array.from(snapshots.keys(), ({ alive, narrowed, branchings, basis }) => ({
      alive: packRising(aliveColumns(alive)),
      narrowed: packIntegers(narrowed),
      branchings,
      basis: basis && packBasis(basis, places),
    })),
    codes: [...places.keys()],
  };
}

/** The nodes of a tree with so many `columns`. Codes that are among the `known` share their memory. */
export function unpackNodes(
  packed: PackedNodes,
  columns: number,
  transcripts: Transcript[] = [],
  known: string[] = [],
): TreeNode[] {
  const shared = new Map(known.map((code) => [code, code]));
  const codes = packed.codes.map((code) => shared.get(code) ?? code);
  const snapshots = packed.snapshots.map(({ alive, narrowed, branchings, basis }): Snapshot => ({
    alive: aliveBits(unpackRising(alive), columns),
    narrowed: Int32Array.from(unpackIntegers(narrowed)),
    branchings,
    basis: basis && unpackBasis(basis, codes),
  }));
  return packed.nodes.map(({ from, decisions, bound, estimate, parentValue, transcript }) => ({
    from: snapshots[from],
    decisions,
    bound: bound ?? -Infinity,
    estimate: estimate ?? -Infinity,
    parentValue: parentValue ?? undefined,
    transcript: transcripts[transcript ?? -1],
  }));
}

function placeIn<Item>(places: Map<Item, number>, item: Item): number {
  if (!places.has(item)) places.set(item, places.size);
  return places.get(item)!;
}

/** Steepest-edge weights only steer, so they are kept to a quarter of a binary order, from 2^-8 up. */
const WEIGHT = { steps: 4, least: -32, most: 300 };

function packBasis(
  { core, rows, status, weight }: Basis,
  places: Map<string, number>,
): PackedBasis {
  const { steps, least, most } = WEIGHT;
  const variables = Int32Array.from(status, (own, at) => {
    const order = Math.min(Math.max(Math.round(steps * Math.log2(weight[at])) || 0, least), most);
    return own + 1 + (own === BASIC ? 3 * (order - least) : 0);
  });
  return {
    core: packRising(core),
    rows: packIntegers(rows.map((code) => placeIn(places, code))),
    variables: packIntegers(variables),
  };
}

function unpackBasis(packed: PackedBasis, codes: string[]): Basis {
  const { steps, least } = WEIGHT;
  const variables = unpackIntegers(packed.variables);
  const status = Int8Array.from(variables, (value) => value % 3 - 1);
  return {
    core: unpackRising(packed.core),
    rows: unpackIntegers(packed.rows).map((place) => codes[place]),
    status,
    weight: Float32Array.from(
      variables,
      (value, at) => status[at] === BASIC ? 2 ** ((Math.floor(value / 3) + least) / steps) : 1,
    ),
  };
}
