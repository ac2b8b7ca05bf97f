/** A worker's side of the queue. BullMQ keeps the locks, retries and recovers stalled jobs. */
import { Buffer } from "node:buffer";
import { setTimeout as sleep } from "node:timers/promises";
import { type Job, UnrecoverableError, WaitingError } from "bullmq";
import { identify, type JobPool } from "../../runtime/jobs/job.ts";
import { resultOf } from "../local_backend.ts";
import { failedResult, type Result } from "../result.ts";
import { type QueueAddress, safeMessage } from "./address.ts";
import { briefly, connect } from "./connection.ts";
import { guardLocks } from "./lock_guard.ts";
import { fullNotice, isRefusal, neverFits } from "./memory.ts";
import { PatientWorker, PAUSE_MS } from "./patient_worker.ts";
import { checkJob, type JobData, KEEP_SECONDS, MAX_BYTES, resultKey } from "./protocol.ts";
import { QueueHelpers } from "./queue_helpers.ts";
import { TaskTaker } from "./task_taker.ts";

export interface WorkOptions {
  address: QueueAddress;
  /** Jobs to work on at once. */
  concurrency: number;
  /** A job whose worker has been silent for so long goes to another. */
  stallSeconds: number;
  /** Ends the work. The jobs in hand go back to the queue. */
  signal: AbortSignal;
  onNote(message: string): void;
  onResult(result: Result): void;
}

/** A job that has outlived so many workers may be what kills them, and fails. */
const MAX_STALLS = 3;

/**
 * Solves the queue's jobs in the pool's threads, so that this one is free to renew their locks. Idle
 * threads help other workers' searches, and theirs help ours. Works until the signal is aborted, and closes the pool. Rejects if Redis cannot be reached.
 */
export async function serveQueue(
  pool: JobPool,
  options: Omit<WorkOptions, "concurrency">,
): Promise<void> {
  const { address, stallSeconds, signal } = options;
  // Tasks have a connection of their own, so that they never wait behind a large instance.
  const redis = await connect(address, () => {});
  const helpers = pool.elsewhere = new QueueHelpers(redis, address);
  const helping = new TaskTaker(pool, helpers, Math.ceil(1000 * stallSeconds));
  const ended = new AbortController();
  const helped = helping.run(AbortSignal.any([signal, ended.signal]));
  try {
    await work(
      { ...options, concurrency: pool.options.size },
      async (job) => {
        const bytes = new TextEncoder().encode(job.record);
        const input = { source: "queue", line: 1, index: 0, bytes, ms: job.ms };
        return await resultOf(pool, job, input) ??
          failedResult(identify(input), "parse", "expected one record, found more");
      },
    );
  } finally {
    ended.abort();
    await Promise.all([helped, briefly(helpers.close())]);
    pool.close();
    redis.disconnect();
  }
}

/** Answers jobs with `solve` until the signal is aborted. `solve` must leave this thread free. */
export async function work(
  { address, concurrency, stallSeconds, signal, onNote, onResult }: WorkOptions,
  solve: (job: JobData) => Promise<Result>,
): Promise<void> {
  const redis = await connect(address, onNote);
  const lockMs = Math.ceil(1000 * stallSeconds);
  const noteFull = fullNotice(address, onNote);

  async function answer(job: Job, token?: string, stop?: AbortSignal): Promise<void> {
    const stopped = new Promise<void>((resolve) => stop!.onabort = () => resolve());
    const result = !signal.aborted && await Promise.race([solve(checked(job.data)), stopped]);
    if (!result || !await deliver(job, reply(result))) {
      await job.moveToWait(token);
      throw new WaitingError();
    }
    onResult(result);
  }

  /** Leaves the reply in Redis when it has room. Resolves to false if the work ends first. */
  async function deliver({ id, data }: Job, bytes: Buffer): Promise<boolean> {
    for (let tries = 1;; tries++) {
      try {
        await redis.set(resultKey(id!), bytes, "EX", KEEP_SECONDS);
        return true;
      } catch (error) {
        if (!isRefusal(error)) throw error;
      }
      noteFull();
      const sizes = { bytes: bytes.length, beside: data.record.length };
      const why = await neverFits(redis, { what: "result", ...sizes, tries });
      if (why) throw new UnrecoverableError(why);
      if (!await sleep(PAUSE_MS, true, { signal }).catch(() => false)) return false;
    }
  }

  const worker = new PatientWorker(answer, {
    connection: redis,
    concurrency,
    lockDuration: lockMs,
    lockRenewTime: lockMs / 3,
    stalledInterval: Math.ceil(lockMs / 2),
    maxStalledCount: MAX_STALLS,
    runRetryDelay: 500,
    drainDelay: 2,
    removeOnComplete: { count: 0 },
    removeOnFail: { age: KEEP_SECONDS, count: 1000 },
  });
  worker.on("failed", (_job, error) => onNote(`a job failed: ${safeMessage(address, error)}`));
  worker.on("error", (error) => {
    if (isRefusal(error)) return noteFull();
    const outage = redis.status !== "ready" || /ECONN|EPIPE/.test(String(Object(error).code));
    if (!outage && !signal.aborted) onNote(safeMessage(address, error));
  });
  onNote(`taking jobs from ${address.shown}, ${concurrency} at a time`);
  if (!signal.aborted) {
    const guarded = { address, keyPrefix: worker.toKey(""), tokenPrefix: `${worker.id}:`, lockMs };
    guardLocks(redis, guarded, signal, (error) => worker.emit("error", error));
    await new Promise((resolve) => signal.addEventListener("abort", resolve));
  }
  const closed = worker.close();
  worker.cancelAllJobs();
  await briefly(closed);
  redis.disconnect();
}

/** Trying a bad job again would not help. */
function checked(data: unknown): JobData {
  try {
    return checkJob(data);
  } catch (error) {
    throw new UnrecoverableError((error as Error).message);
  }
}

function reply({ work, paused, chunks }: Result): Buffer {
  const first = JSON.stringify({ ...work, ...paused && { paused } });
  const bytes = Buffer.concat([Buffer.from(`${first}\n`), ...chunks]);
  if (bytes.length <= MAX_BYTES) return bytes;
  throw new UnrecoverableError(`the result is past the queue's limit of ${MAX_BYTES} bytes`);
}
