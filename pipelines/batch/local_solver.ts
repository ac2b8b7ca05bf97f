import { failedResult, type Result } from "../../lib/batch/result.ts";
import type { BatchTask, Solver } from "../../lib/batch/task.ts";
import type { InstanceRecord } from "../../lib/model/record.ts";
import { WorkerPool, type WorkerPoolOptions } from "../../lib/runtime/worker_pool.ts";
import { standIn } from "./source_file.ts";
import type { ThreadJob } from "./thread.ts";

/** Instances in flight for each thread: those sent ahead to it, and those being written. */
const WINDOW = 16;

/** Threads that run a batch's chain. They start as jobs call for them. */
export class Threads {
  readonly pool: WorkerPool<ThreadJob, Result | undefined>;

  constructor(options: WorkerPoolOptions, entry = new URL("./thread.ts", import.meta.url)) {
    this.pool = new WorkerPool(entry, options);
  }

  /** Rejects if the thread dies or runs out of memory. */
  async run(job: ThreadJob): Promise<Result | undefined> {
    const [result] = await Array.fromAsync(this.pool.run(job));
    return result;
  }
}

/** Solves a batch's instances on this machine. A thread's death is that instance's error. */
export function localSolver(task: BatchTask, threads: Threads): Solver {
  const died = (record: InstanceRecord, death: unknown) => failedResult(record, "worker", death);
  return {
    window: WINDOW * threads.pool.options.size,
    ready: () => threads.pool.ready(),
    solve: (record, ms) =>
      threads.run({ ...task, record, ms }).then(
        (result) => result!,
        (death) => died(record, death),
      ),
    solveFile: (path) =>
      threads.run({ ...task, path }).catch(async (death) => died(await standIn(path), death)),
    close: () => threads.pool.close(),
  };
}
