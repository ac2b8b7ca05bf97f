import type { Task } from "../runtime/jobs/job.ts";
import { hashOf } from "./fingerprint.ts";

/** What a batch asks of each instance. The time limit is spelt out, as a rerun compares it. */
export type BatchTask = Task & {
  options: { timeLimit: number };
  /** Give each `partial` record one more time limit. */
  continues?: boolean;
  /** How often a long search is stored. */
  turnSeconds?: number;
};

/** The task with another time limit. */
export function withLimit(task: BatchTask, timeLimit = task.options.timeLimit): BatchTask {
  return { ...task, options: { ...task.options, timeLimit } };
}

/** A hash of all that shapes a result other than the instance and the time limit. */
export function optionsHash({ goal, options }: BatchTask): string {
  const given = Object.entries(options)
    .filter(([key, value]) => key !== "timeLimit" && value !== undefined)
    .sort(([a], [b]) => a < b ? -1 : 1);
  return hashOf([JSON.stringify([goal, given])]).slice(0, 32);
}
