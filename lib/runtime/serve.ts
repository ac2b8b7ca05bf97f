/** The thread's side of `worker_pool.ts`. */
import { parentPort, workerData } from "node:worker_threads";
import { pack, type Parcel, unpack } from "./parcel.ts";

/** A reply. The last one of a job has the job's time. */
export interface Envelope<Reply> {
  reply: Reply;
  ms?: number;
}

/** Does one job. `emit` sends a reply ahead of the last one, and blocks while the reader lags. */
export type Handler<Job, Reply> = (job: Job, emit: (reply: Reply) => void) => Promise<Reply>;

const MAX_UNREAD = 64;

/** Answers the pool's jobs one at a time. A handler that throws counts as the thread's death. */
export function serve<Job, Reply>(handle: Handler<Job, Reply>): void {
  const port = parentPort!, unread: Int32Array = workerData, jobs: Job[] = [];
  const post = (envelope: Envelope<Reply>) => port.postMessage(pack(envelope));

  function emit(reply: Reply): void {
    post({ reply });
    Atomics.add(unread, 0, 1);
    Atomics.wait(unread, 0, MAX_UNREAD);
  }

  async function work(): Promise<void> {
    // At the heap limit Deno drops the running promise chain and tells no one until the thread
    // ends. With the port not counted, nothing is then left to wait for, so the thread does end.
    port.unref();
    for (; jobs.length > 0; jobs.shift()) {
      const start = performance.now(), reply = await handle(jobs[0], emit);
      post({ reply, ms: performance.now() - start });
    }
    port.ref();
  }

  port.on("message", (job: Parcel<Job>) => {
    if (jobs.push(unpack(job)) === 1) queueMicrotask(work);
  });
}
