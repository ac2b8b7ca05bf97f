/** What passes between a pool and its threads. */
import { isOutOfMemory, messageOf } from "../../model/failure.ts";

/** A reply (a job's last has `ms`, the job's time), the job's progress, or why the thread died. */
export type FromThread<Reply, Progress> =
  | { reply: Reply; ms?: number }
  | { progress: Progress }
  | { death: string };

/** How a thread died of this error, in words that follow "the worker". */
export function deathBy(error: unknown): string {
  const full = Object(error).code === "ERR_WORKER_OUT_OF_MEMORY" || isOutOfMemory(error);
  return full ? "ran out of memory" : `died: ${messageOf(error).split("\n")[0]}`;
}

/** Indices into their shared array: the count of unread replies, and 1 once the pool is stopped. */
export const UNREAD = 0;
export const STOP = 1;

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
