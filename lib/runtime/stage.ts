/** The one place where a solving step gets its timing, its deadline and its error capture. */
import { Deadline } from "../model/deadline.ts";
import type { Counters, Instance, InstanceRecord, StageName } from "../model/record.ts";
import { complete } from "../model/resumable.ts";
import type { SolveOptions } from "../solver/policy/options.ts";
import type { SolveStep } from "../solver/policy/step.ts";
import { Workspace } from "../solver/policy/workspace.ts";
import * as steps from "../solver/policy/steps.ts";
import { type Metrics, roundMs, type Work } from "./metrics.ts";

/** Choices for a stage and for the stages before it. */
export interface StageOptions extends SolveOptions {
  /** Busy seconds for each instance, over all its stages. Default: an earlier stage's, or 60. */
  timeLimit?: number;
}

/** How far to take a record. Only `run` has both `classify` and `enumerate`. */
export type Goal = StageName | "run";

/** Called whenever a step looks at the clock, which is often, while timers cannot fire. */
export type Pulse = () => void;

type SolveStage = Exclude<StageName, "parse">;

const STEPS: Record<SolveStage, SolveStep> = {
  lower: steps.addLower,
  upper: steps.addUpper,
  reduce: steps.addReduction,
  classify: steps.addClassification,
  enumerate: steps.addEnumeration,
};

const PLANS: Record<Goal, SolveStage[]> = {
  parse: [],
  lower: ["lower"],
  upper: ["lower", "upper"],
  reduce: ["lower", "upper", "reduce"],
  classify: ["lower", "upper", "reduce", "classify"],
  enumerate: ["lower", "upper", "reduce", "enumerate"],
  run: ["lower", "upper", "reduce", "classify", "enumerate"],
};

/** The time limit of each record in this thread, and the busy time spent on it. */
const budgets = new WeakMap<InstanceRecord, { seconds: number; spentMs: number }>();

function budgetOf(record: InstanceRecord): { seconds: number; spentMs: number } {
  if (!budgets.has(record)) budgets.set(record, { seconds: 60, spentMs: 0 });
  return budgets.get(record)!;
}

/** Counts busy time from outside the solving stages against the record's limit. */
export function charge(record: InstanceRecord, ms: number): void {
  budgetOf(record).spentMs += ms;
}

/** A deadline that keeps the thread's owner informed, and that does not count time held up. */
export class BusyDeadline extends Deadline {
  readonly #end: number;
  readonly #onLook?: () => void;
  #heldMs = 0;

  constructor(seconds: number, onLook?: () => void) {
    super();
    this.#end = performance.now() + 1000 * seconds;
    this.#onLook = onLook;
  }

  /** The time on a clock that stands still while the work is held up. */
  now(): number {
    return performance.now() - this.#heldMs;
  }

  override remaining(): number {
    this.#onLook?.();
    return Math.max(0, (this.#end - this.now()) / 1000);
  }

  /** Takes off the clock a time that was spent waiting for a reader. */
  excuse(ms: number): void {
    this.#heldMs += ms;
  }
}

/** The deadline for what is left of the record's time. */
export function deadlineFor(record: InstanceRecord, pulse?: Pulse): BusyDeadline {
  const { seconds, spentMs } = budgetOf(record);
  return new BusyDeadline(seconds - spentMs / 1000, pulse);
}

/**
 * Runs `step` as the stage `name`, on what is left of the record's time. A record that has failed
 * or has no tour is left alone. If the step throws, the record gets the status `error`.
 */
export async function runStep(
  record: InstanceRecord,
  name: SolveStage,
  step: (record: Instance, deadline: BusyDeadline) => Promise<Counters | undefined>,
  { timeLimit, pulse }: { timeLimit?: number; pulse?: Pulse },
): Promise<Work> {
  if (record.status === "error" || record.status === "infeasible") return {};
  const budget = budgetOf(record);
  budget.seconds = timeLimit ?? budget.seconds;
  const deadline = deadlineFor(record, pulse), start = deadline.now();
  let counters: Counters | undefined = {};
  try {
    counters = await step(record as Instance, deadline);
  } catch (error) {
    fail(record, name, error);
  }
  const ms = deadline.now() - start;
  budget.spentMs += ms;
  return counters ? { [name]: record.metrics[name] = { ms: roundMs(ms), ...counters } } : {};
}

/** Marks the record as failed in `stage`. What it had is kept. */
export function fail(record: InstanceRecord, stage: string, error: unknown): InstanceRecord {
  record.status = "error";
  record.error = { stage, message: error instanceof Error ? error.message : String(error) };
  return record;
}

/** Adds to the record, in place, all that it lacks up to `goal`. Resolves to the work done. */
export async function advance(
  record: InstanceRecord,
  goal: Goal,
  options: StageOptions = {},
  pulse?: Pulse,
): Promise<Work> {
  const work: Work = {}, clock = { timeLimit: options.timeLimit, pulse };
  const workspace = new Workspace();
  for (const name of PLANS[goal]) {
    const step = (instance: Instance, deadline: Deadline) =>
      complete(STEPS[name](instance, options, { deadline, workspace, watch() {} }));
    Object.assign(work, await runStep(record, name, step, clock));
  }
  return work;
}

/** {@link advance} as a stream stage. It works on a record only when the next one is wanted. */
export function stage(
  goal: Goal,
  options: StageOptions = {},
  metrics?: Metrics,
): TransformStream<InstanceRecord, InstanceRecord> {
  const last = PLANS[goal].at(-1) ?? "parse";
  let readyAt = 0;
  return new TransformStream({
    async transform(record, output): Promise<void> {
      metrics?.block(last, performance.now() - readyAt);
      const work = await advance(record, goal, options);
      metrics?.add(work);
      output.enqueue(record);
      readyAt = performance.now();
    },
  }, {
    // The size is asked as a record arrives, which is the only sign that one is waiting.
    size(): number {
      readyAt = performance.now();
      return 1;
    },
  });
}
