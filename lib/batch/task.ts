import type { ReadOptions } from "../formats/shared/raw_instance.ts";
import type { InstanceRecord } from "../model/record.ts";
import type { Goal, StageOptions } from "../runtime/stage.ts";
import { hashOf } from "./fingerprint.ts";
import type { Result } from "./result.ts";

/** What a batch asks of each instance. */
export interface BatchTask {
  goal: Goal;
  options: ReadOptions & StageOptions & { timeLimit: number };
}

/** Where a batch's instances are solved: in this machine's threads, or through a queue. */
export interface Solver {
  /** The most instances to have in flight. */
  readonly window: number;
  /** Resolves when there is room for another instance. */
  ready(): Promise<void>;
  /**
   * Solves a record that took `ms` to read. `id` is the same just when the work is. A worker's
   * failure is a result; a rejection means that the batch cannot go on.
   */
  solve(record: InstanceRecord, ms: number, id: string): Promise<Result>;
  /** Reads a file and solves it, unless it holds several instances. Only this machine can. */
  solveFile?(path: string): Promise<Result | undefined>;
  /** Gives up whatever is in flight. */
  close(): Promise<void> | void;
}

/** A hash of all that shapes a result other than the instance and the time limit. */
export function optionsHash({ goal, options }: BatchTask): string {
  const given = Object.entries(options)
    .filter(([key, value]) => key !== "timeLimit" && value !== undefined)
    .sort(([a], [b]) => a < b ? -1 : 1);
  return hashOf([JSON.stringify([goal, given])]).slice(0, 32);
}
