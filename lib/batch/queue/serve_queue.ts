/** `worker`: solves a queue's jobs in threads, so that their locks stay renewed. */
import { identify, type JobPool } from "../../runtime/jobs/job.ts";
import { resultOf } from "../local_backend.ts";
import { failedResult } from "../result.ts";
import { work, type WorkOptions } from "./worker.ts";

/** Works until the signal is aborted, and closes the pool. Rejects if Redis cannot be reached. */
export async function serveQueue(
  pool: JobPool,
  options: Omit<WorkOptions, "concurrency">,
): Promise<void> {
  try {
    await work(
      { ...options, concurrency: pool.options.size },
      async ({ goal, options, ...job }) => {
        const bytes = new TextEncoder().encode(job.record);
        const input = { source: "queue", line: 1, index: 0, bytes, ms: job.ms };
        return await resultOf(pool, { goal, options, input }) ??
          failedResult(identify(input), "parse", "expected one record, found more");
      },
    );
  } finally {
    pool.close();
  }
}
