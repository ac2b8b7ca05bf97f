import type { JobPool } from "../lib/runtime/jobs/job.ts";
import { WorkerPool } from "../lib/runtime/threads/worker_pool.ts";

/** Threads that run a chain of this folder. They start as jobs call for them. */
export function openPool(options: JobPool["options"]): JobPool {
  return new WorkerPool(new URL("./thread.ts", import.meta.url), options);
}
