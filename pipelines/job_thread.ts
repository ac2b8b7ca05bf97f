/** A worker thread of `run_jobs.ts`. */
import { serve } from "../lib/runtime/serve.ts";
import { doJob } from "./job.ts";
import { Outbox } from "./outbox.ts";
import type { Input, Part, Task } from "./task.ts";

serve<{ task: Task; input: Input }, Part[]>(async ({ task, input }, emit) => {
  const out = new Outbox(emit);
  await doJob(task, input, out);
  return out.take();
});
