/** `worker`: solves a queue's jobs in this machine's threads, so that its locks stay renewed. */
import { work, type WorkOptions } from "../../lib/batch/queue/worker.ts";
import { Threads } from "./local_solver.ts";

/** Works until the signal is aborted. Rejects if Redis cannot be reached at the start. */
export async function serveQueue(options: WorkOptions): Promise<void> {
  const threads = new Threads({ size: options.concurrency });
  try {
    await work(options, async (job) => (await threads.run(job))!);
  } finally {
    threads.pool.close();
  }
}
