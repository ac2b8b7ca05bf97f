/** A worker thread of `local_solver.ts`: the chain for one instance, up to its stored form. */
import { type Result, toResult } from "../../lib/batch/result.ts";
import type { BatchTask } from "../../lib/batch/task.ts";
import type { InstanceRecord } from "../../lib/model/record.ts";
import { oneRecord } from "../../lib/batch/one_record.ts";
import { serve } from "../../lib/stream/serve.ts";
import { advance, charge } from "../../lib/stream/stage.ts";
import { read } from "../read.ts";

/** A file, or a record that took `ms` to read, as an object or as a line of JSON. */
export type ThreadJob =
  & BatchTask
  & ({ path: string } | { record: InstanceRecord | string; ms: number });

serve<ThreadJob, Result | undefined>(async (job) => {
  const parsed = "path" in job ? await onlyInstance(job.path, job) : await received(job);
  if (!parsed) return undefined;
  const { record, ms } = parsed;
  return toResult(record, { parse: { ms }, ...await advance(record, job.goal, job.options) });
});

type Parsed = { record: InstanceRecord; ms: number };

/** Nothing, unless the file holds just one instance. */
async function onlyInstance(path: string, { options }: BatchTask): Promise<Parsed | undefined> {
  let only: Parsed | undefined;
  for await (const parsed of read(path, options)) {
    if (only) return undefined;
    only = parsed;
  }
  return only;
}

async function received(job: { record: InstanceRecord | string; ms: number }): Promise<Parsed> {
  const record = typeof job.record === "string"
    ? await oneRecord([new TextEncoder().encode(job.record)])
    : job.record;
  charge(record, job.ms);
  return { record, ms: job.ms };
}
