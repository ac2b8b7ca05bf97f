/** What the commands that work through instances have in common. */
import { runJobs } from "../../pipelines/run_jobs.ts";
import type { Format, Task } from "../../pipelines/task.ts";
import { counted } from "../formats/shared/input_error.ts";
import { summaryHeader } from "../formats/record/summary_csv.ts";
import type { Goal } from "../runtime/stage.ts";
import { UsageError, type Values } from "./flags/command.ts";
import {
  type COMMON_FLAGS,
  type EACH_FLAG,
  type FORMAT_FLAG,
  type RUN_FLAGS,
  toOptions,
} from "./flags/flags.ts";
import { type OutDirectory, realPath } from "./out_directory.ts";
import { RecordTable } from "./terminal/record_table.ts";
import { Session, type SessionOptions } from "./session.ts";
import { stdoutInfo, writeOut } from "./terminal/stdout.ts";

type Common = Values<typeof COMMON_FLAGS & typeof FORMAT_FLAG>;

/** The format asked for, or else the one that suits standard output. */
export function formatOf({ format }: Common): Format {
  return format ?? (Deno.stdout.isTerminal() ? "table" : "jsonl");
}

/** A session for records, with the head of the CSV printed. */
export function recordSession({ format, goal }: Task, options: SessionOptions): Session {
  if (format === "csv") writeOut(summaryHeader());
  const table = format === "table" ? new RecordTable(goal ?? "run") : undefined;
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
    const format = formatOf(values), options = await toOptions(values);
    if (!values.each) {
      const task: Task = { product: "records", format, goal, options };
      return await runTask(task, paths, recordSession(task, values), values);
    }
    const idle = (["list", "witnesses", "certify"] as const).find((key) => key in values);
    if (idle) throw new UsageError(`--${idle} is for the record, which --each does not print`);
    if (format === "csv") writeOut("name,cost,tour\n");
    const task: Task = { product: "tours", format, goal: "reduce", options };
    return await runTask(task, paths, new Session(values), values);
  };
}

/** Does the task for every instance under `paths`, and gives the exit code. */
export async function runTask(
  task: Task,
  paths: string[],
  session: Session,
  { jobs = navigator.hardwareConcurrency, metrics }: Common,
  directory?: OutDirectory,
): Promise<number> {
  const sources = (paths.length > 0 ? paths : ["-"]).map((path) =>
    path === "/dev/stdin" ? "-" : path
  );
  if (sources.includes("-") && Deno.stdin.isTerminal()) {
    session.note("reading standard input; Ctrl-D ends it");
  }
  let skipped = 0;
  const own = [directory?.real, typeof metrics === "string" ? metrics : undefined];
  const walk = { skip: ownOutput(sources, own), onSkip: () => skipped++ };
  await runJobs(task, sources, session, { size: jobs }, walk);
  const code = session.finish();
  if (skipped > 0) {
    session.note(
      `skipped ${counted(skipped, "file")}: hidden, or plainly not instances`,
    );
  }
  if (session.done === 0) session.note("warning: there was no instance to read");
  return code;
}

/** Tells the paths in `own`, and the file that stdout goes to, so that a walk leaves them out. */
function ownOutput(
  sources: string[],
  own: (string | undefined)[],
): ((path: string) => boolean) | undefined {
  const identity = (path: string | undefined) => {
    const info = path && realPath(path) ? Deno.statSync(path) : undefined;
    return info && { id: `${info.dev}:${info.ino}`, isDirectory: info.isDirectory };
  };
  if (!sources.some((source) => identity(source)?.isDirectory)) return undefined;
  const ids = [stdoutInfo().fileId, ...own.map((path) => identity(path)?.id)].filter(Boolean);
  return ids.length > 0 ? (path) => ids.includes(identity(path)?.id ?? "") : undefined;
}
