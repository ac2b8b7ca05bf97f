/** What passes between a pool and its threads. */
import { isOutOfMemory, messageOf } from "../../model/failure.ts";
import type { Request, Response } from "./relay.ts";

/** To a thread that is lent as a helper: its problem, a task, or with neither, the loan's end. */
export interface ToHelper {
  loan: number;
  problem?: object;
  task?: object;
}

/** Without an `answer`, the helper has failed. */
export interface FromHelper {
  loan: number;
  answer?: object;
}

export type ToThread<Job> = { job: Job } | { response: Response } | ToHelper;

/** A reply (a job's last has `ms`, the job's time), the job's progress, or why the thread died. */
export type FromThread<Reply, Progress> =
  | { reply: Reply; ms?: number }
  | { progress: Progress }
  | { death: string }
  | { request: Request }
  | FromHelper;

/** How a thread died of this error, in words that follow "the worker". */
export function deathBy(error: unknown): string {
  const full = Object(error).code === "ERR_WORKER_OUT_OF_MEMORY" || isOutOfMemory(error);
  return full ? "ran out of memory" : `died: ${messageOf(error).split("\n")[0]}`;
}

/** Indices into their shared array: the count of unread replies, and 1 once the pool is stopped. */
export const UNREAD = 0;
export const STOP = 1;
/** The number of the thread's loan, or 0; and 1 while the thread is at work as a helper. */
export const LOAN = 2;
export const HELPING = 3;
export const SHARED_LENGTH = 4;

/** What a thread is started with. */
export interface ThreadData {
  shared: Int32Array;
  /** Whether its jobs may ask for helpers. */
  mayHire: boolean;
}

/**
 * Deno searches every key of a bare message for ports, and that means each element of a typed
 * array: seconds and gigabytes for a large graph. It does not look in a Map.
 */
export type Message<Content> = Map<0, Content>;

export function pack<Content>(content: Content): Message<Content> {
  return new Map([[0, content]]);
}

export function unpack<Content>(message: Message<Content>): Content {
  return message.get(0)!;
}
