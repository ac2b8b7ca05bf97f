/**
 * One search's tasks in the queue. Each of its helpers stands for some idle thread elsewhere, and
 * has one job at a time. A job has an id of its own and is answered once, so a repeat adds nothing.
 */
import type { Queue } from "bullmq";
import type { Redis } from "ioredis";
import type { Helper } from "../../model/helpers.ts";
import {
  BEAT_MS,
  KEEP_TASK_SECONDS,
  LINGER_MS,
  problemKey,
  replyKey,
  TASK_FORMAT,
  type TaskData,
} from "./task_protocol.ts";

/** A task is this long, so that its way through Redis costs a few percent. */
const TASK_SECONDS = 1.5;

/** The pause between looks for a reply. It grows with the helpers, to spare Redis. */
const POLL_MS = 15;

/** A job that is seen waiting at so many beats is withdrawn. */
const MOST_BEATS_WAITING = 4;

/** After a loss, no helper is added for this long. It doubles until a reply comes. */
const PAUSE_MS = { first: 500, longest: 60_000 };

const JOB_OPTIONS = { removeOnComplete: true, removeOnFail: true, stackTraceLimit: 0 };

export class Offer {
  readonly id: string = crypto.randomUUID();
  /** By helper, until when some worker is known to keep a thread for it, and so not to call that idle. */
  readonly #placed = new Map<Helper, number>();
  #stored?: Promise<unknown>;
  #jobs = 0;
  #pauseMs = PAUSE_MS.first;
  #pausedUntil = 0;
  #closed = false;

  constructor(
    readonly redis: Redis,
    readonly queue: Queue,
    readonly problem: object,
    readonly onHelper: (helper: Helper) => void,
  ) {}

  /** Adds helpers until there is one for each of so many idle threads. */
  fill(idle: number): void {
    const now = performance.now();
    if (now < this.#pausedUntil) return;
    const spare = [...this.#placed.values()].filter((until) => until < now).length;
    for (let count = spare; count < idle; count++) {
      let last = Promise.resolve({});
      const helper: Helper = {
        seconds: TASK_SECONDS,
        run: (task) => last = last.then(() => this.#run(helper, task)),
      };
      this.#placed.set(helper, 0);
      this.onHelper(helper);
    }
  }

  /** Workers drop the tasks in hand when they miss the problem. */
  async close(): Promise<void> {
    this.#closed = true;
    if (this.#jobs > 0) await this.redis.del(problemKey(this.id)).catch(() => {});
  }

  async #run(helper: Helper, task: object): Promise<object> {
    const jobId = `${this.id}-${this.#jobs++}`;
    try {
      await this.#submit(jobId, task);
      const reply = await this.#replyTo(jobId, () => this.#placed.set(helper, Infinity));
      this.#placed.set(helper, performance.now() + LINGER_MS);
      this.#pauseMs = PAUSE_MS.first;
      return reply;
    } catch (error) {
      this.#placed.delete(helper);
      this.#stored = undefined; // Redis may have lost it.
      if (performance.now() >= this.#pausedUntil) {
        this.#pausedUntil = performance.now() + this.#pauseMs;
        this.#pauseMs = Math.min(2 * this.#pauseMs, PAUSE_MS.longest);
      }
      this.queue.remove(jobId).catch(() => {});
      throw error;
    } finally {
      this.redis.del(replyKey(jobId)).catch(() => {});
    }
  }

  async #submit(jobId: string, task: object): Promise<void> {
    const { redis, id } = this;
    this.#demandOpen();
    this.#stored ??= redis.set(
      problemKey(id),
      JSON.stringify(this.problem),
      "EX",
      KEEP_TASK_SECONDS,
    );
    await this.#stored;
    if (!await redis.expire(problemKey(id), KEEP_TASK_SECONDS)) throw new Error("problem lost");
    const data: TaskData = { format: TASK_FORMAT, problem: id, task };
    await this.queue.add("help", data, { ...JOB_OPTIONS, jobId });
  }

  async #replyTo(jobId: string, onTaken: () => void): Promise<object> {
    let lookAt = performance.now() + BEAT_MS;
    for (let beatsWaiting = 0; beatsWaiting < MOST_BEATS_WAITING;) {
      await new Promise((resolve) => setTimeout(resolve, POLL_MS + this.#placed.size / 4));
      this.#demandOpen();
      // A worker leaves its reply before its job goes, so the reply is looked for second.
      const state = performance.now() >= lookAt && await this.queue.getJobState(jobId);
      const reply = await this.redis.get(replyKey(jobId));
      if (reply) return Object(JSON.parse(reply));
      if (!state) continue;
      lookAt = performance.now() + BEAT_MS;
      await this.redis.expire(problemKey(this.id), KEEP_TASK_SECONDS);
      if (state === "active") onTaken();
      else if (state === "waiting") beatsWaiting++;
      else break;
    }
    throw new Error("no worker has the task");
  }

  /** Commands wait for a Redis that is away, and a search should not wait with them. */
  #demandOpen(): void {
    if (this.#closed || this.redis.status !== "ready") throw new Error("the offer has ended");
  }
}
