/** A worker thread. It runs the jobs that its pool sends. */
import { ChainRunner } from "../lib/runtime/jobs/chain_runner.ts";
import type { Job } from "../lib/runtime/jobs/job.ts";
import type { Part } from "../lib/runtime/output.ts";
import type { Progress } from "../lib/runtime/progress.ts";
import { serve } from "../lib/runtime/threads/serve.ts";
import { chainFor } from "./chains.ts";

const runner = new ChainRunner(chainFor);

serve<Job, Part[], Progress>((job, pool) => runner.run(job, pool));
