/** The main thread's chain: paths, to jobs, to the output of a chain that runs on each. */
import { mayWait } from "../lib/runtime/files/file_info.ts";
import type { JobInput, JobKind, JobPool } from "../lib/runtime/jobs/job.ts";
import { type JobInputOptions, jobInputs } from "../lib/runtime/jobs/job_inputs.ts";
import { lookAhead } from "../lib/runtime/jobs/look_ahead.ts";
import type { Part } from "../lib/runtime/output.ts";
import { WorkerPool } from "../lib/runtime/threads/worker_pool.ts";
import { inThisThread, inWorkers } from "../lib/stages/in_workers.ts";
import { chainFor } from "./chains.ts";

export interface RunOptions extends JobInputOptions {
  pool: JobPool["options"];
  /** Jobs in flight for each worker. The default lets the others work on past a slow instance. */
  window?: number;
  /** Told how long the source waited for room. */
  onBlocked?(ms: number): void;
  /** Called many times a second while workers run, whether or not they have news. */
  onTick?(): void;
}

/** How long the first instance from a pipe waits to learn whether it is the only one. */
const LOOK_AHEAD_MS = 25;
const TICK_MS = 50;

/** Threads that run the chains of `chains.ts`. They start as jobs call for them. */
export function openPool(options: JobPool["options"]): JobPool {
  return new WorkerPool(new URL("./thread.ts", import.meta.url), options);
}

/** The output of every instance under `paths`, in order. The pool's size does not change it. */
export async function* runJobs(
  job: JobKind,
  paths: string[],
  { pool: sizes, window = 64, onBlocked, onTick, ...reading }: RunOptions,
): AsyncGenerator<Part[]> {
  const { signal } = reading;
  const waitMs = paths.some(mayWait) ? LOOK_AHEAD_MS : undefined;
  const { only, all } = await lookAhead(jobInputs(paths, job.options, reading), waitMs);
  const inputs = ReadableStream.from(timed(all, onBlocked));
  // The checker never pauses, so only in a thread can it learn of a signal.
  if (only && isSmall(only, job) && job.pipeline !== "verify") {
    const control = { signal, onProgress: sizes.onProgress, threads: sizes.threads };
    return yield* inputs.pipeThrough(inThisThread(job, chainFor, control));
  }

  const pool = openPool(sizes);
  const stop = () => pool.stop();
  const timer = setInterval(() => onTick?.(), TICK_MS);
  signal.addEventListener("abort", stop);
  if (signal.aborted) stop();
  try {
    const workers = inWorkers(job, { pool, window: window * sizes.size, pipeline: chainFor });
    // Cancelling would wait for the job in hand. Closing the pool does not.
    yield* inputs.pipeThrough(workers).values({ preventCancel: true });
  } finally {
    signal.removeEventListener("abort", stop);
    clearInterval(timer);
    pool.close();
  }
}

/** Whether the job is sure to fit in memory. A worker can run out and be replaced; this thread cannot. */
function isSmall(input: JobInput, { options }: JobKind): boolean {
  const few = options.list !== "all" && Math.max(options.list ?? 0, options.best ?? 0) <= 10_000;
  return few && ("record" in input ? input.record.n <= 2000 : true);
}

async function* timed(
  inputs: AsyncIterable<JobInput>,
  onBlocked?: (ms: number) => void,
): AsyncGenerator<JobInput> {
  for await (const input of inputs) {
    const offered = performance.now();
    yield input;
    onBlocked?.(performance.now() - offered);
  }
}
