import { type Job, type Processor, Worker, type WorkerOptions } from "bullmq";
import type { Redis } from "ioredis";
import { isRefusal } from "./memory.ts";
import { QUEUE_NAME } from "./protocol.ts";

/** The pause after Redis has refused a write. */
export const PAUSE_MS = 1000;

/** Renews the lock KEYS[1], if it still has the token. A full Redis allows PEXPIRE. */
const RENEW = `if redis.call("GET", KEYS[1]) ~= ARGV[1] then return 0 end
return redis.call("PEXPIRE", KEYS[1], ARGV[2])`;

/**
 * BullMQ's worker, made to outlast a full Redis. As it comes, it asks for a job again without a
 * pause, and loses its locks, because it renews them with SET. It emits each refusal as an error.
 */
export class PatientWorker extends Worker {
  readonly #redis: Redis;

  constructor(processor: Processor, options: WorkerOptions & { connection: Redis }) {
    super(QUEUE_NAME, processor, options);
    this.#redis = options.connection;
  }

  /** Resolves to the jobs whose locks are lost. */
  override async extendJobLocks(ids: string[], tokens: string[], ms: number): Promise<string[]> {
    try {
      return await super.extendJobLocks(ids, tokens, ms);
    } catch (error) {
      if (!isRefusal(error)) throw error;
      const renewed = await Promise.all(
        ids.map((id, at) => this.#redis.eval(RENEW, 1, `${this.toKey(id)}:lock`, tokens[at], ms)),
      );
      return ids.filter((_, at) => !renewed[at]);
    }
  }

  protected override async moveToActive(token: string, name?: string): Promise<Job> {
    try {
      return await super.moveToActive(token, name);
    } catch (error) {
      if (isRefusal(error)) await this.delay(PAUSE_MS);
      throw error;
    }
  }
}
