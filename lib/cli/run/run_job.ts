/** What the commands that work through instances have in common. */
import { runJobs } from "../../../pipelines/run_jobs.ts";
import { summaryHeader } from "../../formats/record/summary_csv.ts";
import { csvText } from "../../formats/shared/csv.ts";
import { counted } from "../../formats/shared/input_error.ts";
import { describe, statIfAny } from "../../runtime/files/file_info.ts";
import type { JobKind, OutputFormat } from "../../runtime/jobs/job.ts";
import type { Goal } from "../../runtime/options.ts";
import type { Part } from "../../runtime/output.ts";
import { UsageError, type Values } from "../flags/command.ts";
import {
  type COMMON_FLAGS,
  type EACH_FLAG,
  type FORMAT_FLAG,
  type RUN_FLAGS,
  toOptions,
  toPoolSize,
} from "../flags/flags.ts";
import { RecordTable } from "../output/record_table.ts";
import { Session, type SessionOptions } from "../output/session.ts";
import { writeOut } from "../terminal/stdout.ts";
import { stopSignal } from "../terminal/stop_signal.ts";

type Common = Values<typeof COMMON_FLAGS & typeof FORMAT_FLAG>;

export interface RunJobOptions extends Pick<Common, "jobs" | "threads" | "metrics"> {
  /** What the run writes, and so must not read. */
  out?: string;
  /** Where `out` is until it is whole. */
  draft?: string;
  /** Default: SIGINT and SIGTERM. */
  signal?: AbortSignal;
  /** Jobs in flight for each worker. */
  window?: number;
  /** Makes it an error, with this message, that there is no instance. */
  ifEmpty?: string;
  /** Stands between the chain's output and the session. */
  convert?(output: AsyncIterable<Part[]>): AsyncIterable<Part[]>;
}

/** The format asked for, or else the one that suits standard output. */
export function formatOf({ format }: Common): OutputFormat {
  return format ?? (Deno.stdout.isTerminal() ? "table" : "jsonl");
}

/** A session for records taken as far as `goal`, with the head of the CSV printed. */
export function recordSession(
  format: OutputFormat | undefined,
  goal: Goal,
  options: SessionOptions,
): Session {
  if (format === "csv") writeOut(summaryHeader());
  const table = format === "table" ? new RecordTable(goal) : undefined;
  return new Session({ ...options, table });
}

/** The `run` of a command that takes each record as far as `goal`. */
export function runStage(
  goal: Goal,
): (
  paths: string[],
  values: Common & Values<typeof RUN_FLAGS & typeof EACH_FLAG>,
) => Promise<number> {
  return async (paths, values) => {
    const format = formatOf(values);
    const options = await toOptions(values);
    const { each, names } = values;
    // From its first line of output on, a command must end cleanly at a signal.
    const running = { ...values, signal: stopSignal() };
    if (!each) {
      if (names) throw new UsageError("--names is for --each; a record has its labels already");
      const job = { pipeline: "records", format, goal, options } as const;
      return await runJob(job, paths, recordSession(format, goal, values), running);
    }
    const idle = (["list", "frequencies", "witnesses", "certify"] as const).find((key) =>
      key in values
    );
    if (idle) throw new UsageError(`--${idle} is for the record, which --each does not print`);
    if (format === "csv") writeOut(csvText([["name", "cost", "tour", ...names ? ["names"] : []]]));
    const job = { pipeline: "tours", format, names, options } as const;
    return await runJob(job, paths, new Session(values), running);
  };
}

/** Does the job for every instance under `paths`, and gives the exit code. */
export async function runJob(
  job: JobKind,
  paths: string[],
  session: Session,
  { metrics, out, draft, signal = stopSignal(), window, ifEmpty, convert, ...sizes }: RunJobOptions,
): Promise<number> {
  const sources = (paths.length > 0 ? paths : ["-"]).map((path) =>
    path === "/dev/stdin" ? "-" : path
  );
  if (sources.includes("-") && Deno.stdin.isTerminal()) {
    session.note("reading standard input; Ctrl-D ends it");
  }
  let skipped = 0;
  const output = runJobs(job, sources, {
    signal,
    window,
    pool: { ...toPoolSize(sizes), onProgress: session.onProgress },
    skip: ownOutput(sources, [out, draft, metrics]),
    onSkip: () => skipped++,
    onBlocked: (ms) => session.metrics.block("parse", ms),
    onTick: session.tick,
  });
  try {
    for await (const parts of convert?.(output) ?? output) await session.deliver(parts);
  } catch (error) {
    await session.abandon();
    throw error;
  }
  const code = await session.finish();
  if (skipped > 0) {
    session.note(`skipped ${counted(skipped, "file")}: hidden, or plainly not instances`);
  }
  if (signal.aborted) return signal.reason;
  if (session.done === 0 && ifEmpty) throw new Error(ifEmpty);
  if (session.done === 0) session.note("warning: there was no instance to read");
  return code;
}

/** Tells the paths in `own`, and the file that stdout goes to, so that a walk leaves them out. */
export function ownOutput(
  sources: string[],
  own: (string | true | undefined)[],
): ((path: string) => boolean) | undefined {
  if (!sources.some((source) => statIfAny(source)?.isDirectory)) return undefined;
  const identity = (path: string | true | undefined) => {
    const info = typeof path === "string" ? statIfAny(path) : undefined;
    return info && `${info.dev}:${info.ino}`;
  };
  const stdout = Deno.stdout.isTerminal() ? undefined : describe(1).fileId;
  const ids = [stdout, ...own.map(identity)].filter(Boolean);
  return ids.length > 0 ? (path) => ids.includes(identity(path)) : undefined;
}
