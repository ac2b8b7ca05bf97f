/**
 * Worker threads that outlive the death of any one of them. The other side is `serve.ts`.
 *
 * A Web Worker that fills its heap aborts the whole Deno process. The same thread started through
 * `node:worker_threads` with a heap limit is stopped alone, so that is how these are started.
 */
import { Worker } from "node:worker_threads";
import { pack, type Parcel, unpack } from "./parcel.ts";
import type { Envelope } from "./serve.ts";

export interface WorkerPoolOptions {
  /** The most threads to start. They start as jobs call for them. */
  size: number;
  /** Each thread's JavaScript heap, which leaves out typed arrays. Default 4096. */
  heapMegabytes?: number;
}

/** The thread died while it had this job. */
export class WorkerDied extends Error {}

/**
 * After a job this quick, a thread is sent several at a time, so that it never waits for the next.
 * Otherwise it gets one, so that no job waits behind a slow one while another thread is free.
 */
const QUICK_MS = 5, QUICK_DEPTH = 8;

/**
 * Dead typed arrays are freed only when the young heap fills. Left to itself, that heap grows for
 * as long as a run lasts, and the garbage with it.
 */
const YOUNG_MEGABYTES = 6;

interface Task<Job, Reply> {
  job: Job;
  transfer: ArrayBuffer[];
  /** Replies not yet taken. `taken` lets the thread send one more. */
  inbox: { reply: Reply; taken?: () => void }[];
  end?: "done" | WorkerDied;
  wake?: () => void;
}

/** A thread and the tasks it was sent, oldest first. */
interface Lane<Job, Reply> {
  worker?: Worker;
  tasks: Task<Job, Reply>[];
  depth: number;
}

/** Runs jobs, in the order given, on threads whose module `entry` calls `serve`. */
export class WorkerPool<Job, Reply> {
  readonly #lanes: Lane<Job, Reply>[] = [];
  readonly #waiting: Task<Job, Reply>[] = [];
  readonly #onReady: (() => void)[] = [];
  #closed = false;

  constructor(readonly entry: URL, readonly options: WorkerPoolOptions) {}

  /**
   * Starts the job and gives what it emits, then what it returns. Throws {@link WorkerDied} if the
   * thread dies first; the other jobs go on. A thread pauses while many of its replies are unread,
   * so read the runs at once or in the order they were started. `transfer` may be detached.
   */
  run(job: Job, transfer: ArrayBuffer[] = []): AsyncGenerator<Reply> {
    const task: Task<Job, Reply> = { job, transfer, inbox: [] };
    this.#waiting.push(task);
    if (this.#closed) this.close();
    else this.#dispatch();
    return replies(task);
  }

  /** Resolves when every job so far has been handed to a thread. */
  ready(): Promise<void> {
    if (this.#waiting.length === 0) return Promise.resolve();
    return new Promise((resolve) => this.#onReady.push(resolve));
  }

  /** Fails the unfinished jobs and ends the threads. One in mid-solve ends when it next yields. */
  close(): void {
    this.#closed = true;
    const lanes = this.#lanes.splice(0), stopped = new WorkerDied("the workers were stopped");
    for (const task of this.#waiting.splice(0)) finish(task, stopped);
    for (const lane of lanes) {
      for (const task of lane.tasks.splice(0)) finish(task, stopped);
      lane.worker?.terminate();
    }
    this.#dispatch();
  }

  #dispatch(): void {
    while (this.#waiting.length > 0) {
      const lane = this.#freeLane();
      if (!lane) return;
      this.#send(lane, this.#waiting.shift()!);
    }
    for (const resolve of this.#onReady.splice(0)) resolve();
  }

  #freeLane(): Lane<Job, Reply> | undefined {
    let best: Lane<Job, Reply> | undefined;
    for (const lane of this.#lanes) {
      if (lane.tasks.length < Math.min(lane.depth, best?.tasks.length ?? Infinity)) best = lane;
    }
    if (best?.tasks.length === 0 || this.#lanes.length === this.options.size) return best;
    this.#lanes.push({ tasks: [], depth: 1 });
    return this.#lanes.at(-1);
  }

  #send(lane: Lane<Job, Reply>, task: Task<Job, Reply>): void {
    lane.worker ??= this.#start(lane);
    // A task behind another is sent again if the thread dies, so its buffers must stay here.
    lane.worker.postMessage(pack(task.job), lane.tasks.length === 0 ? task.transfer : []);
    lane.tasks.push(task);
  }

  #start(lane: Lane<Job, Reply>): Worker {
    const unread = new Int32Array(new SharedArrayBuffer(4));
    const taken = () => {
      Atomics.sub(unread, 0, 1);
      Atomics.notify(unread, 0);
    };
    const resourceLimits = {
      maxOldGenerationSizeMb: this.options.heapMegabytes ?? 4096,
      maxYoungGenerationSizeMb: YOUNG_MEGABYTES,
    };
    const worker = new Worker(this.entry, { workerData: unread, resourceLimits });
    worker.on("message", (message: Parcel<Envelope<Reply>>) => {
      const { reply, ms } = unpack(message), task = lane.tasks[0];
      if (lane.worker !== worker || !task) return;
      task.inbox.push({ reply, taken: ms === undefined ? taken : undefined });
      if (ms === undefined) return task.wake?.();
      lane.depth = ms < QUICK_MS ? QUICK_DEPTH : 1;
      finish(lane.tasks.shift()!, "done");
      this.#dispatch();
    });
    const died = (how: string) => lane.worker === worker && this.#replace(lane, how);
    worker.on("error", (error: Error & { code?: string }) => {
      const full = error.code === "ERR_WORKER_OUT_OF_MEMORY";
      died(full ? "ran out of memory" : `died: ${error.message.split("\n")[0]}`);
    });
    // `serve` never ends by itself, so a clean end is the heap limit's doing.
    worker.on("exit", (code: number) => {
      died(code === 0 ? "ran out of memory" : `died with exit code ${code}`);
    });
    return worker;
  }

  #replace(lane: Lane<Job, Reply>, how: string): void {
    const [victim, ...others] = lane.tasks.splice(0);
    lane.worker = undefined;
    if (victim) finish(victim, new WorkerDied(`the worker ${how}`));
    for (const task of others) this.#send(lane, task);
    this.#dispatch();
  }
}

function finish<Job, Reply>(task: Task<Job, Reply>, end: "done" | WorkerDied): void {
  task.end = end;
  task.wake?.();
}

async function* replies<Job, Reply>(task: Task<Job, Reply>): AsyncGenerator<Reply> {
  while (true) {
    const next = task.inbox.shift();
    if (next) {
      next.taken?.();
      yield next.reply;
    } else if (task.end === "done") return;
    else if (task.end) throw task.end;
    else await new Promise<void>((resolve) => task.wake = resolve);
  }
}
