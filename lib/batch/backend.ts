import type { InstanceRecord } from "../model/record.ts";
import type { Result } from "./result.ts";

/** Where a batch's instances are solved: in this machine's threads, or through a queue. */
export interface Backend {
  /** The most instances to have in flight. */
  readonly window: number;
  /** Resolves when there is room for another instance. */
  ready(): Promise<void>;
  /**
   * Solves a record that took `ms` to read. `id` is the same if and only if the work is. A worker's
   * failure is a result; a rejection means that the batch cannot go on. `seconds` replaces the
   * task's time limit.
   */
  solve(record: InstanceRecord, ms: number, id: string, seconds?: number): Promise<Result>;
  /** Reads a file and solves it, unless it holds several instances. Only this machine can. */
  solveFile?(path: string, seconds?: number): Promise<Result | undefined>;
  /** Has the instances in flight end soon, with what is proved of them. Only this machine can. */
  stop?(): void;
  /** Gives up whatever is in flight. */
  close(): Promise<void> | void;
}
