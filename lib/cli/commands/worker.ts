import { Metrics } from "../../runtime/metrics.ts";
import { QUEUE_FLAG, toAddress } from "../flags/batch_flags.ts";
import { command, UsageError } from "../flags/command.ts";
import { say } from "../terminal/console.ts";
import { decimal } from "../flags/flag_kinds.ts";
import { COMMON_FLAGS } from "../flags/flags.ts";
import { showMetrics } from "../show_metrics.ts";
import { stopSignal } from "../terminal/stop_signal.ts";

const { jobs, metrics, quiet } = COMMON_FLAGS;

export default command({
  usage: "--queue URL",
  about: [
    "Solves the instances that batch --queue submits, until it is stopped. A job carries its " +
    "instance and its options, so a worker needs no files. SIGINT and SIGTERM give the jobs in " +
    "hand back to the queue. If Redis goes away, the worker waits for it.",
    "Memory is that of --jobs instances.",
  ],
  examples: ["limitcross worker --queue redis://localhost:6379"],
  flags: {
    queue: QUEUE_FLAG,
    stallTime: decimal(
      "S",
      "Seconds of silence after which this worker's jobs go to another. Default 10.",
      0.5,
    ),
    jobs,
    metrics,
    quiet,
  },
  async run(_args, values): Promise<number> {
    if (!values.queue) throw new UsageError("worker needs --queue URL");
    const address = toAddress(values.queue), signal = stopSignal(), done = new Metrics();
    const note = (message: string) => values.quiet || say(message);
    const { serveQueue } = await import("../../../pipelines/batch/serve_queue.ts");
    await serveQueue({
      address,
      concurrency: values.jobs ?? navigator.hardwareConcurrency,
      stallSeconds: Math.min(values.stallTime ?? 10, 86_400),
      signal,
      onNote: note,
      onResult({ name, status, work }): void {
        done.add(work);
        note(`${name}: ${status}`);
      },
    });
    showMetrics(done, values.metrics);
    return 0;
  },
});
