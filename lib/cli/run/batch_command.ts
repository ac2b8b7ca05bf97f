/** Runs `batch`, once or on its schedule, and shows it to its user. */
import { openPool } from "../../../pipelines/run_jobs.ts";
import type { Backend } from "../../batch/backend.ts";
import type { BatchTally } from "../../batch/ledger.ts";
import { localBackend } from "../../batch/local_backend.ts";
import { readerMark } from "../../batch/reader_mark.ts";
import { type BatchOptions, runBatch } from "../../batch/run_batch.ts";
import type { Schedule } from "../../batch/schedule.ts";
import type { BatchExports } from "../../batch/write_export.ts";
import { realPath, statIfAny } from "../../runtime/files/file_info.ts";
import type { OutputFormat } from "../../runtime/jobs/job.ts";
import type { Goal } from "../../runtime/options.ts";
import type { Progress } from "../../runtime/progress.ts";
import { type BatchValues, toAddress, toTask } from "../flags/batch_flags.ts";
import { UsageError } from "../flags/command.ts";
import { toExtras } from "../flags/export_flags.ts";
import { toPoolSize } from "../flags/flags.ts";
import { showMetrics } from "../output/show_metrics.ts";
import { clearProgress, say } from "../terminal/console.ts";
import { ProgressLine } from "../terminal/progress_line.ts";
import { stopSignal } from "../terminal/stop_signal.ts";
import { ownOutput, recordSession, runJob } from "./run_job.ts";

type BatchPlan = Pick<BatchOptions, "directory" | "out" | "task" | "exports" | "reader" | "signal">;

/** Resolves to the exit code. */
export async function batchCommand(args: string[], values: BatchValues): Promise<number> {
  const places = checkPlaces(args, values);
  const task = await toTask(values, values.through);
  const exports = toExports(values, task.goal);
  if (values.queue) toAddress(values.queue);
  else if (values.inFlight) throw new UsageError("--in-flight needs --queue");
  const schedule = values.schedule && await toSchedule(values.schedule);
  // Taken once, because a scheduled batch may run on while its files are upgraded.
  const plan = { ...places, task, exports, reader: readerMark(), signal: stopSignal() };
  if (!schedule) return await runOnce(plan, values);
  // A wrong address should be known now, and not only at the first run.
  if (values.queue) await (await openBackend(plan, values, say)).close();
  await schedule.repeat(
    () => runOnce(plan, values).then(() => {}, (error) => say(error.message)),
    plan.signal,
    (next) => values.quiet || say(`next run at ${next.toLocaleString("sv")}`),
  );
  return 0;
}

/** Exports are made from the stored records, so the stages must find all that they ask for. */
function toExports(values: BatchValues, goal: Goal): BatchExports {
  const { export: targets = [], frequencies } = values;
  const extras = toExtras(values.with, targets, "--export");
  if ((targets.includes("regret") || "upTo" in values) && goal !== "regret") {
    throw new UsageError("--up-to and --export regret need --through regret");
  }
  if (extras.includes("regret") && goal !== "regret") {
    throw new UsageError("--with regret needs --through regret");
  }
  const lists = goal === "run" || goal === "enumerate";
  if (extras.includes("frequency") && !(frequencies && lists)) {
    throw new UsageError("--with frequency needs --frequencies, and --through run or enumerate");
  }
  return { targets, with: extras, best: lists ? values.best : undefined };
}

function checkPlaces(args: string[], { out }: BatchValues): { directory: string; out: string } {
  const [directory] = args;
  if (args.length !== 1) throw new UsageError("batch takes one directory");
  if (!out) throw new UsageError("batch needs --out DIR");
  if ([directory, out].some((path) => /^rediss?:\//i.test(path))) {
    throw new UsageError("a queue's URL goes after --queue");
  }
  if (!statIfAny(directory)?.isDirectory) throw new UsageError(`${directory} is not a directory`);
  const { isAbsolute, relative } = process.getBuiltinModule("node:path");
  const way = realPath(out) && relative(realPath(out)!, realPath(directory)!);
  if (way !== undefined && !isAbsolute(way) && !/^\.\.([/\\]|$)/.test(way)) {
    throw new UsageError("--out must not be the input directory, or hold it");
  }
  return { directory, out };
}

async function toSchedule(pattern: string): Promise<Schedule> {
  const { Schedule } = await import("../../batch/schedule.ts");
  try {
    return new Schedule(pattern);
  } catch (error) {
    throw new UsageError(`--schedule: ${(error as Error).message.replace(/^Cron\w*: /, "")}`);
  }
}

async function runOnce(plan: BatchPlan, values: BatchValues): Promise<number> {
  const note = (message: string) => void (values.quiet || say(message));
  const start = performance.now();
  const seconds = () => `${((performance.now() - start) / 1000).toFixed(1)} s`;
  const line = new ProgressLine(values.quiet);
  const backend = await openBackend(plan, values, note, line.update);
  let counts = "";
  const timer = setInterval(() => line.draw(counts), 100);
  const { complete, tally, metrics } = await runBatch({
    ...plan,
    backend,
    skip: ownOutput([plan.directory], [values.metrics]),
    onProgress(tally): void {
      counts = tallyText(tally);
      line.finishInstance();
    },
    onWarning: note,
    onFailure: say,
  }).finally(() => {
    clearInterval(timer);
    clearProgress();
  });
  note(
    `${plan.out}: ${tallyText(tally)} in ${seconds()}${complete ? "" : "; stopped before the end"}`,
  );
  showMetrics(metrics, values.metrics);
  if (!complete) return plan.signal.reason;
  if (values.format) await printRecords(plan, values.format, values.jobs);
  return tally.failed > 0 ? 1 : 0;
}

async function openBackend(
  { task, out }: BatchPlan,
  { queue, inFlight = 128, ...sizes }: BatchValues,
  onNote: (message: string) => void,
  onProgress?: (progress: Progress) => void,
): Promise<Backend> {
  if (!queue) return localBackend(task, openPool({ ...toPoolSize(sizes), onProgress }));
  const { QueueBackend } = await import("../../batch/queue/queue_backend.ts");
  const batch = process.getBuiltinModule("node:path").resolve(out);
  const address = toAddress(queue);
  return await QueueBackend.open({ address, task, batch, window: inFlight, onNote });
}

function tallyText({ computed, unchanged, failed, partial, gone, skipped }: BatchTally): string {
  const rest = Object.entries({ failed, partial, "kept without a source": gone, skipped })
    .filter(([, count]) => count > 0).map(([word, count]) => `, ${count} ${word}`);
  return `${computed} computed, ${unchanged} unchanged${rest.join("")}`;
}

async function printRecords(
  { out, task, signal }: BatchPlan,
  format: OutputFormat,
  jobs?: number,
): Promise<void> {
  const job = { pipeline: "records", format, goal: "parse", options: {} } as const;
  const session = recordSession(format, task.goal, { quiet: true });
  await runJob(job, [out], session, { jobs, signal });
}
