/** The thread's side of `worker_pool.ts`. */
import { parentPort, workerData } from "node:worker_threads";
import type { Helpers } from "../../model/helpers.ts";
import {
  deathBy,
  type FromThread,
  type Message,
  pack,
  STOP,
  type ThreadData,
  type ToHelper,
  type ToThread,
  unpack,
  UNREAD,
} from "./message.ts";
import { RelayedHelpers } from "./relay.ts";
import { TaskRunner } from "./task_runner.ts";

/** What a job can learn from its pool, and tell it. */
export interface PoolLink<Reply, Progress> {
  /** Aborted once the pool is stopped. It shows that even while the thread is busy. */
  signal: Pick<AbortSignal, "aborted">;
  /** Sends a reply ahead of the last one, and blocks while the reader lags. */
  deliver(reply: Reply): void;
  /** May be called at any rate. A quick job's progress is not sent at all. */
  onProgress(progress: Progress): void;
  /** Absent if each job is to keep to its own thread. */
  helpers?: Helpers;
}

const MAX_UNREAD = 64;
const PROGRESS_MS = 100;

/**
 * Answers the pool's jobs one at a time, and between them helps where it is lent. A handler that
 * throws counts as the thread's death.
 */
export function serve<Job, Reply, Progress>(
  handle: (job: Job, link: PoolLink<Reply, Progress>) => Promise<Reply>,
): void {
  const port = parentPort!;
  const { shared, mayHire }: ThreadData = workerData;
  const jobs: ({ job: Job } | ToHelper)[] = [];
  const post = (content: FromThread<Reply, Progress>) => port.postMessage(pack(content));
  const helpers = new RelayedHelpers((request) => post({ request }));
  const tasks = new TaskRunner(shared);
  let reportedAt = 0;

  const link: PoolLink<Reply, Progress> = {
    helpers: mayHire ? helpers : undefined,
    signal: {
      get aborted(): boolean {
        return Atomics.load(shared, STOP) === 1;
      },
    },
    deliver(reply): void {
      post({ reply });
      Atomics.add(shared, UNREAD, 1);
      Atomics.wait(shared, UNREAD, MAX_UNREAD);
    },
    onProgress(progress): void {
      if (performance.now() - reportedAt < PROGRESS_MS) return;
      reportedAt = performance.now();
      post({ progress });
    },
  };

  async function work(): Promise<void> {
    // At the heap limit Deno drops the running promise chain and tells no one until the thread
    // ends. With the port unreferenced, nothing then keeps the thread alive, so it does end.
    port.unref();
    try {
      for (; jobs.length > 0; jobs.shift()) {
        const [next] = jobs;
        if ("loan" in next) {
          const answer = await tasks.take(next);
          if (answer) post(answer);
          continue;
        }
        const start = reportedAt = performance.now();
        const reply = await handle(next.job, link);
        post({ reply, ms: performance.now() - start });
      }
    } catch (error) {
      // Left uncaught, it could overtake the replies before it, and be blamed on the wrong job.
      post({ death: deathBy(error) });
    }
    port.ref();
  }

  port.on("message", (message: Message<ToThread<Job>>) => {
    const content = unpack(message);
    if ("response" in content) helpers.receive(content.response);
    else if (jobs.push(content) === 1) queueMicrotask(work);
  });
}
