/** A worker's side of the queue. BullMQ keeps the locks, retries and recovers stalled jobs. */
import { Buffer } from "node:buffer";
import { type Job, UnrecoverableError, WaitingError, Worker } from "bullmq";
import type { Result } from "../result.ts";
import { type QueueAddress, safeMessage } from "./address.ts";
import { briefly, connect } from "./connection.ts";
import {
  checkJob,
  type JobData,
  KEEP_SECONDS,
  MAX_BYTES,
  QUEUE_NAME,
  resultKey,
} from "./protocol.ts";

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

/** Answers jobs with `solve` until the signal is aborted. `solve` must leave this thread free. */
export async function work(
  { address, concurrency, stallSeconds, signal, onNote, onResult }: WorkOptions,
  solve: (job: JobData) => Promise<Result>,
): Promise<void> {
  const redis = await connect(address, onNote), lockMs = Math.ceil(1000 * stallSeconds);

  async function answer(job: Job, token?: string, stop?: AbortSignal): Promise<void> {
    const stopped = new Promise<void>((resolve) => stop!.onabort = () => resolve());
    const result = !signal.aborted && await Promise.race([solve(checked(job.data)), stopped]);
    if (!result) {
      await job.moveToWait(token);
      throw new WaitingError();
    }
    await redis.set(resultKey(job.id!), reply(result), "EX", KEEP_SECONDS);
    onResult(result);
  }

  const worker = new Worker(QUEUE_NAME, answer, {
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
    const outage = redis.status !== "ready" || /ECONN|EPIPE/.test(String(Object(error).code));
    if (!outage && !signal.aborted) onNote(safeMessage(address, error));
  });
  onNote(`taking jobs from ${address.shown}, ${concurrency} at a time`);
  if (!signal.aborted) await new Promise((resolve) => signal.addEventListener("abort", resolve));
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

function reply({ work, chunks }: Result): Buffer {
  const bytes = Buffer.concat([Buffer.from(`${JSON.stringify(work)}\n`), ...chunks]);
  if (bytes.length <= MAX_BYTES) return bytes;
  throw new UnrecoverableError(`the result is past the queue's limit of ${MAX_BYTES} bytes`);
}
