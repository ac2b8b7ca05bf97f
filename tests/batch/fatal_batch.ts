/** A batch of `in` into `out`, on the thread that dies. */
import { WorkerPool } from "../../lib/runtime/threads/worker_pool.ts";
import { runHere } from "./run_here.ts";

const threads = new WorkerPool(new URL("./fatal_thread.ts", import.meta.url), { size: 1 });
await runHere({ path: (file) => file }, { threads });
