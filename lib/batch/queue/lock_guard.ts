/**
 * BullMQ renews locks on the thread and the connection that also receive and decode jobs, and a job
 * of hundreds of megabytes holds both up for as long as a lock lasts. So the worker leaves a
 * heartbeat in shared memory, and while that is late, a thread of its own renews the locks.
 *
 * It does not renew them always, because a job whose delivery was lost with a connection has the
 * worker's lock too, and that lock must lapse.
 */
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import type { Redis } from "ioredis";
import type { QueueAddress } from "./address.ts";

/** Whose locks to guard. */
export interface Guarded {
  address: QueueAddress;
  /** What the queue's keys start with. */
  keyPrefix: string;
  /** What the tokens of the worker's locks start with. */
  tokenPrefix: string;
  lockMs: number;
}

/** What `lock_guard_thread.ts` is started with. */
export interface GuardData extends Guarded {
  /** How often the heart beats. */
  beatMs: number;
  /** Counts the beats. */
  beats: Int32Array;
}

/** Guards the locks until the signal is aborted. `redis` is the worker's own connection. */
export function guardLocks(
  redis: Redis,
  guarded: Guarded,
  signal: AbortSignal,
  onError: (error: Error) => void,
): void {
  const beats = new Int32Array(new SharedArrayBuffer(4));
  const workerData: GuardData = { ...guarded, beats, beatMs: guarded.lockMs / 10 };
  const entry = new URL("./lock_guard_thread.ts", import.meta.url);
  const thread = new Worker(entry, { workerData }).on("error", onError);
  signal.addEventListener("abort", () => thread.terminate());
  beat(redis, workerData, signal);
}

async function beat(
  redis: Redis,
  { beats, beatMs }: GuardData,
  signal: AbortSignal,
): Promise<void> {
  while (!signal.aborted) {
    await redis.ping().catch(() => {});
    Atomics.add(beats, 0, 1);
    await sleep(beatMs, undefined, { signal }).catch(() => {});
  }
}
