/** Seeded small instances of many kinds, as plain matrices with `null` for a missing arc. */
import { buildInstance } from "../../lib/formats/instance/build_instance.ts";
import { withConstraints } from "../../lib/formats/instance/with_constraints.ts";
import { Deadline } from "../../lib/model/deadline.ts";
import { toSparse } from "../../lib/model/graph.ts";
import { Random } from "../../lib/model/random.ts";
import { complete } from "../../lib/model/resumable.ts";
import { WORK_LIMITS } from "../../lib/solver/parameters.ts";
import {
  addClassification,
  addEnumeration,
  addLower,
  addReduction,
  addUpper,
} from "../../lib/solver/policy/steps/steps.ts";
import { Workspace } from "../../lib/solver/policy/strategies/workspace.ts";

const KINDS = {
  ties: (random) => () => random.below(3),
  negative: (random) => () => random.below(21) - 10,
  wide: (random) => () => random.below(1e6),
  huge: (random) => () => 2 ** 42 * (random.below(6) - 2) + random.below(3),
  /** Points on a coarse grid, so that some cities are twins and subtours are cheap. */
  planar(random, n) {
    const points = Array.from({ length: n }, () => [random.below(5), random.below(5)]);
    return (i, j) =>
      3 * Math.abs(points[i][0] - points[j][0]) +
      (points[i][1] > points[j][1] ? 5 : 2) * Math.abs(points[i][1] - points[j][1]);
  },
  /** A few kinds of city, with costs that need not obey the triangle inequality. */
  families(random, n) {
    const kinds = 2 + random.below(n),
      kindOf = Array.from({ length: n }, () => random.below(kinds));
    const costs = Array.from({ length: kinds * kinds }, () => random.below(30));
    const cost = (a, b) => costs[a * kinds + b];
    return (i, j, symmetric) =>
      cost(...[kindOf[i], kindOf[j]].sort((a, b) => symmetric ? a - b : 0));
  },
  /** Three clusters with noise, where the LP is often fractional. */
  clusters: (random) => (i, j) => (i % 3 === j % 3 ? 0 : 12) + random.below(14),
};

export function makeCase(seed, fewest, most) {
  const random = new Random(seed), n = fewest + random.below(most - fewest + 1);
  const kind = Object.keys(KINDS)[random.below(7)], cost = KINDS[kind](random, n);
  const missing = [0, 0, 0.2, 0.55][random.below(4)], symmetric = random.below(4) === 0;
  const matrix = Array.from({ length: n }, () => Array(n).fill(null));
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < (symmetric ? i : n); j++) {
      if (i !== j && random.fraction() >= missing) matrix[i][j] = cost(i, j, symmetric);
      if (symmetric) matrix[j][i] = matrix[i][j];
    }
  }
  const within = [0, 0, 1, 4][random.below(4)], sparse = random.below(2) === 0;
  const found = { seed, n, matrix, within, sparse, fixed: [] };
  if (random.below(5) === 0) found.start = random.below(n);
  if (random.below(5) === 0) found.end = random.below(n);
  if (symmetric && n > 3 && kind !== "huge" && random.below(3) === 0) found.fixed = [[0, 2]];
  return found;
}

/** A case that asks for a plain tour. */
export function closedCase(seed, fewest, most) {
  return { ...makeCase(seed, fewest, most), start: undefined, end: undefined, fixed: [] };
}

/** A case with some of `force`, `forbid` and `path`, which now and then contradict each other. */
export function constrainedCase(seed, fewest, most) {
  const found = makeCase(seed, fewest, most);
  const { n } = found;
  const random = new Random(seed + 1e9);
  const draw = () => {
    const tail = random.below(n);
    return [tail, (tail + 1 + random.below(n - 1)) % n];
  };
  const arcs = (counts) => Array.from({ length: n > 1 ? counts[random.below(5)] : 0 }, draw);
  const force = arcs([0, 0, 1, 1, 3]);
  const forbid = arcs([0, 0, 1, 2, 4]);
  if (random.below(2) === 0) forbid.push(...forbid.map((arc) => arc.toReversed()));
  const closed = found.start !== undefined && found.start === found.end;
  return { ...found, force, forbid, path: !closed && random.below(3) === 0 };
}

export function graphOf({ n, matrix, sparse }) {
  const graph = { kind: "dense", n, cost: Float64Array.from(matrix.flat(), (c) => c ?? Infinity) };
  return sparse ? toSparse(graph) : graph;
}

export function recordOf(found) {
  const { start, end, fixed } = found, raw = { graph: graphOf(found), fixed, undirected: true };
  const built = buildInstance(raw, { start, end });
  const record = { format: 1, name: `case ${found.seed}`, source: "-", status: "ok", metrics: {} };
  return withConstraints({ ...record, ...built }, found);
}

export const TO_REDUCE = [addLower, addUpper, addReduction];
export const TO_CLASSIFY = [...TO_REDUCE, addClassification];
export const ALL_STEPS = [...TO_CLASSIFY, addEnumeration];

/** `options.limits` replaces some of the work limits, and `options.counters` sums the steps' own. */
export async function solve(record, plan, options, deadline = () => new Deadline()) {
  const limits = { ...WORK_LIMITS, ...options.limits };
  const workspace = new Workspace(), { counters = {} } = options;
  for (const step of plan) {
    if (record.status === "infeasible") break;
    const context = { deadline: deadline(step), workspace, limits, watch() {} };
    const counted = await complete(step(record, options, context));
    for (const name in counted) counters[name] = (counters[name] ?? 0) + counted[name];
  }
  return record;
}

/** A deadline that passes at a given look at the clock. */
export class Fuse extends Deadline {
  constructor(looks) {
    super();
    this.looks = looks;
  }

  remaining() {
    return this.looks-- > 0 ? 1000 : 0;
  }
}
