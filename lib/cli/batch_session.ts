/** Runs `batch`, once or on its schedule, and shows it to its user. */
import { isAbsolute, relative, resolve } from "node:path";
import { localSolver, Threads } from "../../pipelines/batch/local_solver.ts";
import { type BatchOptions, runBatch } from "../../pipelines/batch/run_batch.ts";
import { statIfAny } from "../batch/durable_file.ts";
import type { Tally } from "../batch/ledger.ts";
import type { Schedule } from "../batch/schedule.ts";
import type { BatchTask, Solver } from "../batch/task.ts";
import type { BatchValues } from "./commands/batch.ts";
import { toAddress, toTask } from "./flags/batch_flags.ts";
import { UsageError } from "./flags/command.ts";
import { clearProgress, say, showProgress } from "./terminal/console.ts";
import { realPath } from "./out_directory.ts";
import { showMetrics } from "./show_metrics.ts";
import { stopSignal } from "./terminal/stop_signal.ts";

type Plan = Pick<BatchOptions, "directory" | "out" | "task" | "signal">;

/** Resolves to the exit code. */
export async function batch(args: string[], values: BatchValues): Promise<number> {
  const places = checkPlaces(args, values), task = await toTask(values, values.through);
  if (values.queue) toAddress(values.queue);
  else if (values.inFlight) throw new UsageError("--in-flight needs --queue");
  const schedule = values.schedule && await toSchedule(values.schedule);
  const plan = { ...places, task, signal: stopSignal() };
  if (!schedule) return await runOnce(plan, values);
  // A wrong address should be known now, and not only at the first run.
  if (values.queue) await (await openSolver(plan, values, say)).close();
  await schedule.repeat(
    () => runOnce(plan, values).then(() => {}, (error) => say(error.message)),
    plan.signal,
    (next) => values.quiet || say(`next run at ${next.toLocaleString("sv")}`),
  );
  return 0;
}

function checkPlaces(args: string[], { out }: BatchValues): { directory: string; out: string } {
  const [directory] = args;
  if (args.length !== 1) throw new UsageError("batch takes one directory");
  if (!out) throw new UsageError("batch needs --out DIR");
  if ([directory, out].some((path) => /^rediss?:\//i.test(path))) {
    throw new UsageError("a queue's URL goes after --queue");
  }
  if (!statIfAny(directory)?.isDirectory) throw new UsageError(`${directory} is not a directory`);
  const way = realPath(out) && relative(realPath(out)!, realPath(directory)!);
  if (way !== undefined && !isAbsolute(way) && !/^\.\.([/\\]|$)/.test(way)) {
    throw new UsageError("--out must not be the input directory, or hold it");
  }
  return { directory, out };
}

async function toSchedule(pattern: string): Promise<Schedule> {
  const { Schedule } = await import("../batch/schedule.ts");
  try {
    return new Schedule(pattern);
  } catch (error) {
    throw new UsageError(`--schedule: ${(error as Error).message.replace(/^Cron\w*: /, "")}`);
  }
}

async function runOnce(plan: Plan, values: BatchValues): Promise<number> {
  const note = (message: string) => void (values.quiet || say(message)), start = performance.now();
  const seconds = () => `${((performance.now() - start) / 1000).toFixed(1)} s`;
  const solver = await openSolver(plan, values, note);
  let progress = "starting";
  const timer = setInterval(() => values.quiet || showProgress(`${seconds()}  ${progress}`), 200);
  const { complete, tally, metrics } = await runBatch({
    ...plan,
    solver,
    target: values.export,
    onProgress: (tally) => progress = describe(tally),
    onWarning: note,
    onFailure: say,
  }).finally(() => {
    clearInterval(timer);
    clearProgress();
  });
  note(
    `${plan.out}: ${describe(tally)} in ${seconds()}${complete ? "" : "; stopped before the end"}`,
  );
  showMetrics(metrics, values.metrics);
  if (!complete) return plan.signal.reason;
  if (values.format) await printRecords(plan.out, plan.task, values);
  return tally.failed > 0 ? 1 : 0;
}

async function openSolver(
  { task, out }: Plan,
  { queue, inFlight = 128, jobs = navigator.hardwareConcurrency }: BatchValues,
  onNote: (message: string) => void,
): Promise<Solver> {
  if (!queue) return localSolver(task, new Threads({ size: jobs }));
  const { QueueSolver } = await import("../batch/queue/queue_solver.ts");
  const batch = resolve(out), address = toAddress(queue);
  return await QueueSolver.open({ address, task, batch, window: inFlight, onNote });
}

function describe({ computed, unchanged, failed, partial, gone, skipped }: Tally): string {
  const rest = Object.entries({ failed, partial, "kept without a source": gone, skipped })
    .filter(([, count]) => count > 0).map(([word, count]) => `, ${count} ${word}`);
  return `${computed} computed, ${unchanged} unchanged${rest.join("")}`;
}

async function printRecords(out: string, { goal }: BatchTask, values: BatchValues): Promise<void> {
  const { recordSession, runTask } = await import("./run_task.ts");
  const task = { product: "records", format: values.format, goal: "parse", options: {} } as const;
  await runTask(task, [out], recordSession({ ...task, goal }, { quiet: true }), {});
}
