/**
 * How workers share one instance's search. `docs/batch.md` describes it. Tasks have a queue of their
 * own, so they never stand before an instance, and a worker that does not know them meets none.
 */
import { quote } from "../../formats/shared/input_error.ts";
import type { QueueAddress } from "./address.ts";
import { QUEUE_NAME } from "./protocol.ts";

export const TASK_QUEUE = `${QUEUE_NAME}-tasks`;

/** It covers the solver's problems, tasks and replies too, and must rise when those change. */
export const TASK_FORMAT = 3;

/** How often an idle worker says so, and each side looks whether the other is still there. */
export const BEAT_MS = 250;

/** A thread keeps its problem for this long after a task, as the next is likely to be of the same. */
export const LINGER_MS = 1000;

/** A problem outlives its owner by this long, and a reply waits this long to be taken. */
export const KEEP_TASK_SECONDS = 60;

/** A task's job. `problem` is the id under which the problem is stored. */
export interface TaskData {
  format: typeof TASK_FORMAT;
  problem: string;
  task: object;
}

/** What a worker publishes while it has idle threads, and once when it has none left. */
export interface IdleNotice {
  format: typeof TASK_FORMAT;
  worker: string;
  idle: number;
  /** The most threads that it gives one problem, and the problem of each that it has given. */
  threads: number;
  helping: string[];
}

export function problemKey(id: string): string {
  return `${QUEUE_NAME}:problem:${id}`;
}

export function replyKey(jobId: string): string {
  return `${QUEUE_NAME}:reply:${jobId}`;
}

/** Channels are common to all of a Redis's databases, and queues are not. */
export function idleChannel({ db }: QueueAddress): string {
  return `${QUEUE_NAME}:idle:${db}`;
}

/** The task that `data` holds. Throws an Error unless it is one. The solver checks what is in it. */
export function checkTask(data: unknown): TaskData {
  const { format, problem, task } = Object(data);
  if (format !== TASK_FORMAT) {
    throw new Error(`this worker takes tasks of format ${TASK_FORMAT}, not ${quote(format)}`);
  }
  if (typeof problem !== "string" || Object(task) !== task) throw new Error("it is not a task");
  return { format, problem, task };
}

/** Undefined if the text is not a notice of this format. */
export function readNotice(text: string): IdleNotice | undefined {
  try {
    const notice: IdleNotice = JSON.parse(text);
    const { format, idle, threads, helping } = notice;
    const areCounts = [idle, threads].every((count) => Number.isInteger(count) && count <= 1024);
    return format === TASK_FORMAT && areCounts && Array.isArray(helping) ? notice : undefined;
  } catch {
    return undefined;
  }
}
