/** A batch in the test's own process, whose backend the test can stand in front of. */
import type { Backend } from "../../lib/batch/backend.ts";
import { localBackend } from "../../lib/batch/local_backend.ts";
import { readerMark } from "../../lib/batch/reader_mark.ts";
import { runBatch } from "../../lib/batch/run_batch.ts";
import type { JobPool } from "../../lib/runtime/jobs/job.ts";
import { openPool } from "../../pipelines/run_jobs.ts";
import type { Scratch } from "./support.ts";

/** Starting a thread costs more than any of these batches, so they share one. */
const shared = openPool({ size: 1 });

const reader = readerMark();

export function test(name: string, fn: () => Promise<void>) {
  Deno.test({ name, fn, sanitizeOps: false, sanitizeResources: false });
}

export async function runHere(
  scratch: Pick<Scratch, "path">,
  {
    goal = "run",
    target,
    threads = shared,
    wrap = () => ({}),
    out = "out",
    signal = new AbortController().signal,
    continues,
    turnSeconds,
    ...options
  }: {
    goal?: "run" | "reduce";
    target?: "tsplib" | "tour";
    threads?: JobPool;
    wrap?: (backend: Backend) => Partial<Backend>;
    out?: string;
    continues?: boolean;
    turnSeconds?: number;
    signal?: AbortSignal;
    [option: string]: unknown;
  } = {},
) {
  const task = { goal, continues, turnSeconds, options: { timeLimit: 60, ...options } };
  const failures: string[] = [];
  const backend = localBackend(task, threads);
  if (threads === shared) backend.close = () => {};
  const { tally } = await runBatch({
    directory: scratch.path("in"),
    out: scratch.path(out),
    task,
    reader,
    exports: { targets: target ? [target] : [] },
    backend: { ...backend, ...wrap(backend) },
    signal,
    onFailure: (message) => failures.push(message),
  });
  return { ...tally, failures, counts: [tally.computed, tally.unchanged, tally.failed] };
}
