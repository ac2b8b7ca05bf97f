/**
 * What a submitter keeps in Redis. A full Redis lets no worker take a job or leave a result, so it
 * is for the submitter to make room. Its jobs keep to a share of the memory, and when Redis refuses
 * anyone's write all the same, it takes half of them back.
 */
import type { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { Admission } from "./admission.ts";
import { isRefusal, neverFits, readMemory } from "./memory.ts";
import { type JobData, MAX_BYTES, resultKey } from "./protocol.ts";

const JOB_OPTIONS = { attempts: 2, stackTraceLimit: 0 };

/** The part of Redis's room that is for jobs. The rest is for results, and copies in transit. */
const SHARE = 1 / 3;

/** More than a submitter ever has in flight. */
const UNBOUNDED = 2 * MAX_BYTES;

/** How a job stands. */
export interface JobStanding {
  /** As BullMQ names it; `unknown` if there is no such job. */
  state: string;
  /** The worker's reply, which is no longer in Redis. */
  reply?: Uint8Array;
}

export class Submissions {
  readonly #admission: Admission;
  /** Redis's count of refused writes, when it was last read. */
  #refusals = Infinity;

  /** @param onFull Told whenever a job is held or taken back. */
  constructor(readonly redis: Redis, readonly queue: Queue, readonly onFull: () => void) {
    this.#admission = new Admission(UNBOUNDED, onFull);
    this.watchMemory();
  }

  async look(jobId: string): Promise<JobStanding> {
    // A worker leaves its reply before its job goes, so the reply is looked for second.
    const state = await this.queue.getJobState(jobId);
    const reply = await this.redis.getBuffer(resultKey(jobId)) ?? undefined;
    if (reply) await this.redis.del(resultKey(jobId));
    return { state, reply };
  }

  /** Takes over what an earlier run left of a job. One that failed is dropped, to be tried again. */
  async takeUp(jobId: string, data: JobData): Promise<JobStanding> {
    const found = await this.look(jobId);
    if (found.state === "failed") {
      await this.queue.remove(jobId);
      return { ...found, state: "unknown" };
    }
    if (found.state !== "unknown") this.#admission.adopt(jobId, data.record.length);
    return found;
  }

  /** Adds the job when Redis has room for it. Throws an Error if it never will. */
  async submit(jobId: string, data: JobData): Promise<void> {
    const bytes = data.record.length;
    for (let tries = 0;;) {
      await this.#admission.enter(jobId, bytes);
      try {
        return void await this.queue.add("solve", data, { ...JOB_OPTIONS, jobId });
      } catch (error) {
        if (!isRefusal(error)) throw error;
      }
      this.#admission.pause();
      if (this.#admission.size === 1) tries++;
      const why = await neverFits(this.redis, { what: "job", bytes, beside: 0, tries });
      if (why) throw new Error(why);
    }
  }

  /** Why a job failed. It is removed. Undefined if it is gone, as when `watchMemory` has taken it back. */
  async takeFailure(jobId: string): Promise<string | undefined> {
    const job = await this.queue.getJob(jobId);
    if (!job) return undefined;
    const reason = String(job.failedReason ?? "the job failed");
    await this.queue.remove(jobId);
    return reason.includes("stalled") ? "every worker that took it was lost" : reason.slice(0, 500);
  }

  /** Gives an ended job's room to the next. */
  release(jobId: string): void {
    this.#admission.leave(jobId);
  }

  /** From now on, lets no job in that is not in already. */
  close(): void {
    this.#admission.close();
  }

  /**
   * To be called each second. A job that it takes back is then missed, and so submitted again; one
   * that a worker has begun stays. It never rejects.
   */
  async watchMemory(): Promise<void> {
    const { room, refusals } = await readMemory(this.redis)
      .catch(() => ({ room: Infinity, refusals: this.#refusals }));
    const refused = refusals > this.#refusals;
    this.#refusals = refusals;
    if (!refused) return this.#admission.recover(Math.min(SHARE * room, UNBOUNDED));
    this.onFull();
    await Promise.allSettled(this.#admission.backOff().map((jobId) => this.queue.remove(jobId)));
  }
}
