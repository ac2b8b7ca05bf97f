/**
 * Worker threads that outlive the death of any one of them. The other side is `serve.ts`.
 *
 * A Web Worker that fills its heap aborts the whole Deno process. The same thread started through
 * `node:worker_threads` with a heap limit is stopped alone, so that is how these are started.
 */
import type { Worker } from "node:worker_threads";
import { deathBy, type FromThread, type Message, pack, STOP, unpack, UNREAD } from "./message.ts";

export interface WorkerPoolOptions<Progress = never> {
  /** The most threads to start. They start as jobs call for them. */
  size: number;
  /** Each thread's JavaScript heap, which leaves out typed arrays. Default 4096. */
  heapMegabytes?: number;
  /** Told of the progress of the oldest job in hand. */
  onProgress?(progress: Progress): void;
}

/** The thread died while it had this job. */
export class WorkerDied extends Error {}

/**
 * A thread is sent enough jobs to keep it busy for this long, judging by its last, so that it never
 * waits for the next. After a slower job it is sent only one, so that none waits behind another.
 */
const AHEAD_MS = 20;
const MOST_AHEAD = 8;

/**
 * Dead typed arrays are freed only when the young heap fills. Left to itself, that heap grows for
 * as long as a run lasts, and the garbage with it.
 */
const YOUNG_MEGABYTES = 6;

/** A job that has been started, and what has come of it. */
interface Run<Job, Reply> {
  /** Counts the runs, from 0. */
  number: number;
  job: Job;
  transfer: ArrayBuffer[];
  /** Replies not yet taken. `taken` lets the thread send one more. */
  inbox: { reply: Reply; taken?: () => void }[];
  end?: "done" | WorkerDied;
  wake?: () => void;
}

/** A thread and the runs it was sent, oldest first. */
interface Lane<Job, Reply> {
  worker?: Worker;
  runs: Run<Job, Reply>[];
  /** The most runs to send it at once. */
  depth: number;
  /** The numbers that it shares with its thread. */
  shared?: Int32Array;
}

/** Runs jobs, in the order given, on threads whose module `entry` calls `serve`. */
export class WorkerPool<Job, Reply, Progress = never> {
  readonly #lanes: Lane<Job, Reply>[] = [];
  readonly #waiting: Run<Job, Reply>[] = [];
  readonly #onReady: (() => void)[] = [];
  #started = 0;
  #stopped = false;
  #closed = false;

  constructor(readonly entry: URL, readonly options: WorkerPoolOptions<Progress>) {}

  /**
   * Starts the job and gives what it emits, then what it returns. Throws {@link WorkerDied} if the
   * thread dies first; the other jobs go on. A thread pauses while many of its replies are unread,
   * so read the runs at once or in the order they were started. `transfer` may be detached.
   */
  run(job: Job, transfer: ArrayBuffer[] = []): AsyncGenerator<Reply> {
    const run: Run<Job, Reply> = { number: this.#started++, job, transfer, inbox: [] };
    this.#waiting.push(run);
    if (this.#closed) this.close();
    else this.#dispatch();
    return replies(run);
  }

  /** Resolves when every job so far has been handed to a thread. */
  ready(): Promise<void> {
    if (this.#waiting.length === 0) return Promise.resolve();
    return new Promise((resolve) => this.#onReady.push(resolve));
  }

  /** Asks the jobs in hand, and all later ones, to finish as soon as they can. */
  stop(): void {
    this.#stopped = true;
    for (const { shared } of this.#lanes) if (shared) Atomics.store(shared, STOP, 1);
  }

  /** Fails the unfinished jobs and ends the threads. One in mid-solve ends when it next pauses. */
  close(): void {
    this.stop();
    this.#closed = true;
    const lanes = this.#lanes.splice(0);
    const stopped = new WorkerDied("the workers were stopped");
    for (const run of this.#waiting.splice(0)) finish(run, stopped);
    for (const lane of lanes) {
      for (const run of lane.runs.splice(0)) finish(run, stopped);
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
      if (lane.runs.length < Math.min(lane.depth, best?.runs.length ?? Infinity)) best = lane;
    }
    if (best?.runs.length === 0 || this.#lanes.length === this.options.size) return best;
    this.#lanes.push({ runs: [], depth: 1 });
    return this.#lanes.at(-1);
  }

  #send(lane: Lane<Job, Reply>, run: Run<Job, Reply>): void {
    lane.worker ??= this.#start(lane);
    // A run behind another is sent again if the thread dies, so its buffers must stay here.
    lane.worker.postMessage(pack(run.job), lane.runs.length === 0 ? run.transfer : []);
    lane.runs.push(run);
  }

  #start(lane: Lane<Job, Reply>): Worker {
    const shared = lane.shared = new Int32Array(new SharedArrayBuffer(8));
    shared[STOP] = Number(this.#stopped);
    const taken = () => {
      Atomics.sub(shared, UNREAD, 1);
      Atomics.notify(shared, UNREAD);
    };
    const resourceLimits = {
      maxOldGenerationSizeMb: this.options.heapMegabytes ?? 4096,
      maxYoungGenerationSizeMb: YOUNG_MEGABYTES,
    };
    const threads = process.getBuiltinModule("node:worker_threads");
    const worker = new threads.Worker(this.entry, { workerData: shared, resourceLimits });
    const died = (how: string) => lane.worker === worker && this.#replace(lane, how);
    worker.on("message", (message: Message<FromThread<Reply, Progress>>) => {
      const content = unpack(message);
      const [run] = lane.runs;
      if (lane.worker !== worker || !run) return;
      if ("progress" in content) return this.#report(run, content.progress);
      if ("death" in content) return died(content.death);
      const { reply, ms } = content;
      run.inbox.push({ reply, taken: ms === undefined ? taken : undefined });
      if (ms === undefined) return run.wake?.();
      lane.depth = Math.min(Math.ceil(AHEAD_MS / ms), MOST_AHEAD);
      finish(lane.runs.shift()!, "done");
      this.#dispatch();
    });
    worker.on("error", (error: Error) => died(deathBy(error)));
    // `serve` never ends by itself, so exit code 0 means that it reached the heap limit.
    worker.on("exit", (code: number) => {
      died(code === 0 ? "ran out of memory" : `died with exit code ${code}`);
    });
    return worker;
  }

  #report({ number }: Run<Job, Reply>, progress: Progress): void {
    const older = this.#lanes.some(({ runs }) => runs.length > 0 && runs[0].number < number);
    if (!older) this.options.onProgress?.(progress);
  }

  #replace(lane: Lane<Job, Reply>, how: string): void {
    const [victim, ...others] = lane.runs.splice(0);
    const { worker } = lane;
    // Ending it reports its exit at once, which must not count as another death.
    lane.worker = undefined;
    worker!.terminate();
    if (victim) finish(victim, new WorkerDied(`the worker ${how}`));
    for (const run of others) this.#send(lane, run);
    this.#dispatch();
  }
}

function finish<Job, Reply>(run: Run<Job, Reply>, end: "done" | WorkerDied): void {
  run.end = end;
  run.wake?.();
}

async function* replies<Job, Reply>(run: Run<Job, Reply>): AsyncGenerator<Reply> {
  while (true) {
    const next = run.inbox.shift();
    if (next) {
      next.taken?.();
      yield next.reply;
    } else if (run.end === "done") return;
    else if (run.end) throw run.end;
    else await new Promise<void>((resolve) => run.wake = resolve);
  }
}
