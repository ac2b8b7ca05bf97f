import { identify, type JobInput, type JobPool, type Task } from "../runtime/jobs/job.ts";
import { isData } from "../runtime/output.ts";
import type { Backend } from "./backend.ts";
import { failedResult, type Result } from "./result.ts";

/** Instances in flight for each thread: those sent ahead to it, and those being written. */
const WINDOW = 16;

/** The result of the job's one instance, if it has just one. Rejects if the thread dies. */
export async function resultOf(
  pool: JobPool,
  task: Task,
  input: JobInput,
): Promise<Result | undefined> {
  const replies = pool.run({ kind: { pipeline: "batch", ...task }, input, single: true });
  for (const part of (await Array.fromAsync(replies)).flat()) {
    if (!isData(part) && part.kind === "item") return part.value as Result;
  }
}

/** Solves a batch's instances on this machine. A thread's death is that instance's error. */
export function localBackend(task: Task, pool: JobPool): Backend {
  let stopped = false;

  async function solve(input: JobInput): Promise<Result | undefined> {
    const result = await resultOf(pool, task, input)
      .catch((death) => failedResult(identify(input), "worker", death));
    return stopped && result?.status === "partial" ? { ...result, interrupted: true } : result;
  }

  return {
    window: WINDOW * pool.options.size,
    ready: () => pool.ready(),
    solve: async (record, ms) => (await solve({ record, ms, fresh: true }))!,
    solveFile: (source) => solve({ source }),
    stop(): void {
      stopped = true;
      pool.stop();
    },
    close: () => pool.close(),
  };
}
