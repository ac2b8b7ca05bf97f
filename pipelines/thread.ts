/** A worker thread: one open chain, and the jobs that its pool sends. */
import type { ChainRunner } from "../lib/runtime/jobs/chain_runner.ts";
import type { Job } from "../lib/runtime/jobs/job.ts";
import type { Part } from "../lib/runtime/output.ts";
import type { Progress } from "../lib/runtime/progress.ts";
import { serve } from "../lib/runtime/threads/serve.ts";
import { openChain } from "./open_chain.ts";

let chain: ChainRunner | undefined;

serve<Job, Part[], Progress>(async (job, pool) => {
  chain ??= await openChain(job.pipeline);
  return await chain.run(job, pool);
});
