/**
 * Worker threads that outlive the death of any one of them. The other side is `serve.ts`.
 *
 * A Web Worker that fills its heap aborts the whole Deno process. The same thread started through
 * `node:worker_threads` with a heap limit is stopped alone, so that is how these are started.
 *
 * A thread with no job is lent to a search that asks for helpers, until a job needs it.
 */
import type { Worker } from "node:worker_threads";
import type { Helper, Helpers } from "../../model/helpers.ts";
import { Loans } from "./loans.ts";
import {
  deathBy,
  type FromThread,
  HELPING,
  type Message,
  pack,
  SHARED_LENGTH,
  STOP,
  type ThreadData,
  type ToThread,
  unpack,
  UNREAD,
} from "./message.ts";
import { Relay } from "./relay.ts";

export interface WorkerPoolOptions<Progress = never> {
  /** The most jobs to run at once. Threads start as they are called for. */
  size: number;
  /** The most threads in all, helpers included. Default: `size`. */
  cores?: number;
  /** The most of them on one job, its own included. Default 1. */
  threads?: number;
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

/** A thread is lent only this long after its job, since the next is often on its way. */
const LEND_AFTER_MS = 30;

/** A job that has been started, and what has come of it. */
interface Run<Job, Reply> {
  /** Counts the runs, from 0. */
  number: number;
  job: Job;
  transfer: ArrayBuffer[];
  /** Whether those buffers have gone to a thread. */
  moved?: boolean;
  /** Replies not yet taken. `taken` lets the thread send one more. */
  inbox: { reply: Reply; taken?: () => void }[];
  end?: "done" | WorkerDied;
  wake?: () => void;
}

interface Thread<Job> {
  worker: Worker;
  /** The numbers that it shares with this one. */
  shared: Int32Array;
  relay: Relay;
  post(content: ToThread<Job>, transfer?: ArrayBuffer[]): void;
}

/** A thread and the runs it was sent, oldest first. */
interface Lane<Job, Reply> {
  thread?: Thread<Job>;
  runs: Run<Job, Reply>[];
  /** The most runs to send it at once. */
  depth: number;
}

/** Runs jobs, in the order given, on threads whose module `entry` calls `serve`. */
export class WorkerPool<Job, Reply, Progress = never> implements Helpers {
  /** Helpers on other machines, which a job's search gets as well. Set it before the first job. */
  elsewhere?: Helpers;
  readonly #lanes: Lane<Job, Reply>[] = [];
  readonly #waiting: Run<Job, Reply>[] = [];
  readonly #onReady: (() => void)[] = [];
  readonly #loans = new Loans(() => this.#threadToLend());
  #lendTimer?: ReturnType<typeof setTimeout>;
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

  /** Lends up to `most` threads that have no job, now or when they come free. */
  hire(
    problem: object,
    onHelper: (helper: Helper) => void,
    most = (this.options.threads ?? 1) - 1,
  ): () => void {
    const dismiss = this.#loans.open(problem, onHelper, most);
    this.#loans.lend();
    return () => (dismiss(), this.#lendSoon());
  }

  /** How many more threads could be at work. */
  get idle(): number {
    return this.#cores - this.#busyLanes().length - this.#loans.size;
  }

  get #cores(): number {
    return this.options.cores ?? this.options.size;
  }

  /** Asks the jobs in hand, and all later ones, to finish as soon as they can. */
  stop(): void {
    this.#stopped = true;
    for (const { thread } of this.#lanes) if (thread) Atomics.store(thread.shared, STOP, 1);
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
      this.#endThread(lane);
    }
    clearTimeout(this.#lendTimer);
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
    const busy = this.#busyLanes();
    if (busy.length < this.options.size) return this.#idleLane() ?? this.#recalledLane();
    let best: Lane<Job, Reply> | undefined;
    for (const lane of busy) {
      if (lane.runs.length < Math.min(lane.depth, best?.runs.length ?? Infinity)) best = lane;
    }
    return best;
  }

  #busyLanes(): Lane<Job, Reply>[] {
    return this.#lanes.filter(({ runs }) => runs.length > 0);
  }

  #idleLane(): Lane<Job, Reply> | undefined {
    const idle = this.#lanes.find(({ runs, thread }) => !runs.length && !this.#loans.has(thread));
    if (idle || this.#lanes.length === this.#cores) return idle;
    this.#lanes.push({ runs: [], depth: 1 });
    return this.#lanes.at(-1);
  }

  #recalledLane(): Lane<Job, Reply> | undefined {
    const recalled = this.#loans.recall();
    return this.#lanes.find(({ thread }) => thread === recalled);
  }

  #threadToLend(): Thread<Job> | undefined {
    const lane = this.#stopped ? undefined : this.#idleLane();
    try {
      return lane && (lane.thread ??= this.#start(lane));
    } catch {
      return undefined; // Where no thread may be started, the search goes on alone.
    }
  }

  #lendSoon(): void {
    if (!this.#loans.areWanted || this.#closed) return;
    this.#lendTimer ??= setTimeout(() => {
      this.#lendTimer = undefined;
      this.#loans.lend();
    }, LEND_AFTER_MS);
  }

  /** What a job's search is given: this pool's threads, and the helpers elsewhere. */
  #hireForJob(problem: object, onHelper: (helper: Helper) => void): () => void {
    const both = [this, this.elsewhere].map((some) => some?.hire(problem, onHelper));
    return () => both.forEach((dismiss) => dismiss?.());
  }

  #send(lane: Lane<Job, Reply>, run: Run<Job, Reply>): void {
    const thread = lane.thread ??= this.#start(lane);
    // A run behind other work is sent again if the thread dies, so its buffers must stay here.
    const isFirst = lane.runs.length === 0 && !isHelping(thread);
    run.moved = isFirst && run.transfer.length > 0;
    thread.post({ job: run.job }, isFirst ? run.transfer : []);
    lane.runs.push(run);
  }

  #start(lane: Lane<Job, Reply>): Thread<Job> {
    const shared = new Int32Array(new SharedArrayBuffer(4 * SHARED_LENGTH));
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
    const mayHire = (this.options.threads ?? 1) > 1 || !!this.elsewhere;
    const workerData: ThreadData = { shared, mayHire };
    const worker = new threads.Worker(this.entry, { workerData, resourceLimits });
    const post: Thread<Job>["post"] = (content, transfer) =>
      worker.postMessage(pack(content), transfer);
    const relay = new Relay(
      { hire: this.#hireForJob.bind(this) },
      (response) => post({ response }),
    );
    const thread = { worker, shared, relay, post };
    const died = (how: string) => lane.thread === thread && this.#replace(lane, how);
    worker.on("message", (message: Message<FromThread<Reply, Progress>>) => {
      const content = unpack(message);
      const [run] = lane.runs;
      if (lane.thread !== thread) return;
      if ("death" in content) return died(content.death);
      if ("request" in content) return relay.receive(content.request);
      if ("loan" in content) {
        this.#loans.answer(thread, content.loan, content.answer);
        if (!content.answer) this.#lendSoon();
        return;
      }
      if (!run) return;
      if ("progress" in content) return this.#report(run, content.progress);
      const { reply, ms } = content;
      run.inbox.push({ reply, taken: ms === undefined ? taken : undefined });
      if (ms === undefined) return run.wake?.();
      lane.depth = Math.min(Math.ceil(AHEAD_MS / ms), MOST_AHEAD);
      finish(lane.runs.shift()!, "done");
      this.#dispatch();
      this.#lendSoon();
    });
    worker.on("error", (error: Error) => died(deathBy(error)));
    // `serve` never ends by itself, so exit code 0 means that it reached the heap limit.
    worker.on("exit", (code: number) => {
      died(code === 0 ? "ran out of memory" : `died with exit code ${code}`);
    });
    return thread;
  }

  #report({ number }: Run<Job, Reply>, progress: Progress): void {
    const older = this.#lanes.some(({ runs }) => runs.length > 0 && runs[0].number < number);
    if (!older) this.options.onProgress?.(progress);
  }

  #replace(lane: Lane<Job, Reply>, how: string): void {
    const others = lane.runs.splice(0);
    // A thread that died as a helper had not begun its first job.
    const victim = isHelping(lane.thread!) && !others[0]?.moved ? undefined : others.shift();
    this.#endThread(lane);
    if (victim) finish(victim, new WorkerDied(`the worker ${how}`));
    for (const run of others) this.#send(lane, run);
    this.#dispatch();
    this.#lendSoon();
  }

  #endThread(lane: Lane<Job, Reply>): void {
    const { thread } = lane;
    if (!thread) return;
    // Ending it reports its exit at once, which must not count as another death.
    lane.thread = undefined;
    this.#loans.end(thread, true);
    thread.relay.dismissAll();
    thread.worker.terminate();
  }
}

function isHelping({ shared }: Pick<ThreadData, "shared">): boolean {
  return Atomics.load(shared, HELPING) === 1;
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
