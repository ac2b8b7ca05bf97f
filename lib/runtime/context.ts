/** What travels with a record from stage to stage, and is no part of its line. */
import { type Budget, notedBudget } from "../model/budget.ts";
import type { Graph } from "../model/graph.ts";
import type { Helpers } from "../model/helpers.ts";
import type { Naming } from "../model/option_name.ts";
import type { InstanceRecord } from "../model/record.ts";
import type { Workspace } from "../solver/policy/strategies/workspace.ts";
import { type ControlOptions, DEFAULT_SECONDS, type StepName } from "./options.ts";
import type { Outcome } from "./output.ts";
import type { Turn } from "./turn.ts";

/** The part of an `AbortSignal` that can be polled. A worker thread's signal has no more. */
export type PolledSignal = Pick<AbortSignal, "aborted">;

export interface Context extends Pick<ControlOptions, "onProgress" | "threads">, Naming {
  /** Absent until a time limit is given. */
  limitMs?: number;
  spentMs: number;
  signal?: PolledSignal;
  /** In a pool's thread, the helpers that the pool has to give. They replace `threads`. */
  helpers?: Helpers;
  /** Once it is over, no further step runs. */
  turn?: Turn;
  workspace?: Workspace;
  /** For an export, the graph before any stage dropped arcs from it. */
  whole?: Graph;
  /** The steps that the latest stages have run, and their options as JSON. */
  history?: { steps: StepName[]; options: string };
  /** In a command, where the stages note their work and their warnings. */
  outcome?: Outcome;
  /** Called by the chain's last stage, once all the record's output has been read. */
  onWritten?(): void;
}

/**
 * The key is the record's `metrics` object and not the record, so that a user's stage that passes on
 * `{ ...record }` keeps the context.
 */
const contexts = new WeakMap<InstanceRecord["metrics"], Context>();

/** The record's context. After `structuredClone`, only its budget is left. */
export function contextOf({ metrics }: InstanceRecord): Context {
  return contexts.get(metrics) ?? { spentMs: 0, ...notedBudget(metrics) };
}

/** Gives the record this context. It gets new `metrics` too, so that its copies keep their own. */
export function setContext(record: InstanceRecord, context: Context): Context {
  contexts.set(record.metrics = { ...record.metrics }, context);
  return context;
}

/** The context's budget, with the default limit if none was given. */
export function budgetOf({ limitMs = 1000 * DEFAULT_SECONDS, spentMs }: Context): Budget {
  return { limitMs, spentMs };
}
