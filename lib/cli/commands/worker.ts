import { openPool } from "../../../pipelines/run_jobs.ts";
import { Metrics } from "../../runtime/metrics.ts";
import { numberFrom } from "../../runtime/option_rules.ts";
import { QUEUE_FLAG, toAddress } from "../flags/batch_flags.ts";
import { command, UsageError } from "../flags/command.ts";
import { numeric } from "../flags/flag_kinds.ts";
import { COMMON_FLAGS, toPoolSize } from "../flags/flags.ts";
import { showMetrics } from "../output/show_metrics.ts";
import { clearProgress, say } from "../terminal/console.ts";
import { ProgressLine } from "../terminal/progress_line.ts";
import { stopSignal } from "../terminal/stop_signal.ts";

const { jobs, threads, metrics, quiet } = COMMON_FLAGS;

export default command({
  summary: "take a batch's jobs from a queue",
  usage: "--queue URL",
  about: [
    "Solves the instances that batch --queue submits, until it is stopped. A job carries its " +
    "instance and its options, so a worker needs no files. SIGINT and SIGTERM give the jobs in " +
    "hand back to the queue. If Redis goes away, the worker waits for it.",
    "Threads that have no instance join the searches of those in hand, here or on other workers.",
    "Memory is that of --jobs instances.",
  ],
  examples: ["limitcross worker --queue redis://localhost:6379"],
  flags: {
    queue: QUEUE_FLAG,
    stallTime: numeric(
      numberFrom(0.5),
      "S",
      "Seconds of silence after which this worker's jobs go to another. Default 10.",
    ),
    jobs,
    threads,
    metrics,
    quiet,
  },
  async run(_args, values): Promise<number> {
    if (!values.queue) throw new UsageError("worker needs --queue URL");
    const address = toAddress(values.queue);
    const signal = stopSignal();
    const done = new Metrics();
    const line = new ProgressLine(values.quiet);
    const note = (message: string) => values.quiet || say(message);
    const { serveQueue } = await import("../../batch/queue/worker.ts");
    const pool = openPool({
      ...toPoolSize(values),
      onProgress(progress): void {
        line.update(progress);
        line.draw("");
      },
    });
    await serveQueue(pool, {
      address,
      stallSeconds: Math.min(values.stallTime ?? 10, 86_400),
      signal,
      onNote: note,
      onResult({ name, status, work }): void {
        done.add(work);
        line.finishInstance();
        note(`${name}: ${status}`);
      },
    });
    clearProgress();
    showMetrics(done, values.metrics);
    return 0;
  },
});
