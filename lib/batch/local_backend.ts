import { identify, type JobInput, type JobPool } from "../runtime/jobs/job.ts";
import { isData } from "../runtime/output.ts";
import type { Backend } from "./backend.ts";
import { failedResult, type Result } from "./result.ts";
import { type BatchTask, withLimit } from "./task.ts";

/** Instances in flight for each thread: those sent ahead to it, and those being written. */
const WINDOW = 16;

/** The result of the job's one instance, if it has just one. Rejects if the thread dies. */
export async function resultOf(
  pool: JobPool,
  { goal, options, turnSeconds }: BatchTask,
  input: JobInput,
): Promise<Result | undefined> {
  const replies = pool.run({
    kind: { pipeline: "batch", goal, options },
    input,
    single: true,
    turnSeconds,
  });
  for (const part of (await Array.fromAsync(replies)).flat()) {
    if (!isData(part) && part.kind === "item") return part.value as Result;
  }
}

/** Solves a batch's instances on this machine. A thread's death is that instance's error. */
export function localBackend(task: BatchTask, pool: JobPool): Backend {
  let stopped = false;

  async function solve(input: JobInput, seconds?: number): Promise<Result | undefined> {
    const result = await resultOf(pool, withLimit(task, seconds), input)
      .catch((death) => failedResult(identify(input), "worker", death));
    return stopped && result?.status === "partial" ? { ...result, interrupted: true } : result;
  }

  return {
    window: WINDOW * pool.options.size,
    ready: () => pool.ready(),
    solve: async (record, ms, _id, seconds) => (await solve({ record, ms, fresh: true }, seconds))!,
    solveFile: (source, seconds) => solve({ source }, seconds),
    stop(): void {
      stopped = true;
      pool.stop();
    },
    close: () => pool.close(),
  };
}
