/** The stages as plain functions, for one instance at a time. None changes its argument. */
import { buildInstance } from "../lib/formats/instance/build_instance.ts";
import { eachArc } from "../lib/formats/shared/each_arc.ts";
import { arcClasses, type KeptClass } from "../lib/formats/export/arc_classes.ts";
import { unexpected } from "../lib/formats/shared/input_error.ts";
import { checkCities } from "../lib/formats/shared/limits.ts";
import type { ReadOptions } from "../lib/formats/shared/raw_instance.ts";
import { recordChunks } from "../lib/formats/record/write_record.ts";
import { isClosingArc, shownCost } from "../lib/model/input.ts";
import { FORMAT, type Instance, type InstanceRecord } from "../lib/model/record.ts";
import { isPause } from "../lib/model/resumable.ts";
import { eachTour } from "../lib/solver/policy/steps.ts";
import { advance, deadlineFor, type Goal, type StageOptions } from "../lib/runtime/stage.ts";
import { Workspace } from "../lib/solver/policy/workspace.ts";

export interface MatrixOptions extends Pick<ReadOptions, "noArc" | "decimals" | "start" | "end"> {
  /** Default "matrix". */
  name?: string;
  /** A name for each city. */
  labels?: string[];
}

export interface SolveOneOptions extends StageOptions {
  /** The last stage, named as its command. Default "run", which is all of them. */
  through?: Goal;
}

/** An arc that is not known to be fat, with its cost in the input's units. */
export interface KeptArc {
  from: number;
  to: number;
  cost: number;
  class: KeptClass;
}

/**
 * The instance with these rows of costs. `null` and `Infinity` mean no arc, and the diagonal is
 * ignored. Throws an Error that names the place if the matrix is not square or holds anything else.
 */
export function fromMatrix(
  rows: readonly ArrayLike<number | null>[],
  { name = "matrix", labels, ...options }: MatrixOptions = {},
): Instance {
  const n = rows.length;
  checkCities(n, "dense");
  if (labels && labels.length !== n) throw unexpected(`${n} labels`, labels.length);
  const cost = new Float64Array(n * n);
  for (let tail = 0; tail < n; tail++) {
    const row = rows[tail];
    if (row?.length !== n) throw unexpected(`${n} costs in row ${tail}`, row?.length);
    for (let head = 0; head < n; head++) {
      const value = tail === head || row[head] === null ? Infinity : row[head];
      if (typeof value === "number" && value > -Infinity) cost[tail * n + head] = value;
      else throw unexpected(`a cost in row ${tail}, column ${head}`, value);
    }
  }
  const built = buildInstance({ labels, graph: { kind: "dense", n, cost } }, options);
  return { format: FORMAT, name, source: "-", status: "ok", ...built, metrics: {} };
}

/** A new record with all that this one lacks. A stage that fails gives it the status `error`. */
export async function solve(
  record: InstanceRecord,
  options: SolveOneOptions = {},
): Promise<InstanceRecord> {
  const { graph, ...fields } = record, copy = { ...structuredClone(fields), ...graph && { graph } };
  await advance(copy, options.through ?? "run", options);
  return copy;
}

/**
 * Every optimal tour, each found when it is asked for; `maxTours` has no default here. Throws if a
 * stage fails, or if the time runs out before the last tour. The caller's time is not counted.
 */
export async function* tours(
  record: InstanceRecord,
  options: StageOptions = {},
): AsyncGenerator<number[]> {
  const reduced = await solve(record, { ...options, through: "reduce" });
  if (reduced.error) throw new Error(reduced.error.message);
  if (reduced.status === "infeasible") return;
  const deadline = deadlineFor(reduced), unlimited = { maxTours: Infinity, ...options };
  const context = { deadline, workspace: new Workspace(), watch(): void {} };
  for (const tour of eachTour(reduced as Instance, unlimited, context)) {
    if (isPause(tour)) await tour;
    else {
      const offered = performance.now();
      yield tour;
      deadline.excuse(performance.now() - offered);
    }
  }
  if (deadline.expired) throw new Error("the time limit struck before every tour was found");
}

/** The arcs that are not known to be fat, by tail and then by head. */
export function* keptArcs(record: InstanceRecord): Generator<KeptArc> {
  if (record.error) throw new Error(record.error.message);
  const { graph, input } = record as Instance, classOf = arcClasses(record as Instance);
  for (const [from, to, cost] of eachArc(graph)) {
    if (isClosingArc(input, from, to)) continue;
    yield { from, to, cost: shownCost(input, from, to, cost), class: classOf(from, to) };
  }
}

/** The record as the commands write it, newline included. */
export function toJsonLine(record: InstanceRecord): string {
  return [...recordChunks(record)].join("");
}
