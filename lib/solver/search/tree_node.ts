/**
 * A node of branch and cut, as it waits for its visit. It is plain data, with each row named by its
 * code, so that it can be visited on another thread or in a later run.
 */
import type { SplitStep, Step } from "../../model/certificate.ts";
import type { Arc } from "../../model/graph.ts";
import type { WarmStart } from "../lp/simplex_run.ts";

/** What sets a child apart from its parent: narrower bounds on a column, or a row. */
export type Decision<Row = string> = { column: number; lower: number; upper: number } | {
  row: Row;
};

/** A `WarmStart` whose rows are codes. */
export type Basis = Omit<WarmStart, "rows"> & { rows: string[] };

/** A node as its visit left it. Its children share it. */
export interface Snapshot {
  /** A bit for each column that it allows. */
  alive: Int32Array;
  /** Column, lower bound and upper bound, for each of those whose bounds were narrowed. */
  narrowed: Int32Array;
  /** The rows of the branchings above it. */
  branchings: string[];
  /** Nearly all of its memory, and only saves time. Without it, a visit starts from the root's. */
  basis?: Basis;
}

/**
 * A side of a split in a proof: a branching's `first` side or its other; the tours that use one of
 * some columns, which a covering row of that version asked for; or those that lack one of some edges.
 */
export type ProofSide =
  | { decision: Decision; first: boolean }
  | { covering: number; columns: string }
  | { lacking: Arc[] };

/** What a certificate says of a node. */
export interface Transcript {
  steps: Step[];
  /** The sides of splits that lead to it. */
  path: ProofSide[];
  /** The split after its steps, and its children: the side of "at most", and then the other. */
  split?: { step: SplitStep; sides: Transcript[] };
}

export interface TreeNode {
  transcript?: Transcript;
  from: Snapshot;
  decisions: Decision[];
  /** No tour of the node costs less. */
  bound: number;
  /** A guess at its LP's value. */
  estimate: number;
  /** The value of the LP that was split to make it. */
  parentValue?: number;
}

/** A bit for each of these columns, of so many. */
export function aliveBits(columns: Iterable<number>, count: number): Int32Array {
  const alive = new Int32Array((count + 31) >> 5);
  for (const column of columns) alive[column >> 5] |= 1 << column;
  return alive;
}

/** The columns whose bits are set, in rising order. */
export function aliveColumns(alive: Int32Array): Int32Array {
  const columns: number[] = [];
  for (let word = 0; word < alive.length; word++) {
    for (let bits = alive[word]; bits !== 0; bits &= bits - 1) {
      columns.push(32 * word + 31 - Math.clz32(bits & -bits));
    }
  }
  return Int32Array.from(columns);
}

/** The bits of the columns that some of the nodes allow. There must be a node. */
export function unionOf(nodes: TreeNode[]): Int32Array {
  const union = new Int32Array(nodes[0].from.alive.length);
  for (const alive of new Set(nodes.map(({ from }) => from.alive))) {
    for (let word = 0; word < union.length; word++) union[word] |= alive[word];
  }
  return union;
}
