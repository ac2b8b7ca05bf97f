/**
 * A submitter's side of the queue. A job's id stands for its work, so a rerun takes up the jobs
 * and results of a run that was killed. Events only hasten things: every job in flight is also
 * looked up each second, and is submitted again if Redis has lost it.
 */
import { Queue, QueueEvents } from "bullmq";
import type { Redis } from "ioredis";
import { recordChunks } from "../../formats/record/write_record.ts";
import type { Identity } from "../../model/failure.ts";
import type { InstanceRecord } from "../../model/record.ts";
import type { Backend } from "../backend.ts";
import { hashOf } from "../fingerprint.ts";
import { oneRecord } from "../one_record.ts";
import { failedResult, type Result, toResult } from "../result.ts";
import { type BatchTask, optionsHash, withLimit } from "../task.ts";
import { type QueueAddress, safeMessage } from "./address.ts";
import { briefly, connect } from "./connection.ts";
import { fullNotice } from "./memory.ts";
import { type JobData, jobData, MAX_BYTES, QUEUE_NAME } from "./protocol.ts";
import { Submissions } from "./submissions.ts";

export interface QueueBackendOptions {
  address: QueueAddress;
  task: BatchTask;
  /** Tells this batch's jobs from those of others on the same queue. */
  batch: string;
  /** The most jobs in flight. */
  window: number;
  /** How long Redis may be away before the batch gives up. Default 60. */
  giveUpSeconds?: number;
  onNote(message: string): void;
}

const LOOK_MS = 1000;
const LOOKS_BEFORE_NOTE = 5;

/** Solves a batch's instances on whichever workers take them. */
export class QueueBackend implements Backend {
  readonly window: number;
  readonly #options: QueueBackendOptions;
  readonly #redis: Redis;
  readonly #queue: Queue;
  readonly #events: QueueEvents;
  readonly #submissions: Submissions;
  readonly #timer: ReturnType<typeof setInterval>;
  /** The jobs in flight. Resolving `news` has one looked up; rejecting it gives the job up. */
  readonly #jobs = new Map<
    string,
    { news: PromiseWithResolvers<void>; giveUp(error: Error): void }
  >();
  #bytes = 0;
  #room?: PromiseWithResolvers<void>;
  #unansweredLooks = 0;
  #quietLooks = 0;
  #ended?: Error;
  #closing?: Promise<void>;

  /** Rejects within seconds if Redis cannot be reached. */
  static async open(options: QueueBackendOptions): Promise<QueueBackend> {
    return new QueueBackend(options, await connect(options.address, options.onNote));
  }

  private constructor(options: QueueBackendOptions, connection: Redis) {
    [this.#options, this.#redis, this.window] = [options, connection, options.window];
    this.#queue = new Queue(QUEUE_NAME, { connection, streams: { events: { maxLen: 1000 } } });
    this.#events = new QueueEvents(QUEUE_NAME, { connection, blockingTimeout: 2000 });
    const wake = ({ jobId }: { jobId: string }) => this.#jobs.get(jobId)?.news.resolve();
    // A lost connection is told of once, by `connect`; any other error comes back from a command.
    this.#events.on("completed", wake).on("failed", wake).on("error", () => {});
    this.#queue.on("error", () => {});
    const onFull = fullNotice(options.address, options.onNote);
    this.#submissions = new Submissions(connection, this.#queue, onFull);
    this.#timer = setInterval(() => this.#look(), LOOK_MS);
  }

  async ready(): Promise<void> {
    while (this.#bytes > MAX_BYTES) await (this.#room ??= Promise.withResolvers()).promise;
  }

  async solve(record: InstanceRecord, ms: number, id: string, seconds?: number): Promise<Result> {
    if (this.#ended) throw this.#ended;
    if (record.status === "error") return toResult(record, { parse: { ms } });
    const { batch, address } = this.#options;
    const task = withLimit(this.#options.task, seconds);
    const { name, source, n } = record;
    const jobId = `j${hashOf([id, batch, optionsHash(task), String(task.options.timeLimit)])}`;
    const line = recordLine(record);
    const asked = { name, source, n };
    if (!line) {
      return failedResult(asked, "queue", `it is past the queue's limit of ${MAX_BYTES} bytes`);
    }
    const { promise: givenUp, reject: giveUp } = Promise.withResolvers<never>();
    this.#jobs.set(jobId, { news: Promise.withResolvers(), giveUp });
    this.#bytes += line.length;
    const answered = this.#follow(jobId, jobData(task, line, ms), asked)
      .catch((error) => failedResult(asked, "queue", safeMessage(address, error)));
    return await Promise.race([givenUp, answered]).finally(() => {
      this.#jobs.delete(jobId);
      this.#submissions.release(jobId);
      this.#bytes -= line.length;
      this.#room?.resolve();
      this.#room = undefined;
    });
  }

  /** Takes the jobs that no worker has begun out of the queue. */
  close(): Promise<void> {
    return this.#closing ??= this.#close();
  }

  async #close(): Promise<void> {
    const left = [...this.#jobs.keys()];
    this.#end(new Error("the batch was stopped"));
    clearInterval(this.#timer);
    const removed = Promise.all(left.map((jobId) => this.#queue.remove(jobId)));
    await briefly(Promise.all([removed.then(() => this.#queue.close()), this.#events.close()]));
    this.#redis.disconnect();
  }

  async #follow(jobId: string, data: JobData, asked: Identity): Promise<Result> {
    const job = this.#jobs.get(jobId)!;
    const submissions = this.#submissions;
    let { state, reply } = await submissions.takeUp(jobId, data);
    // An error that was left for an earlier run is tried again, as one on record would be.
    const earlier = reply && await readReply(reply, asked).catch(() => undefined);
    if (earlier && !earlier.error) return earlier;
    do {
      if (this.#ended) throw this.#ended;
      const reason = state === "failed" ? await submissions.takeFailure(jobId) : undefined;
      if (reason !== undefined) return failedResult(asked, "worker", reason);
      if (state === "unknown" || state === "failed") await submissions.submit(jobId, data);
      await job.news.promise;
      job.news = Promise.withResolvers();
      ({ state, reply } = await submissions.look(jobId));
    } while (!reply);
    this.#quietLooks = 0;
    return await readReply(reply, asked).catch((error) => {
      throw new Error(`the worker's reply is not valid: ${error.message}`);
    });
  }

  #look(): void {
    const { address, onNote, giveUpSeconds = 60 } = this.#options;
    this.#redis.ping().then(() => this.#unansweredLooks = 0, () => {});
    if (this.#unansweredLooks === 0) this.#submissions.watchMemory();
    if (LOOK_MS * this.#unansweredLooks++ >= 1000 * giveUpSeconds) {
      return this.#end(
        new Error(`Redis at ${address.shown} has not answered for ${giveUpSeconds} s`),
      );
    }
    for (const { news } of this.#jobs.values()) news.resolve();
    if (this.#jobs.size === 0 || ++this.#quietLooks !== LOOKS_BEFORE_NOTE) return;
    this.#queue.getActiveCount().then((active) => {
      if (active === 0) onNote(`waiting for a worker: limitcross worker --queue ${address.shown}`);
    }, () => {});
  }

  #end(reason: Error): void {
    this.#ended ??= reason;
    this.#submissions.close();
    for (const { giveUp } of this.#jobs.values()) giveUp(reason);
  }
}

/** The record's line, unless it is too long for a job. */
function recordLine(record: InstanceRecord): string | undefined {
  let line = "";
  for (const chunk of recordChunks(record)) {
    if ((line += chunk).length > MAX_BYTES) return undefined;
  }
  return line;
}

/** A worker's reply as a result. Throws an Error unless it is a record of the instance `asked`. */
async function readReply(
  bytes: Uint8Array,
  asked: Identity,
): Promise<Result> {
  const split = bytes.indexOf(10);
  const record = await oneRecord([bytes.subarray(split + 1)]);
  if (record.error?.stage === "parse") throw new Error(record.error.message);
  if (record.name !== asked.name || record.n !== asked.n) {
    throw new Error("it is the record of another instance");
  }
  // The job may be from an earlier run, in which the directory went by another path.
  record.source = asked.source;
  // A worker of an earlier release passes a search on unread.
  if (record.status !== "partial") delete record.search;
  const done = Object(JSON.parse(new TextDecoder().decode(bytes.subarray(0, split))));
  // The record's times include those of earlier turns.
  const work = Object.entries(record.metrics).filter(([stage]) => Object.hasOwn(done, stage))
    .map(([stage, own]) => {
      const { ms } = Object(done[stage]);
      return [stage, typeof ms === "number" && ms >= 0 && ms < own.ms ? { ...own, ms } : own];
    });
  const paused = done.paused === true && record.status === "partial";
  return { ...toResult(record, Object.fromEntries(work)), paused };
}
