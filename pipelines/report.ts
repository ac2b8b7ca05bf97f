/** `report`: the records to show. What has no result yet is solved first. */
import { oneRecord } from "../lib/batch/one_record.ts";
import type { BatchTask } from "../lib/batch/task.ts";
import type { InstanceRecord } from "../lib/model/record.ts";
import { inOrder } from "../lib/runtime/in_order.ts";
import type { Metrics } from "../lib/runtime/metrics.ts";
import { localSolver, Threads } from "./batch/local_solver.ts";
import { files } from "./instances.ts";
import { type Parsed, read } from "./read.ts";

export interface ReportOptions {
  /** For the instances that have no result yet. */
  task: BatchTask;
  jobs: number;
  metrics: Metrics;
  /** Told of each record whose status is `error`. */
  onError(record: InstanceRecord): void;
}

/** The records under `paths`, in order. */
export function reportRecords(
  paths: string[],
  { task, jobs, metrics, onError }: ReportOptions,
): ReadableStream<InstanceRecord> {
  const solver = localSolver(task, new Threads({ size: jobs }));

  async function* inputs(): AsyncGenerator<Parsed> {
    for await (const path of files(paths)) yield* read(path, task.options);
  }

  async function complete({ record, ms }: Parsed): Promise<InstanceRecord> {
    const bare = record.status === "ok" && !(record.lower ?? record.upper ?? record.reduction);
    const solved = bare ? await solver.solve(record, ms, "") : undefined;
    const shown = solved ? await oneRecord(solved.chunks) : record;
    metrics.add(solved?.work ?? { parse: { ms } });
    if (shown.error) onError(shown);
    return shown;
  }

  const runner = { ...solver, run: (input: Parsed) => ReadableStream.from([complete(input)]) };
  return ReadableStream.from(inputs()).pipeThrough(inOrder(runner, 2 * jobs));
}
