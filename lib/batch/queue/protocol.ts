/** What a submitter and a worker say to each other. `docs/batch.md` describes it. */
import { quote } from "../../formats/shared/input_error.ts";
import { GOAL, numberFrom, type Rule, rule, SOLVING_RULES } from "../../runtime/option_rules.ts";
import type { BatchTask } from "../task.ts";

export const QUEUE_NAME = "limitcross";

/** The job format that this release writes. */
const JOB_FORMAT = 1;

/** Bytes in a job's record or in a result. Redis and V8 both stop at twice this. */
export const MAX_BYTES = 2 ** 28;

/** A result that no submitter takes, and a failed job, are kept for so long. */
export const KEEP_SECONDS = 24 * 60 * 60;

/** The key under which a job's result waits: the work done as a line of JSON, then the record. */
export function resultKey(jobId: string): string {
  return `${QUEUE_NAME}:result:${jobId}`;
}

/** A job's data. It names no file and no code. */
export interface JobData extends Omit<BatchTask, "continues"> {
  format: typeof JOB_FORMAT;
  /** The instance, as a record's line. */
  record: string;
  /** The time that reading it took, which counts towards the limit. */
  ms: number;
}

/** The job for a record. The options for reading have done their work, and stay behind. */
export function jobData(
  { goal, options, turnSeconds }: BatchTask,
  record: string,
  ms: number,
): JobData {
  const solving = Object.entries(options).filter(([key]) => Object.hasOwn(SOLVING_RULES, key));
  const { timeLimit } = options;
  return {
    format: JOB_FORMAT,
    goal,
    options: { ...Object.fromEntries(solving), timeLimit },
    record,
    ms,
    turnSeconds,
  };
}

/** The job that `data` holds. Throws an Error unless every field is known and well made. */
export function checkJob(data: unknown): JobData {
  const { format, goal, options, record, ms, turnSeconds } = Object(data);
  if (format !== JOB_FORMAT) {
    throw new Error(`this worker takes jobs of format ${JOB_FORMAT}, not ${quote(format)}`);
  }
  demand("goal", goal, GOAL);
  demand("ms", ms, numberFrom(0));
  if (turnSeconds !== undefined) demand("turnSeconds", turnSeconds, numberFrom(0));
  demand("options.timeLimit", options?.timeLimit, SOLVING_RULES.timeLimit);
  for (const [key, value] of Object.entries(options)) {
    if (!Object.hasOwn(SOLVING_RULES, key)) {
      throw new Error(`this worker knows no option ${quote(key)}`);
    }
    demand(`options.${key}`, value, SOLVING_RULES[key as keyof typeof SOLVING_RULES]);
  }
  demand("record", record, rule("a record's line", isRecordLine));
  return { format, goal, options, record, ms, turnSeconds };
}

function isRecordLine(value: unknown): boolean {
  return typeof value === "string" && value.length <= MAX_BYTES && value.startsWith('{"format":');
}

function demand(field: string, value: unknown, { accepts }: Rule): void {
  if (!accepts(value)) throw new Error(`the job's ${field} cannot be ${quote(value)}`);
}
