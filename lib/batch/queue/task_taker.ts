/** Lends a worker's idle threads to the searches of other workers. The other side is `offer.ts`. */
import { setTimeout as sleep } from "node:timers/promises";
import { type Job, Worker } from "bullmq";
import type { Helper } from "../../model/helpers.ts";
import type { JobPool } from "../../runtime/jobs/job.ts";
import { briefly } from "./connection.ts";
import { PAUSE_MS } from "./patient_worker.ts";
import type { QueueHelpers } from "./queue_helpers.ts";
import {
  BEAT_MS,
  checkTask,
  idleChannel,
  type IdleNotice,
  KEEP_TASK_SECONDS,
  LINGER_MS,
  problemKey,
  replyKey,
  TASK_FORMAT,
  TASK_QUEUE,
} from "./task_protocol.ts";

/** One thread of the pool, which has been told a problem. */
interface Seat {
  problem: string;
  helper: Helper;
  dismiss(): void;
  /** The job in hand, or else when the last one ended. */
  job?: Job;
  freeSince: number;
}

export class TaskTaker {
  readonly #seats = new Set<Seat>();
  readonly #running = new Set<Promise<void>>();
  readonly #worker: Worker;
  #wasIdle = false;

  /** @param own The same worker's offers, whose connection this shares. */
  constructor(readonly pool: JobPool, readonly own: QueueHelpers, readonly lockMs: number) {
    this.#worker = new Worker(TASK_QUEUE, null, {
      connection: own.redis,
      lockDuration: lockMs,
      stalledInterval: Math.ceil(lockMs / 2),
      drainDelay: 2,
    }).on("error", () => {}); // The instances' worker tells of a Redis that is away or full.
  }

  /** Takes a task whenever a thread is free for it, until the signal is aborted. */
  async run(signal: AbortSignal): Promise<void> {
    const timer = setInterval(() => this.#beat(), BEAT_MS);
    this.#worker.startStalledCheckTimer().catch(() => {});
    this.#takeTasks(signal);
    if (!signal.aborted) await new Promise((resolve) => signal.addEventListener("abort", resolve));
    clearInterval(timer);
    for (const seat of this.#seats) this.#leave(seat);
    await briefly(Promise.all(this.#running).then(() => this.#worker.close(true)));
  }

  async #takeTasks(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      const hasRoom = this.pool.idle > 0 || this.#freeSeats().length > 0;
      const pauseMs = hasRoom ? await this.#takeOne(signal).catch(() => PAUSE_MS) : BEAT_MS;
      if (pauseMs === 0) continue;
      await Promise.race([sleep(pauseMs, undefined, { ref: false }), ...this.#running]);
    }
  }

  /** Resolves to how long to wait before the next. */
  async #takeOne(signal: AbortSignal): Promise<number> {
    const job = await this.#worker.getNextJob(crypto.randomUUID());
    if (!job) return 0;
    try {
      const { problem, task } = checkTask(job.data);
      const seat = !signal.aborted && await this.#seatFor(problem);
      if (!seat) return await job.moveToWait(job.token).then(() => BEAT_MS);
      seat.job = job;
      this.#announce();
      const running = this.#answer(seat, job, task).finally(() => this.#running.delete(running));
      this.#running.add(running);
    } catch (error) {
      await job.moveToFailed(error as Error, job.token!, false);
    }
    return 0;
  }

  /** Undefined if no thread may take the problem now. Its owner's threads help it directly. */
  async #seatFor(problem: string): Promise<Seat | undefined> {
    const known = this.#freeSeats().find((seat) => seat.problem === problem);
    const given = [...this.#seats].filter((seat) => seat.problem === problem).length;
    if (known || given >= this.#threads || this.own.owns(problem)) return known;
    const text = await this.own.redis.get(problemKey(problem));
    if (!text) throw new Error("the task's search has ended");
    const [spare] = this.#freeSeats();
    if (spare && this.pool.idle === 0) this.#leave(spare);
    if (this.pool.idle === 0) return undefined;
    let helper: Helper | undefined;
    const dismiss = this.pool.hire(JSON.parse(text), (lent) => helper ??= lent, 1);
    if (!helper) return void dismiss();
    const seat = { problem, helper, dismiss, freeSince: performance.now() };
    this.#seats.add(seat);
    return seat;
  }

  /** It never rejects. A task whose thread is needed for an instance fails, and its owner goes on. */
  async #answer(seat: Seat, job: Job, task: object): Promise<void> {
    try {
      const reply = JSON.stringify(await seat.helper.run(task));
      await this.own.redis.set(replyKey(job.id!), reply, "EX", KEEP_TASK_SECONDS);
      Object.assign(seat, { job: undefined, freeSince: performance.now() });
      await job.moveToCompleted(null, job.token!, false).catch(() => {});
    } catch (error) {
      this.#leave(seat);
      await job.moveToFailed(error as Error, job.token!, false).catch(() => {});
    }
  }

  #beat(): void {
    const { redis } = this.own;
    for (const seat of this.#seats) {
      const { job, problem, freeSince } = seat;
      if (!job && performance.now() - freeSince > LINGER_MS) this.#leave(seat);
      if (!job || redis.status !== "ready") continue;
      job.extendLock(job.token!, this.lockMs).catch(() => {});
      redis.exists(problemKey(problem)).then((there) => there || this.#leave(seat), () => {});
    }
    this.#announce();
  }

  #announce(): void {
    const { pool: { idle }, own: { redis, address, worker } } = this;
    if ((idle === 0 && !this.#wasIdle) || redis.status !== "ready") return;
    this.#wasIdle = idle > 0;
    const helping = [...this.#seats].map(({ problem }) => problem);
    const notice: IdleNotice = {
      format: TASK_FORMAT,
      worker,
      idle,
      threads: this.#threads,
      helping,
    };
    redis.publish(idleChannel(address), JSON.stringify(notice)).catch(() => {});
  }

  get #threads(): number {
    return this.pool.options.threads ?? 1;
  }

  #freeSeats(): Seat[] {
    return [...this.#seats].filter(({ job }) => !job);
  }

  #leave(seat: Seat): void {
    if (this.#seats.delete(seat)) seat.dismiss();
  }
}
