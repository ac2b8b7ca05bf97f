/** A batch of `in` into `out`, on the thread that dies. */
import { Threads } from "../../pipelines/batch/local_solver.ts";
import { runHere } from "./run_here.ts";

const threads = new Threads({ size: 1 }, new URL("./fatal_thread.ts", import.meta.url));
await runHere({ path: (file) => file }, { threads });
